import type { Checked } from '../core/system';
import type { Slot } from './slot';

/** The inside of a `struct … end`, or the top level of a file. It never changes, so forks share it. */
export interface Structure {
  readonly parent: Structure | undefined;
  readonly depth: number;
  /** The number of the item that opens it. */
  readonly opener: number;
}

export const topLevel: Structure = { parent: undefined, depth: 0, opener: 0 };

export function isWithin(inner: Structure, outer: Structure): boolean {
  while (inner.depth > outer.depth) inner = inner.parent!;
  return inner === outer;
}

/** Puts the slot in a structure, and says whether that has moved it. The next slot belongs in this one's `home`. */
export function place(slot: Slot, inside: Structure, isStray = false): boolean {
  const { home: oldHome, inside: oldInside } = slot;
  slot.inside = inside;
  if (slot.nesting !== 'opens') slot.home = slot.nesting === 'closes' && !isStray ? (inside.parent ?? inside) : inside;
  else if (oldHome.parent !== inside) slot.home = { parent: inside, depth: inside.depth + 1, opener: slot.number };
  return slot.inside !== oldInside || slot.home !== oldHome;
}

/** The items directly in the structure that `closer` closes, a nested structure being its closer alone. */
export function membersOf(slots: readonly Slot[], closer: Slot): Slot[] {
  const members: Slot[] = [];
  for (let index = closer.index - 1; index >= 0; index--) {
    const slot = slots[index];
    if (slot.home !== closer.inside) continue;
    if (slot.nesting === 'opens') break;
    members.push(slot);
  }
  return members.reverse();
}

/** Their results, in one pass, since each keystroke in a structure asks for them. A `#use` is of another system. */
export function checkedMembersOf(slots: readonly Slot[], closer: Slot): { results: Checked[]; isOfOneSystem: boolean } {
  const { inside, system } = closer;
  const results: Checked[] = [];
  let isOfOneSystem = true;
  for (let index = closer.index - 1; index >= 0; index--) {
    const slot = slots[index];
    if (slot.home !== inside) continue;
    if (slot.nesting === 'opens') break;
    isOfOneSystem &&= slot.system === system;
    results.push(slot.checked!);
  }
  return { results: results.reverse(), isOfOneSystem };
}

/** The items whose exports `reader` can see, nearest first. */
export function* visibleFrom(slots: readonly Slot[], reader: Slot): Iterable<Slot> {
  for (let index = reader.index - 1, structure = reader.inside; index >= 0; index--) {
    const slot = slots[index];
    if (slot.home !== structure) continue;
    if (slot.nesting === 'opens') structure = slot.inside;
    yield slot;
  }
}
