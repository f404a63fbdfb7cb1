import type { Use } from '../core/facts';
import type { NameSymbol } from '../core/symbol';
import type { Work } from '../core/work';
import { Document } from '../document/document';
import { includedBy } from '../document/inclusion';
import { pathOf, projectOf } from '../project/project';
import { declarationsOf, implementationsOf } from './links';
import { addressOf, nameAt, startOfFile, type Bound, type Meaning } from './navigation';
import { release, searchFor, sitesOf } from './search';

/**
 * Where the name at the cursor is defined. A use leads past a signature to the code, where it is plain which code that
 * is. A signature's member and the definition that supplies it lead to each other.
 */
export function* definitionsAt(document: Document, offset: number): Work<readonly Meaning[]> {
  const included = includedBy(document.slotAt(offset));
  if (included) return [startOfFile(included)];
  const { meaning, binds, occurrence } = nameAt(document, offset) ?? {};
  if (!meaning || 'library' in meaning || !meaning.binder.symbol) return meaning ? [meaning] : [];
  if (binds) return yield* counterpartsOf(meaning);

  const { module } = occurrence as Use;
  const isInInterface = meaning.document.source.isInterface;
  if (document.source.isInterface || !(isInInterface || module)) return [meaning];
  const home = isInInterface ? yield* implementationOf(meaning.document) : meaning.document;
  if (meaning.isFile) return [home ? startOfFile(home) : meaning];
  const homes = new Set([home, module && document.siteOf(module)?.document].filter((one) => one !== undefined));
  const found = yield* implementationsOf(
    meaning,
    [...homes].flatMap((one) => sitesOf(one)),
  );
  const likely = found.length > 1 && module ? found.filter((one) => isMemberOf(module, one)) : found;
  return likely.length === 1 ? likely : [meaning];
}

/** For a signature's member, what supplies it; for a definition, what asks for it. */
function* counterpartsOf(bound: Bound): Work<readonly Bound[]> {
  const { document } = bound;
  const home = document.source.isInterface ? yield* implementationOf(document) : document;
  const sites = sitesOf(home ?? document);
  const supplying = yield* implementationsOf(bound, sites);
  const isItself = supplying.every((one) => addressOf(one) === addressOf(bound));
  return isItself ? yield* declarationsOf(bound, sites) : supplying;
}

function isMemberOf({ file, path, name }: NameSymbol, { binder: { symbol } }: Bound): boolean {
  return symbol?.file.moduleName === file.moduleName && symbol.path.join() === [...path, name].join();
}

/** The members of signatures that ask for the name at the cursor. */
export const declarationsAt = (document: Document, offset: number): Work<readonly Meaning[]> =>
  alongLinks(document, offset, declarationsOf);

/** The definitions that supply it. */
export const implementationsAt = (document: Document, offset: number): Work<readonly Meaning[]> =>
  alongLinks(document, offset, implementationsOf);

function* alongLinks(document: Document, offset: number, follow: typeof declarationsOf): Work<readonly Meaning[]> {
  const meaning = nameAt(document, offset)?.meaning;
  if (!meaning || 'library' in meaning) return meaning ? [meaning] : [];
  const search = yield* searchFor(document, meaning);
  const found = yield* follow(meaning, search.sites);
  release(document, search);
  return found;
}

function* implementationOf(document: Document): Work<Document | undefined> {
  const project = projectOf(document);
  const path = project && (yield* project.counterpartOf(pathOf(document)));
  const counterpart = project && path !== undefined ? yield* project.load(path) : undefined;
  if (!(counterpart instanceof Document)) return undefined;
  yield* counterpart.check();
  return counterpart;
}
