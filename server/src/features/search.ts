/** Where a name is looked for: in its own item if it is local, and otherwise in all the files that can name it. */
import type { LabelBinder, Namespace } from '../core/facts';
import { limits, withCommas } from '../core/limits';
import type { Work } from '../core/work';
import type { Document, Site } from '../document/document';
import { includedBy } from '../document/inclusion';
import { pathOf, projectOf } from '../project/project';
import { filesWith, type Found } from '../project/search';
import { linkedTo } from './links';
import type { Bound, Meaning } from './navigation';

export interface Search extends Found {
  /** The items of the documents, with those that `#use` includes. */
  readonly sites: readonly Site[];
  /** The name's binder, and those that signatures tie to it. None for a name of the library. */
  readonly bounds: readonly Bound[];
  /** Whether a signature ties it to a name of the library. */
  readonly reachesLibrary: boolean;
  /** Whether a text has one of the names that matter. */
  isMentioned(text: string): boolean;
}

/** Why a search is not complete. */
export const searchTooLarge =
  `Weft cannot find every use: one search visits at most ${withCommas(limits.projectFiles)} files and folders, ` +
  `and checks at most ${withCommas(limits.searchedText)} characters.`;

export const nameOf = (meaning: Meaning): string =>
  'library' in meaning ? (meaning.library.label ?? meaning.library.name) : meaning.binder.name;

export const namespaceOf = (meaning: Meaning): Namespace =>
  'library' in meaning ? (meaning.library.label ? 'label' : meaning.library.namespace) : meaning.binder.namespace;

export function isLocal(meaning: Meaning): boolean {
  if ('library' in meaning) return false;
  const { key, symbol } = (meaning.binder as Partial<LabelBinder>).owner ?? meaning.binder;
  return key === undefined && !symbol;
}

/** A quick test that spares most items the making of their facts. */
export function mentions(name: string): (text: string) => boolean {
  if (!/^\w+$/.test(name)) return (text) => text.includes(name.replace(/^'/, ''));
  const word = new RegExp(`\\b${name}\\b`);
  return (text) => word.test(text);
}

/** A document's items, each `#use` followed by those that it includes. */
export function sitesOf(document: Document, slots = document.slots): Site[] {
  return slots.flatMap((slot) => {
    const included = includedBy(slot);
    return included ? [{ document, slot }, ...sitesOf(included)] : { document, slot };
  });
}

/** These are parts of types, so they go wherever a value does. */
const carriedByTypes: readonly Namespace[] = ['constructor', 'field', 'label'];

/** Call `release` when it is no longer needed. */
export function* searchFor(asker: Document, meaning: Meaning, otherNames: readonly string[] = []): Work<Search> {
  const tests = [nameOf(meaning), ...otherNames].map(mentions);
  const isMentioned = (text: string): boolean => tests.some((test) => test(text));
  const mayLink = (text: string): boolean => asker.system.mayLink?.(text) ?? false;
  const isWanted = (text: string): boolean => isMentioned(text) || mayLink(text);
  const isPassedOn = carriedByTypes.includes(namespaceOf(meaning)) ? (): boolean => true : mayLink;
  const project = isLocal(meaning) ? undefined : projectOf(asker);

  let homes = 'binder' in meaning ? [pathOf(meaning.document)] : [];
  // A signature may tie the name to one in another file, whose users must then be searched too.
  for (;;) {
    const found = project && (yield* filesWith(project, pathOf(asker), { homes, isWanted, isPassedOn }));
    const documents = [...new Set([asker, ...(found?.documents ?? [])])];
    const sites = isLocal(meaning) ? [meaning as Bound] : documents.flatMap((document) => sitesOf(document));
    const { bounds = [], reachesLibrary = false } = 'binder' in meaning ? yield* linkedTo(meaning, sites) : {};
    const isComplete = found?.isComplete ?? true;
    const more = new Set([...homes, ...bounds.map(({ document }) => pathOf(document))]);
    if (!isComplete || more.size === homes.length)
      return { documents, sites, bounds, reachesLibrary, isComplete, isMentioned };
    homes = [...more];
  }
}

/** Lets go of the facts that a search has made for files that nobody is looking at. */
export function release(asker: Document, { documents }: Search): void {
  for (const document of documents) if (projectOf(asker)?.isOpen(document) === false) document.forgetFacts();
}
