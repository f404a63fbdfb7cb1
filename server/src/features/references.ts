import type { LabelBinder } from '../core/facts';
import type { Work } from '../core/work';
import type { Document, Site } from '../document/document';
import { pathOf } from '../project/project';
import { addressOf, meaningOf, nameAt, namesIn, type Bound, type Meaning, type Reference } from './navigation';
import { isLocal, mentions, nameOf, namespaceOf, release, searchFor } from './search';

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

/** Also those of what a signature ties to it. `cutShort` is told if there may be more. */
export function* referencesTo(document: Document, meaning: Meaning, cutShort?: () => void): Work<Reference[]> {
  const search = yield* searchFor(document, meaning);
  const meanings = 'library' in meaning ? [meaning] : search.bounds;
  if (!search.isComplete) cutShort?.();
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
