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
): { paths: string[]; notes: string[]; read(path: string): SourceFile } {
  const folders = new Set(args.filter(isFolder));
  project.setFolders([...folders].map((folder) => project.disk.rootOf(projectPath(folder))));
  const named = new Set(args);
  const notes: string[] = [];
  const refusals = new Map<string, string>();
  const taken = new Set(args.map(projectPath));
  function expand(folder: string): string[] {
    const sources = sourcesBelow(project, folder);
    if (typeof sources === 'string') return (refusals.set(folder, sources), [folder]);
    const repeated = sources.find((path) => taken.has(projectPath(path)));
    if (repeated) notes.push(`${folder} stands for ${repeated} too, as it is a folder. Each file was checked once.`);
    const fresh = sources.filter((path) => !taken.has(projectPath(path)));
    for (const path of fresh) taken.add(projectPath(path));
    return fresh;
  }
  return {
    paths: args.flatMap((path) => (folders.has(path) ? expand(path) : path)),
    notes,
    read(path) {
      if (refusals.has(path)) throw new BadCall(`cannot check ${path}: it is a folder with ${refusals.get(path)}.`);
      // A file that was only found may be a link out of the folder.
      const text = named.has(path) ? undefined : project.disk.read(projectPath(path), folderOf(projectPath(path)));
      if (text instanceof Unreadable) throw new BadCall(`cannot read ${path}: ${text.reason}.`);
      return readSource(path);
    },
  };
}

/** Or, if it cannot be checked, what it has. */
function sourcesBelow(project: Project, folder: string): string[] | string {
  const top = projectPath(folder);
  const { paths, isComplete } = runToEnd(project.disk.search(top));
  if (!isComplete) return projectTooLarge;
  const sources = paths.filter(isSource).map((path) => join(folder, relativeTo(top, path)));
  return sources.length > 0 ? sources.sort() : 'no .ml, .mli or .weft file';
}
