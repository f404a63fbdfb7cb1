import type { Work } from '../core/work';
import { Document } from '../document/document';
import { isSource } from './paths';
import type { Project } from './project';
import { vicinityOf } from './search';

/** Of the closed files, only so many are kept checked for their diagnostics. */
const mostNeighbours = 200;

/**
 * The closed files whose errors concern the user, checked, nearest first: those that use an open file and those that an
 * open file uses, directly or not. Other files in the folder may be anything, such as last week's exercises.
 */
export function* neighboursOf(project: Project, open: readonly Document[]): Work<Document[]> {
  const reached = new Set(open.map(({ source }) => project.file(source.id)).filter(({ path }) => isSource(path)));
  const own = [...reached];
  const hasRoom = (): boolean => reached.size < own.length + mostNeighbours;
  const vicinity = yield* vicinityOf(
    project,
    own.map(({ path }) => path),
  );
  for (const file of reached) {
    const counterpart = yield* project.counterpartOf(file.path);
    for (const path of vicinity.candidatesFor(file.path)) {
      const user = project.file(path);
      const document = hasRoom() && !reached.has(user) && (yield* project.load(path));
      if (!(document instanceof Document)) continue;
      yield* document.check();
      if (path === counterpart || user.dependencies.has(file)) reached.add(user);
    }
  }

  const used = new Set(own);
  for (const file of used) for (const dependency of file.dependencies) used.add(dependency);
  for (const file of used) if (hasRoom() && file.document?.isChecked && !file.isOutdated) reached.add(file);
  return [...reached].slice(own.length).map(({ document }) => document!);
}
