import { decode } from '../core/decode';
import { limits, withCommas } from '../core/limits';
import { isBelow } from './paths';

export type Awaitable<T> = T | PromiseLike<T>;

export interface FolderEntry {
  readonly name: string;
  /** A link to a folder is not one, so that no search follows it. */
  readonly isFolder: boolean;
}

/** Where a project's files come from. A method that fails throws an error whose message can follow "cannot be read:". */
export interface FileSystem {
  list(folder: string): Awaitable<readonly FolderEntry[]>;
  read(path: string): Awaitable<string>;
  /** Without it, a file counts as UTF-8. */
  isLatin1?(path: string): boolean;
  /** The path with every link followed. Without it, there are no links. */
  realPath?(path: string): Awaitable<string>;
  /** Tells of changes to the folder's entries from now on. */
  watch?(folder: string, changed: (path: string) => void): void;
}

/** No encoding takes more than three bytes for a UTF-16 unit. */
export const mostBytes = 3 * limits.fileSize;

export const tooLong = (): Error =>
  new Error(`it has more than ${withCommas(limits.fileSize)} characters, which is Weft's limit for file size`);

export function textOf(bytes: Uint8Array): string {
  if (bytes.length > mostBytes) throw tooLong();
  const decoded = decode(bytes);
  if (!decoded) throw new Error('it is a binary file, not text');
  return decoded.text;
}

/** What the paths have in the folder, or below it. */
export function entriesIn(folder: string, paths: Iterable<string>): FolderEntry[] {
  const entries = new Map<string, FolderEntry>();
  for (const path of paths) {
    if (path === folder || !isBelow(path, folder)) continue;
    const [name, ...below] = path.slice(folder === '/' ? 1 : folder.length + 1).split('/');
    entries.set(name, { name, isFolder: below.length > 0 });
  }
  return [...entries.values()];
}

/** Texts by their paths. */
export function inMemory(texts: ReadonlyMap<string, string> = new Map()): FileSystem {
  return {
    list: (folder) => entriesIn(folder, texts.keys()),
    read(path) {
      const text = texts.get(path);
      if (text === undefined) throw new Error('there is no such file');
      return text;
    },
  };
}
