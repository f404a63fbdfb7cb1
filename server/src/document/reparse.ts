import { error } from '../core/diagnostic';
import { limits, withCommas } from '../core/limits';
import type { Parsed, System } from '../core/system';
import type { Work } from '../core/work';
import { contain, unreadable, type BugLog } from './containment';
import type { SystemChoice } from './directive';
import { Slot } from './slot';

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
  if (text.length > limits.fileSize) return { from: 0, to: old.slots.length, slots: [oversized(text)], system };

  const sameRules = system === old.system && hasDirective === (old.slots[0]?.system === choice.directive);
  const touched = old.slots.findIndex((slot) => slot.start + slot.reach > damage.start);
  const from = !sameRules ? 0 : touched < 0 ? Math.max(old.slots.length - 1, 0) : touched;
  const moved = damage.newEnd - damage.oldEnd;
  const window = new Window(text, old.slots.length === 0 ? text.length : damage.newEnd);
  const slots: Slot[] = [];
  let at = from > 0 ? old.slots[from].start : 0;
  let to = from;

  for (let index = to; ; index++) {
    const first = index === Number(hasDirective);
    const slot =
      hasDirective && index === 0
        ? slotOf(choice.directive, choice.directive.parseItem(text, 0, false), text, 0, 0, false)
        : window.parse(system, at, first, log);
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

function slotOf(system: System, parsed: Parsed, text: string, offset: number, start: number, first: boolean): Slot {
  const item = {
    text: text.slice(offset, offset + parsed.length),
    syntax: parsed.syntax,
    errors: parsed.errors,
    first,
  };
  return new Slot(system, item, start, Math.max(parsed.reach, parsed.length));
}

function oversized(text: string): Slot {
  const message = `This file has more than ${withCommas(limits.fileSize)} characters, which is Weft's limit for file size.`;
  const errors = [error('too-large', { start: 0, end: 1 }, message)];
  return slotOf(
    unreadable,
    { syntax: undefined, length: text.length, reach: text.length + 1, errors },
    text,
    0,
    0,
    true,
  );
}

/**
 * A copy of the part of the text that is being parsed. A slice of a string keeps the whole string alive, so items
 * cut from the text itself would each hold on to a whole version of the file.
 */
class Window {
  private base = 0;
  private copy = '';

  constructor(
    private readonly text: string,
    private readonly wantedEnd: number,
  ) {}

  parse(system: System, start: number, first: boolean, log: BugLog): Slot {
    if (start >= this.base + this.copy.length) this.move(start, Math.max(this.wantedEnd - start, 0) + 2048);
    for (;;) {
      const offset = start - this.base;
      const [reader, parsed] = this.parseContained(system, offset, first, log);
      const isWhole = this.base + this.copy.length === this.text.length;
      if (isWhole || offset + parsed.reach < this.copy.length) {
        return slotOf(reader, parsed, this.copy, offset, start, first);
      }
      this.move(start, 8 * (this.copy.length - offset) + 2048);
    }
  }

  private parseContained(system: System, offset: number, first: boolean, log: BugLog): [System, Parsed] {
    try {
      const parsed = system.parseItem(this.copy, offset, first);
      if (parsed.length === 0 && offset < this.copy.length) throw new Error(`${system.name} read an empty item`);
      return [system, parsed];
    } catch (thrown) {
      const skipped = unreadable.parseItem(this.copy, offset, first);
      const errors = [contain(thrown, this.copy.slice(offset, offset + skipped.length), log)];
      return [unreadable, { ...skipped, errors }];
    }
  }

  private move(start: number, length: number): void {
    this.base = start;
    this.copy =
      length >= this.text.length ? this.text.slice(start) : ` ${this.text.slice(start, start + length)}`.slice(1);
  }
}
