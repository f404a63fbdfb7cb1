import { limits } from '../core/limits';
import { matchesPrefix } from '../core/spelling';
import type { Work } from '../core/work';
import { Document } from '../document/document';
import type { Project } from '../project/project';
import { allSources, textAt } from '../project/search';
import { outline, type FileSymbol } from './outline';

export interface FoundSymbol {
  readonly document: Document;
  readonly symbol: FileSymbol;
  /** The module or type that it is part of. */
  readonly container: string | undefined;
}

const mostSymbols = 1000;

/** The names that match a query: first in the open documents, and then in the project's other files. */
export function* workspaceSymbols(project: Project, open: readonly Document[], query: string): Work<FoundSymbol[]> {
  const found: FoundSymbol[] = [];
  function* search(document: Document): Work<void> {
    const add = (symbol: FileSymbol, container?: string): void => {
      if (symbol.role === 'query' || symbol.role === 'rule') return;
      if (matchesPrefix(symbol.name, query)) found.push({ document, symbol, container });
      for (const child of symbol.children?.() ?? []) add(child, symbol.name);
    };
    yield* document.check();
    for (const symbol of yield* outline(document)) add(symbol);
  }

  for (const document of open) if (found.length < mostSymbols) yield* search(document);
  let size = 0;
  for (const path of yield* allSources(project)) {
    if (found.length >= mostSymbols || size > limits.searchedText) break;
    const text = yield* textAt(project, path);
    // Most files have no such word, and need not be checked.
    if (!text.split(/[\s(),;]+/).some((word) => mayHold(word, query))) continue;
    const document = yield* project.load(path);
    if (!(document instanceof Document) || project.isOpen(document)) continue;
    size += text.length;
    yield* search(document);
  }
  return found.slice(0, mostSymbols);
}

/** Whether a name within the word may match: the word has the query's letters in their order. */
function mayHold(word: string, query: string): boolean {
  return matchesPrefix(` ${word}`, ` ${query}`);
}
