import type { ItemIdentity, SourceFile } from '../core/symbol';
import type { Checked, System } from '../core/system';
import type { Work } from '../core/work';
import { FactsCache } from './facts-cache';
import { balance } from './layout';
import { NameTable } from './name-table';
import { ParsedItem } from './parsed-item';
import { inherit, keepUnchanged, type Splice } from './reparse';
import { Slot, type Reads } from './slot';
import { isWithin, place, topLevel, type Structure } from './structure';

/** A document's items in order, with their structures and names. It knows which of them a change makes suspect. */
export class ItemList {
  slots: Slot[] = [];
  /** The slots before this index are up to date. */
  checkedUpTo = 0;
  readonly facts = new FactsCache();
  /** The structures whose members have changed since their closers were last looked at. */
  touched = new Set<Structure>();

  private lastNumber = 0;
  private numbered: Map<number, Slot> | undefined;
  /** Whether the text is known to have one `end` for each opener. */
  private isBalanced = false;
  /** The slots whose reads are not yet in the table of names. */
  private readonly unindexed: Slot[] = [];

  constructor(
    private readonly file: SourceFile,
    readonly names = new NameTable(),
  ) {}

  slotNumbered(number: number): Slot | undefined {
    if (!this.numbered) {
      this.numbered = new Map();
      for (const slot of this.slots) this.numbered.set(slot.number, slot);
    }
    return this.numbered.get(number);
  }

  /** Without those that stand for a missing `end`. */
  get written(): Slot[] {
    return this.isBalanced ? this.slots : this.slots.filter(({ number }) => number >= 0);
  }

  /** Readies a slot to be checked as the next of a first reading. */
  prepare(slot: Slot): void {
    slot.item.identity = this.newIdentity();
    slot.index = this.slots.length;
    place(slot, this.slots.at(-1)?.home ?? topLevel);
  }

  append(slot: Slot, checked: Checked, reads: Reads | undefined): void {
    this.checkedUpTo = this.slots.push(slot);
    this.numbered?.set(slot.number, slot);
    this.record(slot, checked, undefined);
    slot.reads = reads;
    if (reads) this.unindexed.push(slot);
  }

  /** A first reading pairs each `end` with the nearest opener, which is right unless the numbers differ. */
  confirmBalance(): boolean {
    const isStray = ({ nesting, closes }: Slot): boolean => nesting === 'closes' && !closes;
    return (this.isBalanced = this.slots.at(-1)!.openBelow === 0 && !this.slots.some(isStray));
  }

  /** Adds the item that closes the file. */
  addEnding(system: System): void {
    const slot = new Slot(system, ParsedItem.supplied(system), this.slots.at(-1)!.end, 0);
    slot.item.identity = { file: this.file, item: 0 };
    slot.endsFile = true;
    slot.index = this.slots.push(slot) - 1;
    this.numbered?.set(0, slot);
  }

  /** Who read which name matters only once there is an edit, so a file that is only checked never pays for it. */
  *indexReaders(): Work<void> {
    while (this.unindexed.length > 0) {
      const slot = this.unindexed.pop()!;
      slot.reads?.lookups.forEach((_, key) => this.names.addReader(key, slot));
      if (this.unindexed.length % 256 === 0) yield;
    }
  }

