/** Finds the submissions in the folders that a course site exports. No student may be passed over in silence. */
import { basename, join } from 'node:path';
import type { FolderEntry } from '../project/file-system';
import { nodeFiles, projectPath } from '../project/node';
import { isInterface, isSource, moduleNameOf } from '../project/paths';
import { BadCall } from './command';
import { isFolder } from './folders';
import { complain } from './terminal';

const byName = new Intl.Collator('en', { numeric: true });

/** A folder that cannot be read has none. */
function entriesOf(folder: string): FolderEntry[] {
  try {
    return (nodeFiles.list(projectPath(folder)) as FolderEntry[])
      .filter(({ name }) => !/^(\.|(_build|_opam|__MACOSX|node_modules)$)/.test(name))
      .sort((a, b) => byName.compare(a.name, b.name));
  } catch {
    return [];
  }
}

class Finder {
  /** Files that may be a student's, such as an archive, and are no programs. */
  readonly passedOver: string[] = [];

  constructor(
    private readonly module: string,
    private readonly teachersFiles: readonly string[],
  ) {}

  /** Each file in it is a student's, and so is each folder, unless the whole is a dune project. */
  inClass(folder: string): string[] {
    const entries = entriesOf(folder);
    if (entries.some(({ name }) => name === 'dune-project')) return this.ofStudent(folder, true);
    const found = entries.flatMap(({ name, isFolder }) => {
      const path = join(folder, name);
      if (isFolder) return this.ofStudent(path);
      if (!isSource(name.toLowerCase())) this.passedOver.push(path);
      return this.isProgram(name) ? path : [];
    });
    return found.length > 0 ? found : [folder];
  }

  /** The file that is named as the module, or else all its programs, or else the folder, which will get no points. */
  private ofStudent(folder: string, isProject = false): string[] {
    const programs = this.programsBelow(folder);
    const named = programs.filter((path) => moduleNameOf(basename(path)).toLowerCase() === this.module.toLowerCase());
    // It may be a group of students.
    if (named.length > 1 && !isProject) return this.inClass(folder);
    return named.length > 0 ? named : programs.length > 0 ? programs : [folder];
  }

  private programsBelow(folder: string): string[] {
    return entriesOf(folder).flatMap(({ name, isFolder }) =>
      isFolder ? this.programsBelow(join(folder, name)) : this.isProgram(name) ? join(folder, name) : [],
    );
  }

  /** Students often hand in their copy of the tests or the prelude too. */
  private isProgram(name: string): boolean {
    return isSource(name.toLowerCase()) && !isInterface(name) && !this.teachersFiles.includes(name);
  }
}

export function submissionsIn(paths: readonly string[], module: string, teachersFiles: readonly string[]): string[] {
  const finder = new Finder(
    module,
    teachersFiles.map((path) => basename(path)),
  );
  const found = paths.flatMap((path) => (isFolder(path) ? finder.inClass(path) : path));
  if (found.every(isFolder)) throw new BadCall(`there is no .ml or .weft file in ${paths.join(', ')}.`);
  if (finder.passedOver.length > 0) complain(`not graded, for not being .ml or .weft: ${finder.passedOver.join(', ')}`);
  return found;
}
