/** Which files a program is made of, and in which order they run. */
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { whenReady } from '../document/surroundings';
import type { Problem } from './module-finder';
import { projectOf } from './project';
import { cycleThrough, type ProjectFile } from './project-file';

export interface Program {
  /** They are checked, and each comes after those that it uses. The main file is the last. */
  readonly documents: readonly Document[];
  /** Interfaces let files that use each other be checked, but then none of them can run first. */
  readonly cycle?: Problem;
}

/** `main` must be checked. */
export function* linked(main: Document): Work<Program> {
  const project = projectOf(main);
  if (!project) return { documents: [main] };
  const own = project.file(main.source.id);
  const documents: Document[] = [];
  const seen = new Set<ProjectFile>();
  /** From the main file to the one that is being visited. */
  const way = new Set<ProjectFile>();
  let cycle: Problem | undefined;
  const pending = [{ file: own, isReady: false }];
  for (let next; (next = pending.pop());) {
    const { file, isReady } = next;
    if (isReady) {
      documents.push(file.document!);
      way.delete(file);
    } else if (way.has(file)) cycle ??= cycleTo(file, [...way]);
    if (seen.has(file) || !file.document) continue;
    seen.add(file);
    way.add(file);
    const needs = [...file.dependencies].sort((a, b) => (a.path < b.path ? 1 : -1));
    // The main file is reached before its interface, through which the others use it.
    const usesMain = file !== own && needs.some((need) => need.source.isInterface && moduleOf(need) === moduleOf(own));
    if (usesMain) cycle ??= cycleTo(own, [...way]);
    const implementation = file.source.isInterface && (yield* whenReady(() => own.implementationOf(file.source)));
    if (implementation) needs.unshift(project.file(implementation.source.id));
    pending.push({ file, isReady: true }, ...needs.map((need) => ({ file: need, isReady: false })));
  }
  return { documents, cycle };
}

const moduleOf = ({ path }: ProjectFile): string => path.replace(/\.\w+$/, '');

/** None if it is only a file and its own interface. */
function cycleTo(file: ProjectFile, way: readonly ProjectFile[]): Problem | undefined {
  const modules = new Map(way.slice(way.indexOf(file)).map((one) => [moduleOf(one), one]));
  return modules.size > 1 ? cycleThrough([...modules.values(), file]) : undefined;
}
