import type { LabelBinder, Namespace } from '../core/facts';
import type { Work } from '../core/work';
import type { Document, Site } from '../document/document';
import { includedBy } from '../document/inclusion';
import { pathOf, projectOf } from '../project/project';
import { linkedTo } from './links';
import { addressOf, meaningOf, nameAt, namesIn, type Bound, type Meaning, type Reference } from './navigation';

/** The items in which a name is looked for. */
export interface Search {
  readonly sites: readonly Site[];
  /** The checked documents that they belong to, without those that `#use` has included. */
  readonly documents: readonly Document[];
  /** False if the project is too large to search. */
  readonly isComplete: boolean;
  /** Whether a text has one of the names that matter. */
  isMentioned(text: string): boolean;
}

const nameOf = (meaning: Meaning): string =>
  'library' in meaning ? (meaning.library.label ?? meaning.library.name) : meaning.binder.name;

const namespaceOf = (meaning: Meaning): Namespace =>
  'library' in meaning ? (meaning.library.label ? 'label' : meaning.library.namespace) : meaning.binder.namespace;

function isLocal(meaning: Meaning): boolean {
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

/** Where a meaning can be named: in its own item if it is local, and otherwise in all the files around. */
export function* searchFor(asker: Document, meaning: Meaning, otherNames: readonly string[] = []): Work<Search> {
  const tests = [nameOf(meaning), ...otherNames].map(mentions);
  const isMentioned = (text: string): boolean => tests.some((test) => test(text));
  if (isLocal(meaning)) return { sites: [meaning as Bound], documents: [asker], isComplete: true, isMentioned };
  const isWanted = (text: string): boolean => isMentioned(text) || !!asker.system.mayLink?.(text);
  const documents = new Set([asker]);
  let isComplete = true;
  const project = projectOf(asker);
  for (const path of new Set([asker, ...('binder' in meaning ? [meaning.document] : [])].map(pathOf))) {
    const related = project && (yield* project.relatedTo(path, isWanted));
    for (const document of related?.documents ?? []) documents.add(document);
    isComplete &&= related?.isComplete ?? true;
  }
  return {
    sites: [...documents].flatMap((document) => sitesOf(document)),
    documents: [...documents],
    isComplete,
    isMentioned,
  };
}

/** Every occurrence of these meanings, which have one name and namespace, in the order of the files and then of the source. */
export function* occurrencesOf(meanings: readonly Meaning[], sites: readonly Site[]): Work<Reference[]> {
  const name = nameOf(meanings[0]);
  const addresses = new Set(meanings.map(addressOf));
  const isMentioned = mentions(name);
  const found = new Map<string, Reference>();
  for (const { document, slot } of sites) {
    if (!isMentioned(slot.item.text)) continue;
    const { binders, uses } = namesIn(document.factsOf(slot), namespaceOf(meanings[0]));
    const own = [
      ...binders.map((binder) => ({ occurrence: binder, binds: true, target: { binder } })),
      ...uses.map((use) => ({ occurrence: use, binds: false, target: use.target })),
    ].filter(({ occurrence }) => occurrence.name === name);
    for (const { occurrence, binds, target } of own.sort((a, b) => a.occurrence.start - b.occurrence.start)) {
      const meaning = meaningOf(document, slot, target);
      if (!meaning || !addresses.has(addressOf(meaning))) continue;
      const place = `${slot.start + occurrence.start} ${pathOf(document)}`;
      if (!found.has(place)) found.set(place, { document, slot, occurrence, binds });
    }
    yield;
  }
  return [...found.values()];
}

/** The variables that the labels among these meanings bind too. */
export const punsOf = (meanings: readonly Meaning[]): Bound[] =>
  meanings.flatMap((meaning) => {
    const pun = 'binder' in meaning ? (meaning.binder as Partial<LabelBinder>).pun : undefined;
    return pun ? { ...(meaning as Bound), binder: pun } : [];
  });

function* usesOf(local: Bound): Work<Reference[]> {
  return (yield* occurrencesOf([local], [local])).filter(({ binds }) => !binds);
}

/** Also those of what a signature ties to it. */
export function* referencesTo(document: Document, meaning: Meaning): Work<Reference[]> {
  const search = yield* searchFor(document, meaning);
  const meanings = 'library' in meaning ? [meaning] : (yield* linkedTo(meaning, search.sites)).bounds;
  const found = yield* occurrencesOf(meanings, search.sites);
  for (const pun of punsOf(meanings)) found.push(...(yield* usesOf(pun)));
  release(document, search);
  return found;
}

/** Editors ask for highlights at every move of the cursor, and show them only on the screen. */
const itemsHighlighted = 150;

/** The occurrences of the name at the cursor in the items around it. */
export function* highlightsAt(document: Document, offset: number): Work<Reference[]> {
  const { meaning, slot: own } = nameAt(document, offset) ?? {};
  if (!meaning || !own) return [];
  const around = isLocal(meaning) ? 0 : itemsHighlighted;
  const slots = document.slots.slice(Math.max(own.index - around, 0), own.index + around + 1);
  const sites = slots.map((slot) => ({ document, slot }));
  const found = yield* occurrencesOf([meaning], sites);
  for (const pun of punsOf([meaning])) if (pun.document === document) found.push(...(yield* usesOf(pun)));
  return found;
}

/** Lets go of the facts that a search has made for files that nobody is looking at. */
export function release(asker: Document, { documents }: Search): void {
  for (const document of documents) if (projectOf(asker)?.isOpen(document) === false) document.forgetFacts();
}
