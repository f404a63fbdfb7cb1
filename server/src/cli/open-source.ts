import { Document } from '../document/document';
import { systems } from '../systems/registry';
import { BadCall, exitCodes } from './command';
import { readSource, type SourceFile } from './source-file';
import { complain } from './terminal';

export const documentOf = (text: string): Document =>
  new Document(text, systems, (bug) => complain(`internal error: ${bug instanceof Error ? bug.stack : String(bug)}`));

/** Goes on past a file that cannot be read, and gives the worst exit code. */
export function forEachSource(
  paths: readonly string[],
  handle: (file: SourceFile, path: string) => number,
  unreadable: (path: string, message: string) => void = (_, message) => complain(message),
): number {
  if (paths.length === 0) throw new BadCall('name at least one file, or `-` for standard input.');
  let worst: number = exitCodes.ok;
  for (const path of paths) {
    try {
      worst = Math.max(worst, handle(readSource(path), path));
    } catch (thrown) {
      if (!(thrown instanceof BadCall)) throw thrown;
      unreadable(path, thrown.message);
      worst = exitCodes.badCall;
    }
  }
  return worst;
}
