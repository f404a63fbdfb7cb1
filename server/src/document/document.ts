import { noFacts, type Facts } from '../core/facts';
import { limits } from '../core/limits';
import type { FileView } from '../core/scope';
import { partitionPoint } from '../core/sorted';
import { applyEdits, type Span, type TextEdit } from '../core/span';
import type { Checked, Finished, ItemContext, OutlineEntry, System } from '../core/system';
import { runToEnd, type Work } from '../core/work';
import { checkedWith, contain, type BugLog } from './containment';
import { SystemChoice } from './directive';
import { FactsCache } from './facts-cache';
import { ItemReader } from './item-reader';
import { NameTable } from './name-table';
import { RecordingScope, stillHolds } from './recording-scope';
import { keepUnchanged, mergeDamage, reparse, type Damage, type Splice } from './reparse';
import { noReads, Slot, type Reads } from './slot';

const rethrow: BugLog = (bug) => {
  throw bug;
};

/**
 * A text as a list of items, each parsed and checked again only when it has to be. An edit only notes the damage;
 * `check` and `finish` do the work. Either may be abandoned at any yield, and must be after an edit.
 */
export class Document {
  slots: Slot[] = [];
  system: System;
  /** How many items have been parsed, checked and finished so far. */
  readonly counts = { parsed: 0, checked: 0, finished: 0 };

  private readonly choice: SystemChoice;
  private damage: Damage | undefined;
  /** The slots before these indexes are up to date. */
  private checkedUpTo = 0;
  private finishedUpTo = 0;
  private readonly facts = new FactsCache();
  /** The slots whose reads are not yet in the table of names. */
  private readonly unindexed: Slot[] = [];
  private version = {};

  readonly file: FileView;

  constructor(
    public text: string,
    systems: readonly System[] | SystemChoice,
    readonly log: BugLog = rethrow,
    readonly names = new NameTable(),
  ) {
    this.choice = systems instanceof SystemChoice ? systems : new SystemChoice(systems);
    this.system = this.choice.choose('').system;
    this.damage = { start: 0, oldEnd: 0, newEnd: text.length };
    const version = (): object => this.version;
    this.file = {
      exportsOf: (key) => this.names.definers(key).map((slot) => slot.checked?.exports.get(key)),
      get version() {
        return version();
      },
    };
  }

  /** A caller that already has the resulting text can pass it. */
  edit(edit: TextEdit, result = applyEdits(this.text, [edit])): void {
    this.text = result;
    this.damage = mergeDamage(this.damage, {
      start: edit.start,
      oldEnd: edit.end,
      newEnd: edit.start + edit.text.length,
    });
    this.finishedUpTo = 0;
  }

  get isChecked(): boolean {
    return !this.damage && this.checkedUpTo === this.slots.length;
  }

  get isFinished(): boolean {
    return this.isChecked && this.finishedUpTo === this.slots.length;
  }

  /** From 0 to 1. */
  get progress(): number {
    const checked = this.checkedUpTo > 0 ? this.slots[this.checkedUpTo - 1].end / (this.text.length || 1) : 0;
    return (Math.min(checked, 1) + this.finishedUpTo / (this.slots.length || 1)) / 2;
  }

  *parse(): Work<void> {
    if (!this.damage) return;
    yield* this.indexReaders();
    const splice = yield* reparse(this.text, this, this.damage, this.choice, this.log);
    this.replaceSlots(splice, this.damage.newEnd - this.damage.oldEnd);
    this.damage = undefined;
  }

  /** Brings the types up to date, for the items that start at or before `offset`. */
  *check(offset = Infinity): Work<void> {
    if (this.slots.length === 0) yield* this.readAndCheck();
    yield* this.parse();
    while (this.checkedUpTo < this.slots.length && this.slots[this.checkedUpTo].start <= offset) {
      const slot = this.slots[this.checkedUpTo++];
      if (slot.reads && !slot.suspect) continue;
      slot.suspect = false;
      if (!slot.reads || !stillHolds(this, slot, slot.reads)) this.checkSlot(slot);
      yield;
    }
  }

