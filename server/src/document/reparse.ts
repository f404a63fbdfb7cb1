import { limits } from '../core/limits';
import type { System } from '../core/system';
import type { Work } from '../core/work';
import type { BugLog } from './containment';
import type { SystemChoice } from './directive';
import { ItemReader } from './item-reader';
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

/** Parses from the first item that looked at the damage until the items line up again. Changes nothing. */
export function* reparse(
  text: string,
  old: { readonly slots: readonly Slot[]; readonly system: System },
  damage: Damage,
  choice: SystemChoice,
  log: BugLog,
): Work<Splice> {
  const { system, hasDirective } = choice.choose(text);
  const sameRules =
    system === old.system &&
    hasDirective === (old.slots[0]?.system === choice.directive) &&
    text.length <= limits.fileSize;
  const touched = old.slots.findIndex((slot) => slot.start + slot.reach > damage.start);
  const from = !sameRules ? 0 : touched < 0 ? Math.max(old.slots.length - 1, 0) : touched;
  const moved = damage.newEnd - damage.oldEnd;
  const touchedEnd = old.slots.length > 0 ? old.slots[from].start + old.slots[from].reach + moved : 0;
  const reader = new ItemReader(text, Math.max(damage.newEnd, touchedEnd), choice, log);
  const slots: Slot[] = [];
  let at = from > 0 ? old.slots[from].start : 0;
  let to = from;

  for (let index = to; ; index++) {
    const slot = reader.read(index, at);
    slots.push(slot);
    at = slot.end;
    if (at >= text.length) return { from, to: old.slots.length, slots, system };

    while (to < old.slots.length && (old.slots[to].start < damage.oldEnd || old.slots[to].start + moved < at)) to++;
    const next = old.slots.at(to);
    const nextIsFirst = index + 1 === Number(hasDirective);
    if (sameRules && next?.system === system && next.start + moved === at && next.item.first === nextIsFirst) {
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
    twin.start = slot.start;
    twin.reach = slot.reach;
    fresh[position] = twin;
    kept.add(twin);
    lastIndex = twin.index;
  });
  return kept;
}
