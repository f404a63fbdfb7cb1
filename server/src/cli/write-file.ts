import {
  accessSync,
  chmodSync,
  chownSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
  type Stats,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { BadCall } from './command';

/** Writes beside the file and then renames, so that even a crash leaves the old text whole. False if that is not allowed. */
function swap(target: string, old: Stats, bytes: Buffer): boolean {
  const temporary = join(dirname(target), `.weft-fmt-${process.pid}.tmp`);
  try {
    writeFileSync(temporary, bytes, { flag: 'wx', flush: true, mode: 0o600 });
    const fresh = statSync(temporary);
    if (fresh.uid !== old.uid || fresh.gid !== old.gid) chownSync(temporary, old.uid, old.gid);
    chmodSync(temporary, old.mode);
    renameSync(temporary, target);
    return true;
  } catch (thrown) {
    const { code = '', syscall } = thrown as NodeJS.ErrnoException;
    if (syscall !== 'open') rmSync(temporary, { force: true });
    if (['EACCES', 'EPERM', 'EROFS', 'EBUSY'].includes(code)) return false;
    throw thrown;
  }
}

/** The part past the old end is written first, so that a full disk leaves the old text whole. */
function overwrite(target: string, { size }: Stats, bytes: Buffer): void {
  const file = openSync(target, 'r+');
  const write = (from: number, to: number): void => {
    while (from < to) from += writeSync(file, bytes, from, to - from, from);
  };
  try {
    try {
      write(size, bytes.length);
    } catch (thrown) {
      ftruncateSync(file, size);
      throw thrown;
    }
    write(0, Math.min(size, bytes.length));
    ftruncateSync(file, bytes.length);
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Gives a file new contents, and keeps its owner, permissions and links. Throws `BadCall` if it cannot. */
export function replaceFile(path: string, bytes: Buffer): void {
  try {
    const target = realpathSync(path);
    const old = statSync(target);
    if (!old.isFile()) throw new Error('it is not an ordinary file');
    if ((old.mode & 0o222) === 0) throw new Error('it is read-only');
    accessSync(target, constants.W_OK);
    if (old.nlink > 1 || !swap(target, old, bytes)) overwrite(target, old, bytes);
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new BadCall(`cannot write ${path}: ${code === 'EACCES' ? 'permission is denied' : message}.`);
  }
}