  /** Also answers the queries and searches for the causes of errors. */
  *finish(): Work<void> {
    yield* this.check();
    let refinements = 0;
    for (const slot of this.slots) {
      if (!slot.isSound && slot.checked?.finish) {
        const wanted = slot.checked.query || ++refinements <= limits.refinedItems;
        if (slot.index < this.finishedUpTo) continue;
        if (!wanted || (slot.finished && !stillHolds(this, slot, slot.finished.reads))) slot.finished = undefined;
        if (wanted && !slot.finished) yield* this.finishSlot(slot, slot.checked);
      }
      this.finishedUpTo = Math.max(this.finishedUpTo, slot.index + 1);
    }
  }

  /** Finishes one checked item out of turn, unless it has been finished. */
  *finishOne(slot: Slot): Work<void> {
    if (slot.checked?.finish && !this.isFinished && !this.finishedOf(slot)) yield* this.finishSlot(slot, slot.checked);
  }

  /** Does all the work at once. */
  settle(): this {
    runToEnd(this.finish());
    return this;
  }

  /** The same for a new document that is only reported on, and so need not note which item read what, nor look for more warnings than it shows. */
  settleOnce(): this {
    if (this.slots.length === 0) runToEnd(this.readAndCheck(true));
    return this.settle();
  }

  /** The slot's slow results, unless they are still to come. */
  finishedOf(slot: Slot): Finished | undefined {
    const { finished } = slot;
    return finished && (slot.index < this.finishedUpTo || stillHolds(this, slot, finished.reads))
      ? finished.result
      : undefined;
  }

  /** An item ends with a token and the next starts with blanks, so a cursor on the border belongs to the first. */
  slotAt(offset: number): Slot {
    return this.slots[
      Math.min(
        partitionPoint(this.slots, (slot) => slot.end < offset),
        this.slots.length - 1,
      )
    ];
  }

  slotsIn({ start, end }: Span): Slot[] {
    return this.slots.slice(this.slotAt(start).index, this.slotAt(end).index + 1);
  }

  contextOf(slot: Slot): ItemContext {
    const scope = new RecordingScope(this, slot);
    const facts = (): Facts => this.factsOf(slot);
    const restOfLine = (): string => /^[^\r\n]*\r?\n?/.exec(this.text.slice(slot.end))![0];
    return { item: slot.item, checked: slot.checked!, scope, file: this.file, facts, restOfLine };
  }

  outlineOf(slot: Slot): readonly OutlineEntry[] {
    try {
      return slot.checked!.outline(this.file);
    } catch (thrown) {
      contain(thrown, slot.item.text, this.log);
      return [];
    }
  }

  factsOf(slot: Slot): Facts {
    return this.facts.of(slot, () => {
      try {
        return slot.checked!.facts(new RecordingScope(this, slot), this.file);
      } catch (thrown) {
        contain(thrown, slot.item.text, this.log);
        return noFacts;
      }
    });
  }

  /** A copy to edit, to see what a change would do. It is of no use once this document has been edited. */
  fork(): Document {
    runToEnd(this.indexReaders());
    const slots = this.slots.map((slot) => slot.fork());
    const names = new NameTable({ table: this.names, copyOf: ({ index }) => slots[index] });
    if (!this.isChecked) names.detach();
    const fork = new Document(this.text, this.choice, this.log, names);
    fork.system = this.system;
    fork.damage = undefined;
    fork.checkedUpTo = this.checkedUpTo;
    fork.slots = slots;
    return fork;
  }

