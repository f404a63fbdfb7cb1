import { limits } from '../core/limits';
import type { ItemIdentity } from '../core/symbol';
import type { System } from '../core/system';
import type { Work } from '../core/work';
import { ItemReader, type Grammar } from './item-reader';
import type { Slot } from './slot';

/** The text from `start` to `oldEnd` has become the text from `start` to `newEnd`. */
export interface Damage {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

export function mergeDamage(earlier: Damage | undefined, later: Damage): Damage {
  if (!earlier) return later;
  const end = Math.max(earlier.newEnd, later.oldEnd);
  return {
    start: Math.min(earlier.start, later.start),
    oldEnd: end - (earlier.newEnd - earlier.oldEnd),
    newEnd: end + (later.newEnd - later.oldEnd),
  };
}

/** The slots from `from` up to `to` give way to `slots`. */
export interface Splice {
  readonly from: number;
  readonly to: number;
  readonly slots: Slot[];
  readonly system: System;
}

/**
 * Parses from the first item that looked at the damage until the items line up again. Changes nothing. Of the old slots,
 * only the last may be a supplied one.
 */
export function* reparse(
  text: string,
  old: { readonly slots: readonly Slot[]; readonly system: System },
  damage: Damage,
  grammar: Grammar,
): Work<Splice> {
  const { system, hasDirective } = grammar.choice.choose(text);
  const sameRules =
    system === old.system &&
    hasDirective === (old.slots[0]?.system === grammar.choice.directive) &&
    text.length <= limits.fileSize;
  const count = old.slots.length - (sameRules && old.slots.at(-1)?.endsFile ? 1 : 0);
  const touched = old.slots.findIndex((slot) => slot.start + slot.reach > damage.start);
  const from = !sameRules ? 0 : touched < 0 || touched >= count ? Math.max(count - 1, 0) : touched;
  const moved = damage.newEnd - damage.oldEnd;
  const touchedEnd = count > 0 ? old.slots[from].start + old.slots[from].reach + moved : 0;
  const reader = new ItemReader(text, Math.max(damage.newEnd, touchedEnd), grammar);
  const slots: Slot[] = [];

  for (let to = from, previous = from > 0 ? old.slots[from - 1] : undefined; ;) {
    slots.push((previous = reader.read(previous)));
    const at = previous.end;
    if (at >= text.length) return { from, to: count, slots, system };

    while (to < count && (old.slots[to].start < damage.oldEnd || old.slots[to].start + moved < at)) to++;
    const next = to < count ? old.slots[to] : undefined;
    const linesUp = sameRules && next?.system === system && next.start + moved === at;
    if (linesUp && next.item.first === reader.isFirstAfter(previous) && next.openAbove === previous.openBelow) {
      return { from, to, slots, system };
    }
    yield;
  }
}

/** Puts old slots back, in their order, in place of new ones with the same text, so that their results are kept. */
export function keepUnchanged(old: readonly Slot[], fresh: Slot[]): Set<Slot> {
  const kept = new Set<Slot>();
  if (old.length === 0) return kept;
  const byText = new Map<string, Slot[]>();
  for (const slot of old.toReversed()) {
    if (!byText.get(slot.item.text)?.push(slot)) byText.set(slot.item.text, [slot]);
  }
  let lastIndex = -1;
  fresh.forEach((slot, position) => {
    const candidates = byText.get(slot.item.text) ?? [];
    while (candidates.length > 0 && candidates.at(-1)!.index <= lastIndex) candidates.pop();
    const twin = candidates.at(-1);
    // A syntax error can depend on the text after its item.
    if (!twin || twin.item.errors.length > 0 || slot.item.errors.length > 0) return;
    if (twin.system !== slot.system || twin.item.first !== slot.item.first) return;
    if (twin.nesting !== slot.nesting || twin.endsFile) return;
    twin.openAbove = slot.openAbove;
    twin.start = slot.start;
    twin.reach = slot.reach;
    fresh[position] = twin;
    kept.add(twin);
    lastIndex = twin.index;
  });
  return kept;
}

/** Each new slot takes over the identity of the next lost one of its kind, or else gets one of its own. */
export function inherit(lost: readonly Slot[], fresh: readonly Slot[], newIdentity: () => ItemIdentity): void {
  for (const nesting of [undefined, 'opens', 'closes']) {
    const heirs = fresh.filter((slot) => slot.nesting === nesting);
    const old = lost.filter((slot) => slot.nesting === nesting && !slot.endsFile);
    heirs.forEach((heir, index) => {
      const forebear = old[index]?.system === heir.system ? old[index] : undefined;
      heir.item.identity = forebear?.item.identity ?? newIdentity();
      heir.inherited = forebear?.checked ?? forebear?.inherited;
      if (forebear) heir.home = forebear.home;
    });
  }
}
