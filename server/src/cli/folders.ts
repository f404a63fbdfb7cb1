import { statSync } from 'node:fs';
import { join } from 'node:path';
import { runToEnd } from '../core/work';
import { projectTooLarge, Unreadable } from '../project/disk';
import { projectPath } from '../project/node';
import { folderOf, isSource, relativeTo } from '../project/paths';
import type { Project } from '../project/project';
import { BadCall } from './command';
import { readSource, type SourceFile } from './source-file';

export function isFolder(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** The files that the arguments name, a folder standing for the sources below it, and how to read one. */
export function expandFolders(
  project: Project,
  args: readonly string[],
): { paths: string[]; read(path: string): SourceFile } {
  const folders = new Set(args.filter(isFolder));
  project.setFolders([...folders].map((folder) => project.disk.rootOf(projectPath(folder))));
  const named = new Set(args);
  return {
    paths: args.flatMap((path) => (folders.has(path) ? sourcesBelow(project, path) : path)),
    read(path) {
      // A file that was only found may be a link out of the folder.
      const text = named.has(path) ? undefined : project.disk.read(projectPath(path), folderOf(projectPath(path)));
      if (text instanceof Unreadable) throw new BadCall(`cannot read ${path}: ${text.reason}.`);
      return readSource(path);
    },
  };
}

function sourcesBelow(project: Project, folder: string): string[] {
  const top = projectPath(folder);
  const { paths, isComplete } = runToEnd(project.disk.search(top));
  if (!isComplete) throw new BadCall(`${folder} has ${projectTooLarge}.`);
  const sources = paths.filter(isSource).map((path) => join(folder, relativeTo(top, path)));
  if (sources.length === 0) throw new BadCall(`there is no .ml, .mli or .weft file in ${folder}.`);
  return sources.sort();
}