  /**
   * The first time, each item is checked as soon as it is parsed, and most trees are then dropped while they are still
   * cheap to collect. The text that is yet to be read counts as inserted, so an edit may come at any point.
   */
  private *readAndCheck(once = false): Work<void> {
    const { text, slots } = this;
    const reader = new ItemReader(text, text.length, this.choice, this.log);
    this.system = this.choice.choose(text).system;
    for (let at = 0, warnings = 0; this.damage;) {
      const slot = reader.read(slots.length, at);
      slot.index = slots.push(slot) - 1;
      this.counts.parsed++;
      const reads = once ? undefined : noReads();
      const checked = this.checkContained(slot, reads, warnings >= limits.warnings);
      this.record(slot, checked, undefined);
      if (once && slot.isSound) warnings += checked.diagnostics.filter(({ severity }) => severity === 'warning').length;
      slot.reads = reads;
      if (reads) this.unindexed.push(slot);
      if (checked.isDetached) slot.item.dropTree();
      at = slot.end;
      this.damage = at < text.length ? { start: at, oldEnd: at, newEnd: text.length } : undefined;
      this.checkedUpTo = slots.length;
      this.version = {};
      yield;
    }
  }

  /** Who read which name matters only once there is an edit, so a file that is only checked never pays for it. */
  *indexReaders(): Work<void> {
    while (this.unindexed.length > 0) {
      const slot = this.unindexed.pop()!;
      slot.reads!.lookups.forEach((_, key) => this.names.addReader(key, slot));
      if (this.unindexed.length % 256 === 0) yield;
    }
  }

  private replaceSlots({ from, to, slots, system }: Splice, moved: number): void {
    this.counts.parsed += slots.length;
    const removed = this.slots.slice(from, to);
    const kept = keepUnchanged(removed, slots);
    this.names.startPass();
    for (const slot of removed.reverse()) {
      if (kept.has(slot)) continue;
      slot.checked?.exports.forEach((_, key) => this.names.alertReaders(key, from));
      this.record(slot, undefined, undefined);
    }
    this.slots = this.slots.slice(0, from).concat(slots, this.slots.slice(to));
    for (let index = from; index < this.slots.length; index++) {
      const slot = this.slots[index];
      slot.index = index;
      if (index >= from + slots.length) slot.start += moved;
      if (slot.reads && slot.reads.watches.length > 0) slot.suspect = true;
    }
    this.names.startPass();
    this.system = system;
    this.checkedUpTo = Math.min(this.checkedUpTo, from);
    this.version = {};
  }

  private checkContained(slot: Slot, reads: Reads | undefined, errorsOnly = false): Checked {
    this.counts.checked++;
    try {
      return slot.system.check(slot.item, new RecordingScope(this, slot, reads), errorsOnly);
    } catch (thrown) {
      return checkedWith([contain(thrown, slot.item.text, this.log)]);
    }
  }

  private checkSlot(slot: Slot): void {
    const reads = noReads();
    const checked = this.checkContained(slot, reads);
    const alert = (_: unknown, key: string): void => this.names.alertReaders(key, slot.index + 1);
    slot.checked?.exports.forEach(alert);
    checked.exports.forEach(alert);
    this.record(slot, checked, reads);
    this.version = {};
  }

  private *finishSlot(slot: Slot, checked: Checked): Work<void> {
    const reads = noReads();
    let result: Finished;
    try {
      result = yield* checked.finish!(new RecordingScope(this, slot, reads));
    } catch (thrown) {
      const failure = contain(thrown, slot.item.text, this.log);
      result = { diagnostics: checked.query ? [...checked.diagnostics, failure] : checked.diagnostics };
    }
    this.counts.finished++;
    slot.finished = { result, reads };
    yield;
  }

  /** Gives the slot its new results, and keeps the table of names in step. */
  private record(slot: Slot, checked: Checked | undefined, reads: Reads | undefined): void {
    const before = slot.checked?.exports;
    before?.forEach((_, key) => checked?.exports.has(key) || this.names.removeDefiner(key, slot));
    checked?.exports.forEach((_, key) => before?.has(key) || this.names.addDefiner(key, slot));
    slot.reads?.lookups.forEach((_, key) => this.names.removeReader(key, slot));
    reads?.lookups.forEach((_, key) => this.names.addReader(key, slot));
    slot.setChecked(checked);
    slot.reads = reads;
    slot.finished = undefined;
    if (before) this.facts.forget(slot);
  }
}
