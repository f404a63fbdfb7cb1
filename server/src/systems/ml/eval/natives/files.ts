import { FileError, type Files } from '../../../../core/files';
import { systemError } from '../values/exceptions';
import type { World } from './native';

export function outOfReach(name: string): never {
  throw systemError(`${name}: files and processes are out of reach in Weft`);
}

/** Does the work, and raises `Sys_error` in the program if a file fails. */
export function reporting<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof FileError ? systemError(error.message) : error;
  }
}

/** Works on the program's files, if it has any. A request to the operating system takes as long as many steps. */
export function withFiles<Result>({ host, machine }: World, path: string, work: (files: Files) => Result): Result {
  machine.charge(500);
  return reporting(() => work(host.files ?? outOfReach(path)));
}
