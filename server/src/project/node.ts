import { readdirSync, readFileSync, realpathSync, statSync, watch, type FSWatcher } from 'node:fs';
import { resolve, sep } from 'node:path';
import { decode } from '../core/decode';
import { mostBytes, textOf, tooLong, type FileSystem } from './file-system';

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ELOOP: 'its links go round in a circle',
};

export const reasonOf = (thrown: unknown): string =>
  reasons[(thrown as NodeJS.ErrnoException).code ?? ''] ?? (thrown as Error).message;

/** A path of this platform as a project writes it: on Windows, `C:\a` is `/c:/a`. */
export function projectPath(native: string): string {
  const absolute = resolve(native);
  if (sep === '/') return absolute;
  return absolute
    .replaceAll(sep, '/')
    .replace(/^\w:/, (drive) => `/${drive.toLowerCase()}`)
    .replace(/^\/\//, '/file:');
}

export const nativePath = (path: string): string =>
  sep === '/' ? path : resolve(`${path.replace(/^\/file:/, '//').replace(/^\/(?=\w:)/, '')}/`);

function explained<T>(attempt: () => T): T {
  try {
    return attempt();
  } catch (thrown) {
    throw new Error(reasonOf(thrown), { cause: thrown });
  }
}

function bytesIn(path: string): Buffer {
  const found = statSync(nativePath(path));
  // Reading a pipe or a device might never end.
  if (!found.isFile()) throw new Error(found.isDirectory() ? reasons.EISDIR : 'it is not an ordinary file');
  if (found.size > mostBytes) throw tooLong();
  return readFileSync(nativePath(path));
}

export const nodeFiles: FileSystem = {
  list: (folder) =>
    readdirSync(nativePath(folder), { withFileTypes: true }).map((entry) => ({
      name: entry.name,
      isFolder: entry.isDirectory(),
    })),
  read: (path) => explained(() => textOf(bytesIn(path))),
  isLatin1(path) {
    try {
      return decode(bytesIn(path))?.encoding === 'latin1';
    } catch {
      return false;
    }
  },
  realPath: (path) => explained(() => projectPath(realpathSync.native(nativePath(path)))),
};

/** The system has few watches to give, and other programs need them too. */
const mostWatched = 1000;

/** For a server, since not every editor tells it of changes on disk. */
export function watchedNodeFiles(): FileSystem {
  const watchers = new Map<string, FSWatcher>();
  return {
    ...nodeFiles,
    watch(folder, changed) {
      // The folder may have been deleted and made again, and the old watch would see nothing of the new one.
      const old = watchers.get(folder);
      if (!old && watchers.size >= mostWatched) return;
      try {
        const tell = (_: string, name: string | null): void =>
          changed(name ? `${folder.replace(/\/$/, '')}/${name}` : folder);
        watchers.set(
          folder,
          watch(nativePath(folder), { persistent: false }, tell).on('error', () => changed(folder)),
        );
      } catch {
        watchers.delete(folder);
      }
      old?.close();
    },
  };
}
