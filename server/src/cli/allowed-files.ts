/** The files that `weft exec` lets a program use: those below the allowed folders, after following links. */
import * as fs from 'node:fs';
import { basename, dirname, isAbsolute, relative, sep } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { FileError, type Files, type OpenFile, type WriteMode } from '../core/files';

type Access = 'read' | 'write';

/** Names are bytes here, as they are to the program. */
const raw = (path: string): Buffer => Buffer.from(path, 'latin1');
const bytesOf = (text: string): string => Buffer.from(text).toString('latin1');
const real = (path: string): string => fs.realpathSync.native(raw(path), 'latin1');

/** Where the C library, whose words OCaml passes on, differs from Node. */
const wordings: Readonly<Record<string, string>> = { EEXIST: 'File exists', EISDIR: 'Is a directory' };

function attempt<Result>(path: string | undefined, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const [code, wording] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    if (code === undefined || wording === undefined) throw error;
    const reason = wordings[code] ?? wording[0].toUpperCase() + wording.slice(1);
    throw new FileError(path === undefined ? reason : `${path}: ${reason}`);
  }
}

/** Follows the links of the longest beginning of the path that exists. None if they cannot be followed. */
function resolved(path: string): string | undefined {
  try {
    return real(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return (code === 'ENOENT' || code === 'ENOTDIR') && dirname(path) !== path ? asEntry(path) : undefined;
  }
}

/** Follows the links of the path's folder, so that a last link stands for itself. */
function asEntry(path: string): string | undefined {
  const folder = resolved(dirname(path));
  // Not `join`: it would drop a `..` after a missing folder, and so make a path whose links were never followed.
  return folder && folder + sep + basename(path);
}

function isBelow(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return !isAbsolute(way) && way.split(sep)[0] !== '..';
}

function flagsOf(mode: WriteMode | undefined): number {
  const { O_RDONLY, O_WRONLY, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW } = fs.constants;
  // A link that is left after resolving leads nowhere yet, and creating its target could leave the folder.
  if (!mode) return O_RDONLY | O_NOFOLLOW;
  const chosen = [mode.create && O_CREAT, mode.exclusive && O_EXCL, mode.truncate && O_TRUNC, mode.append && O_APPEND];
  return chosen.reduce<number>((all, flag) => all | Number(flag), O_WRONLY | O_NOFOLLOW);
}

const openFile = (descriptor: number): OpenFile => ({
  read: (position, most) =>
    attempt(undefined, () => {
      const buffer = Buffer.alloc(most);
      return buffer.toString('latin1', 0, fs.readSync(descriptor, buffer, 0, most, position));
    }),
  write: (position, bytes) =>
    attempt(undefined, () => {
      for (let done = 0; done < bytes.length;) {
        done += fs.writeSync(descriptor, bytes.slice(done), position === undefined ? null : position + done, 'latin1');
      }
    }),
  size: () => attempt(undefined, () => fs.fstatSync(descriptor).size),
  close: () => attempt(undefined, () => fs.closeSync(descriptor)),
});

const longestPath = 4096;

/** The folders must exist. */
export function allowedFiles(folders: Readonly<Record<Access, readonly string[]>>): Files {
  let current = real('.');
  const absolute = (path: string): string => (isAbsolute(path) ? path : current + sep + path);
  const rootsOf = (access: Access): string[] => folders[access].map((folder) => real(bytesOf(folder)));
  const roots = { read: rootsOf('read'), write: rootsOf('write') };

  /** Works on what the path means, if one of `accesses` allows it. */
  function on<Result>(path: string, accesses: Access[], work: (file: Buffer) => Result, resolve = resolved): Result {
    if (path.length > longestPath) throw new FileError(`${path}: File name too long`);
    if (path === '' || path.includes('\0')) throw new FileError(`${path}: No such file or directory`);
    const file = resolve(absolute(path));
    if (file === undefined || !accesses.some((access) => roots[access].some((root) => isBelow(root, file))))
      throw new FileError(`${path}: out of reach without --allow-${accesses[0]} for its folder`);
    return attempt(path, () => work(raw(file)));
  }
  const change = (path: string, work: (file: Buffer) => void): void => on(path, ['write'], work, asEntry);

  return {
    open: (path, mode) => on(path, [mode ? 'write' : 'read'], (file) => openFile(fs.openSync(file, flagsOf(mode)))),
    kind: (path) =>
      path === ''
        ? undefined
        : on(path, ['read', 'write'], (file) => {
            const stats = fs.existsSync(file) ? fs.statSync(file) : undefined;
            return stats && (stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other');
          }),
    list: (path) => on(path, ['read'], (folder) => fs.readdirSync(folder, 'latin1')),
    remove: (path) => change(path, fs.unlinkSync),
    rename: (from, to) =>
      change(from, (source) => change(to, (target) => attempt(undefined, () => fs.renameSync(source, target)))),
    makeFolder: (path) => change(path, (folder) => fs.mkdirSync(folder)),
    removeFolder: (path) => change(path, (folder) => fs.rmdirSync(folder)),
    currentFolder: () => current,
    enterFolder: (path) =>
      on(path, ['read', 'write'], (folder) => {
        fs.opendirSync(folder).closeSync();
        current = folder.toString('latin1');
      }),
  };
}
