/** The files that a running program may use. Names and contents are strings with one byte in each character. */

/** Its message is what the program gets in `Sys_error`. */
export class FileError extends Error {}

export interface OpenFile {
  /** At most `most` bytes; none at the end. */
  read(position: number, most: number): string;
  /** Without a position, at the end. */
  write(position: number | undefined, bytes: string): void;
  size(): number;
  close(): void;
}

export interface WriteMode {
  readonly create: boolean;
  /** The file must not exist yet. */
  readonly exclusive: boolean;
  readonly truncate: boolean;
  readonly append: boolean;
}

/** Each method throws a `FileError` for what fails or is not allowed. */
export interface Files {
  /** For reading, unless a mode is given. */
  open(path: string, mode?: WriteMode): OpenFile;
  /** None if nothing has this name. */
  kind(path: string): 'file' | 'folder' | 'other' | undefined;
  list(path: string): string[];
  remove(path: string): void;
  rename(from: string, to: string): void;
  makeFolder(path: string): void;
  removeFolder(path: string): void;
  currentFolder(): string;
  enterFolder(path: string): void;
}
