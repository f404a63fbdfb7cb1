import type { Work } from '../core/work';
import { Document } from '../document/document';
import { pathOf, projectOf } from '../project/project';
import { declarationsOf, implementationsOf } from './links';
import { nameAt, type Meaning } from './navigation';
import { release, searchFor, sitesOf } from './references';

/**
 * Where the name at the cursor is defined. From a use of what an `.mli` declares, that is in the `.ml`; and from a
 * signature's own member, it is whatever supplies that.
 */
export function* definitionsAt(document: Document, offset: number): Work<readonly Meaning[]> {
  const { meaning, binds } = nameAt(document, offset) ?? {};
  if (!meaning || 'library' in meaning || !meaning.binder.symbol) return meaning ? [meaning] : [];
  const implementation = meaning.document.source.isInterface ? yield* implementationOf(meaning.document) : undefined;
  if (implementation && meaning.isFile)
    return [{ ...meaning, document: implementation, slot: implementation.slots[0] }];
  if (!implementation && !binds) return [meaning];
  const found = yield* implementationsOf(meaning, sitesOf(implementation ?? document));
  return found.length === 1 || (binds && found.length > 0) ? found : [meaning];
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
