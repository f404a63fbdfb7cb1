import type { Binder, LibraryTarget, Occurrence, Target, Use } from '../core/facts';
import { shift, smallestAround, touches, type Span } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

export interface Bound {
  readonly slot: Slot;
  readonly binder: Binder;
}

/** What a name means. */
export type Meaning = Bound | { readonly library: LibraryTarget };

export interface Reference {
  readonly slot: Slot;
  readonly occurrence: Occurrence;
  readonly binds: boolean;
}

export function meaningOf(document: Document, user: Slot, target: Target | undefined): Meaning | undefined {
  if (!target || 'library' in target) return target;
  if ('binder' in target) return { slot: user, binder: target.binder };
  if ('symbol' in target) return undefined;
  const slot = document.names.definerFor(target.key, user);
  const binder = slot && document.factsOf(slot).binders.findLast(({ key }) => key === target.key);
  return binder && { slot, binder };
}

/** The name under the cursor, or else just before it. In a punned field that is the variable. */
export function nameAt(document: Document, offset: number): (Reference & { meaning?: Meaning }) | undefined {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  const { binders, uses } = document.factsOf(slot);
  const preference = (name: Occurrence): number => (at < name.end ? 0 : 2) + (name.namespace === 'value' ? 0 : 1);
  const [occurrence]: (Binder | Use | undefined)[] = [...binders, ...uses]
    .filter((name) => touches(name, at))
    .sort((a, b) => preference(a) - preference(b));
  if (!occurrence) return undefined;
  const binder = binders.find((candidate) => candidate === occurrence);
  if (binder) return { slot, occurrence, binds: true, meaning: { slot, binder } };
  return { slot, occurrence, binds: false, meaning: meaningOf(document, slot, (occurrence as Use).target) };
}

export const spanOfBinder = ({ slot, binder }: Bound): Span => shift(binder, slot.start);

export function typeDefinitionsAt(document: Document, offset: number): Meaning[] {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  const typed = smallestAround(document.factsOf(slot).types, { start: at, end: at });
  return (typed?.typeTargets?.() ?? []).flatMap((target) => meaningOf(document, slot, target) ?? []);
}

/** Every occurrence with this meaning, in source order. */
/** The uses of a library name are looked for in `slots`. */
export function* referencesTo(document: Document, meaning: Meaning, slots = document.slots): Work<Reference[]> {
  const found: Reference[] = [];
  const collect = (slot: Slot, means: (target: Target) => boolean): void => {
    for (const occurrence of document.factsOf(slot).uses) {
      if (occurrence.target && means(occurrence.target)) found.push({ slot, occurrence, binds: false });
    }
  };

  if ('library' in meaning) {
    const { module, name, namespace } = meaning.library;
    const isIt = (other: LibraryTarget): boolean =>
      other.name === name && other.module === module && other.namespace === namespace;
    for (const slot of slots.filter(({ item }) => item.text.includes(name))) {
      collect(slot, (target) => 'library' in target && isIt(target.library));
      yield;
    }
  } else {
    const { slot: home, binder } = meaning;
    found.push({ slot: home, occurrence: binder, binds: true });
    const isIt = (other: Binder): boolean => other.start === binder.start && other.namespace === binder.namespace;
    collect(home, (target) => 'binder' in target && isIt(target.binder));
    const { key } = binder;
    for (const slot of key === undefined ? [] : document.slots.slice(home.index + 1)) {
      if (!slot.reads?.lookups.has(key!) && !slot.checked?.query) continue;
      if (document.names.definerFor(key!, slot) !== home) break;
      collect(slot, (target) => 'key' in target && target.key === key);
      yield;
    }
  }
  return found.sort((a, b) => a.slot.index - b.slot.index || a.occurrence.start - b.occurrence.start);
}