  /** The splice counts in `written`, and the text after it has moved by `moved` characters. */
  replace({ from, to, slots: fresh }: Omit<Splice, 'system'>, moved: number): void {
    const { written } = this;
    const removed = written.slice(from, to);
    const kept = keepUnchanged(removed, fresh);
    const lost = removed.filter((slot) => !kept.has(slot));
    const added = fresh.filter((slot) => !kept.has(slot));
    inherit(lost, added, () => this.newIdentity());
    const supplied = this.isBalanced ? [] : this.slots.filter(({ number }) => number < 0);
    const suppliedResults = new Map(supplied.map((slot) => [slot.number, slot.checked ?? slot.inherited]));
    const first = Math.min(written[from]?.index ?? this.slots.length, supplied[0]?.index ?? Infinity);

    this.names.startPass();
    for (const slot of lost.concat(supplied).reverse()) {
      slot.checked?.exports.forEach((_, key) => this.names.alertReaders(key, first));
      this.touched.add(slot.home);
      this.record(slot, undefined, undefined);
      this.numbered?.delete(slot.number);
    }
    for (let index = to; index < written.length; index++) written[index].start += moved;
    this.slots = written.slice(0, from).concat(fresh, written.slice(to));
    for (const slot of added) this.numbered?.set(slot.number, slot);

    if (this.isBalanced && shapeOf(removed) === shapeOf(fresh)) {
      this.renumber(from);
      this.arrange(from, from + fresh.length);
    } else {
      const { slots, strays } = balance(this.slots);
      this.isBalanced = slots === this.slots && strays.size === 0;
      this.slots = slots;
      for (const slot of slots) {
        if (slot.number >= 0) continue;
        slot.inherited = suppliedResults.get(slot.number);
        this.numbered?.set(slot.number, slot);
      }
      const changed = slots.findIndex((slot, index) => slot.index !== index);
      this.renumber(changed < 0 ? first : Math.min(first, changed));
      this.arrange(0, slots.length, strays);
    }
    this.names.startPass();
  }

  /** Gives a slot that has been checked again its new results, and makes suspect the items that read the old. */
  update(slot: Slot, checked: Checked, reads: Reads | undefined): void {
    const alert = (_: unknown, key: string): void => this.names.alertReaders(key, slot.index + 1);
    slot.checked?.exports.forEach(alert);
    checked.exports.forEach(alert);
    this.touched.add(slot.home);
    this.record(slot, checked, reads);
    if (slot.nesting !== 'opens') return;
    for (let index = slot.index + 1, inner; (inner = this.slots[index]) && isWithin(inner.inside, slot.home); index++) {
      if (inner.reads?.opening) inner.suspect = true;
    }
  }

  /** Makes suspect the items that have read anything of other files. */
  suspectOutsideReads(): void {
    for (const slot of this.slots) {
      if (!slot.reads?.asksOutside) continue;
      slot.suspect = true;
      this.checkedUpTo = Math.min(this.checkedUpTo, slot.index);
    }
    this.names.startPass();
  }

  /** Call once the readers are indexed. */
  fork(): ItemList {
    const slots = this.slots.map((slot) => slot.fork());
    const fork = new ItemList(this.file, new NameTable({ table: this.names, copyOf: ({ index }) => slots[index] }));
    fork.slots = slots;
    fork.checkedUpTo = this.checkedUpTo;
    fork.touched = new Set(this.touched);
    fork.lastNumber = this.lastNumber;
    fork.isBalanced = this.isBalanced;
    return fork;
  }

  private newIdentity(): ItemIdentity {
    return { file: this.file, item: ++this.lastNumber };
  }

  private renumber(from: number): void {
    for (let index = from; index < this.slots.length; index++) {
      const slot = this.slots[index];
      slot.index = index;
      if (slot.reads && slot.reads.watches.length > 0) slot.suspect = true;
    }
    this.checkedUpTo = Math.min(this.checkedUpTo, from);
  }

  /** Puts the slots in their structures: all from `from` up to `to`, and then until one is where it was. */
  private arrange(from: number, to: number, strays?: ReadonlySet<Slot>): void {
    this.names.startPass();
    for (let index = from; index < this.slots.length; index++) {
      const slot = this.slots[index];
      const inside = index > 0 ? this.slots[index - 1].home : topLevel;
      const oldHome = slot.home;
      const isMoved = place(slot, inside, strays?.has(slot));
      if (!isMoved && index >= to) return;
      if (!isMoved || !slot.checked) continue;
      slot.suspect = slot.isStale = true;
      this.checkedUpTo = Math.min(this.checkedUpTo, index);
      this.touched.add(oldHome);
      slot.checked.exports.forEach((_, key) => {
        this.names.regroup(key);
        this.names.alertReaders(key, index + 1);
      });
    }
  }

  /** Keeps the table of names in step. */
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

const shapeOf = (slots: readonly Slot[]): string => slots.map(({ nesting }) => nesting ?? '').join('');
