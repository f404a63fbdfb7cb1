import { relative } from 'node:path';
import type { BugLog } from '../document/containment';
import { Document } from '../document/document';
import { nativePath, nodeFiles, projectPath } from '../project/node';
import { Project, type ProjectOptions } from '../project/project';
import { systems } from '../systems/registry';
import { BadCall, exitCodes } from './command';
import { readSource, type SourceFile } from './source-file';
import { complain } from './terminal';

export const log: BugLog = (bug) => complain(`internal error: ${bug instanceof Error ? bug.stack : String(bug)}`);

/** A text on its own, for work that needs no other file. */
export const documentOf = (text: string): Document => new Document(text, systems, log);

/** The files on disk. Nothing is edited, unless the options say otherwise. */
export const projectOnDisk = (options: ProjectOptions = {}): Project =>
  new Project(systems, nodeFiles, { log, isReadOnce: true, ...options });

type NamedText = Pick<SourceFile, 'name' | 'text' | 'isLatin1'>;

/** Standard input counts as a file in the current folder. */
export const pathInProject = (file: NamedText): string => projectPath(file.name);

/** A file among its siblings. */
export function openIn(project: Project, file: NamedText): Document {
  const document = project.open(pathInProject(file), file.text);
  // Standard input cannot be read again.
  if (file.isLatin1) document.source.isLatin1 = () => true;
  return document;
}

/** The same, read as a toplevel reads it. */
export const openToplevel = (file: NamedText, options: ProjectOptions = {}): Document =>
  openIn(projectOnDisk({ toplevel: pathInProject(file), ...options }), file);

/** What to call a file of the project in a message. */
export const displayName = (path: string): string => relative('.', nativePath(path));

/** Goes on past a file that cannot be read, and gives the worst exit code. */
export function forEachSource(
  paths: readonly string[],
  handle: (file: SourceFile, path: string) => number,
  unreadable: (path: string, message: string) => void = (_, message) => complain(message),
  read = readSource,
): number {
  if (paths.length === 0) throw new BadCall('name at least one file, or `-` for standard input.');
  let worst: number = exitCodes.ok;
  for (const path of paths) {
    try {
      worst = Math.max(worst, handle(read(path), path));
    } catch (thrown) {
      if (!(thrown instanceof BadCall)) throw thrown;
      unreadable(path, thrown.message);
      worst = exitCodes.badCall;
    }
  }
  return worst;
}
