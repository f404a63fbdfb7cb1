import { partitionPoint } from '../core/sorted';
import type { Slot } from './slot';

interface Entry {
  /** In source order. */
  definers: Slot[];
  readers: Set<Slot> | undefined;
  /** The readers from this index on were made suspect in this pass. */
  alertedPass: number;
  alertedFrom: number;
}

/** For each key, the items that export it and the items that looked it up. */
export class NameTable {
  private readonly entries = new Map<string, Entry>();
  private pass = 0;

  /** Call when indexes have changed. */
  startPass(): void {
    this.pass++;
  }

  definers(key: string): readonly Slot[] {
    return this.entries.get(key)?.definers ?? [];
  }

  definerBefore(key: string, index: number): Slot | undefined {
    const definers = this.entries.get(key)?.definers;
    if (!definers || definers.length === 0) return undefined;
    const last = definers[definers.length - 1];
    if (last.index < index) return last;
    const position = positionOf(definers, index);
    return position > 0 ? definers[position - 1] : undefined;
  }

  keysBefore(index: number): string[] {
    const keys: string[] = [];
    this.entries.forEach(({ definers }, key) => {
      if (definers.length > 0 && definers[0].index < index) keys.push(key);
    });
    return keys;
  }

  addDefiner(key: string, slot: Slot): void {
    const entry = this.entry(key);
    const { definers } = entry;
    // `push` would set aside room for many, and most names have one definer.
    if (definers.length === 0) entry.definers = [slot];
    else if (definers[definers.length - 1].index < slot.index) definers.push(slot);
    else definers.splice(positionOf(definers, slot.index), 0, slot);
  }

  removeDefiner(key: string, slot: Slot): void {
    const entry = this.entry(key);
    entry.definers.splice(positionOf(entry.definers, slot.index), 1);
    this.dropIfUnused(key, entry);
  }

  addReader(key: string, slot: Slot): void {
    (this.entry(key).readers ??= new Set()).add(slot);
  }

  removeReader(key: string, slot: Slot): void {
    const entry = this.entry(key);
    entry.readers?.delete(slot);
    this.dropIfUnused(key, entry);
  }

  /** Makes the readers from `index` on suspect. Once a pass, or a name defined n times would cost n². */
  alertReaders(key: string, index: number): void {
    const entry = this.entries.get(key);
    if (!entry || (entry.alertedPass === this.pass && entry.alertedFrom <= index)) return;
    entry.alertedPass = this.pass;
    entry.alertedFrom = index;
    for (const reader of entry.readers ?? []) if (reader.index >= index) reader.suspect = true;
  }

  private entry(key: string): Entry {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { definers: [], readers: undefined, alertedPass: -1, alertedFrom: 0 }));
    return entry;
  }

  private dropIfUnused(key: string, entry: Entry): void {
    if (entry.definers.length === 0 && !entry.readers?.size) this.entries.delete(key);
  }
}

const positionOf = (definers: readonly Slot[], index: number): number =>
  partitionPoint(definers, (definer) => definer.index < index);
