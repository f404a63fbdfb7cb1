import { limits } from '../core/limits';
import { shift } from '../core/span';
import { matchesPrefix } from '../core/spelling';
import type { WrittenName } from '../core/system';
import type { Work } from '../core/work';
import { Document } from '../document/document';
import { pathOf, type Project } from '../project/project';
import type { ProjectFile } from '../project/project-file';
import { allSources, textAt } from '../project/search';
import { outline, type FileSymbol } from './outline';

export interface FoundSymbol extends WrittenName {
  /** An open document, or else a closed file. */
  readonly home: Document | { readonly path: string; readonly text: string };
}

const mostSymbols = 1000;

/** The names that match a query: first in the open documents, and then in the project's other files. */
export function* workspaceSymbols(project: Project, open: readonly Document[], query: string): Work<FoundSymbol[]> {
  const found: FoundSymbol[] = [];
  const add = (home: FoundSymbol['home'], names: readonly WrittenName[]): void => {
    for (const one of names) if (matchesPrefix(one.name, query)) found.push({ ...one, home });
  };

  for (const document of open) if (found.length < mostSymbols) add(document, yield* checkedNames(document));
  const opened = new Set([...open.map(pathOf), ...project.openPaths]);
  let size = 0;
  for (const path of yield* allSources(project)) {
    if (found.length >= mostSymbols || size > limits.searchedText) break;
    if (opened.has(path)) continue;
    const text = yield* textAt(project, path);
    // Most files have no such word, and need not be parsed.
    if (!text.split(/[\s(),;]+/).some((word) => mayHold(word, query))) continue;
    size += text.length;
    add({ path, text }, yield* namesInClosed(project.file(path), text));
  }
  return found.slice(0, mostSymbols);
}

/** Whether a name within the word may match: the word has the query's letters in their order. */
function mayHold(word: string, query: string): boolean {
  return matchesPrefix(` ${word}`, ` ${query}`);
}

function* checkedNames(document: Document): Work<WrittenName[]> {
  const flattened = ({ start, end, name, role, children }: FileSymbol, container?: string): WrittenName[] =>
    role === 'query' || role === 'rule'
      ? []
      : [{ start, end, name, role, container }, ...(children?.() ?? []).flatMap((child) => flattened(child, name))];
  yield* document.check();
  return (yield* outline(document)).flatMap((symbol) => flattened(symbol));
}

const parsed = new WeakMap<ProjectFile, { readonly text: string; readonly names: readonly WrittenName[] }>();

/** It is only parsed, and then let go of, if its system can list names without a check. */
function* namesInClosed(file: ProjectFile, text: string): Work<readonly WrittenName[]> {
  const known = parsed.get(file);
  if (known?.text === text) return known.names;
  const document = file.project.createDocument(file, text);
  yield* document.parse();
  if (!document.system.namesIn) {
    const loaded = yield* file.project.load(file.path);
    return loaded instanceof Document ? yield* checkedNames(loaded) : [];
  }
  const names: WrittenName[] = [];
  const modules: (string | undefined)[] = [];
  for (const { system, item, start, nesting, closes } of document.slots) {
    const own = system.namesIn?.(item) ?? [];
    for (const one of own) names.push({ ...one, ...shift(one, start), container: one.container ?? modules.at(-1) });
    if (nesting === 'opens') modules.push(own.at(0)?.name);
    else if (closes) modules.pop();
  }
  parsed.set(file, { text, names });
  return names;
}
