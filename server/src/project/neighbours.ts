import type { Work } from '../core/work';
import { Document } from '../document/document';
import { whenReady } from '../document/surroundings';
import { Unreadable } from './disk';
import { folderOf, isSource, moduleNameOf } from './paths';
import type { Project } from './project';
import type { ProjectFile } from './project-file';

/** Of the closed files, only so many are kept checked for their diagnostics. */
const mostNeighbours = 200;

const namesInText = new WeakMap<ProjectFile, { readonly text: string; readonly names: ReadonlySet<string> }>();

/** The modules that a text may use: its capitalised words, and the files that it includes. */
function mentionedBy(file: ProjectFile, text: string): ReadonlySet<string> {
  let known = namesInText.get(file);
  if (known?.text !== text) {
    const words = [...text.matchAll(/\b[A-Z][\w']*|#use[ \t]*"([^"\n]*)"/g)];
    const names = new Set(words.map(([word, included]) => (included ? moduleNameOf(included) : word)));
    namesInText.set(file, (known = { text, names }));
  }
  return known.names;
}

/**
 * The closed files whose errors concern the user, checked, nearest first: those that use an open file and those that an
 * open file uses, directly or not. Other files in the folder may be anything, such as last week's exercises.
 */
export function* neighboursOf(project: Project, open: readonly Document[]): Work<Document[]> {
  const reached = new Set(open.map(({ source }) => project.file(source.id)).filter(({ path }) => isSource(path)));
  const own = [...reached];
  const hasRoom = (): boolean => reached.size < own.length + mostNeighbours;
  const mentioners = yield* mentionersNear(project, own);
  for (const file of reached) {
    const counterpart = yield* project.counterpartOf(file.path);
    for (const path of [counterpart ?? [], mentioners.get(file.source.moduleName) ?? []].flat()) {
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

/** For each module, the files beside these or in their dune projects that have its name in them. */
function* mentionersNear(project: Project, files: readonly ProjectFile[]): Work<Map<string, string[]>> {
  const paths = new Set<string>();
  for (const folder of new Set(files.map(({ path }) => folderOf(path)))) {
    for (const path of (yield* project.sourcesNear(folder)).paths) paths.add(path);
  }
  const mentioners = new Map<string, string[]>();
  const modules = new Set([...paths].map(moduleNameOf));
  for (const path of paths) {
    const text = yield* whenReady(() => project.disk.read(path, folderOf(path)));
    for (const name of text instanceof Unreadable ? [] : mentionedBy(project.file(path), text)) {
      if (modules.has(name) && !mentioners.get(name)?.push(path)) mentioners.set(name, [path]);
    }
    yield;
  }
  return mentioners;
}
