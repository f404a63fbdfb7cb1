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

  /** A fork copies each entry of its `origin` when it first needs it, so the origin must not change meanwhile. */
  constructor(private origin?: { readonly table: NameTable; readonly copyOf: (slot: Slot) => Slot }) {}

  /** Copies all that is left, after which the origin may change. */
  detach(): void {
    this.origin?.table.detach();
    this.origin?.table.entries.forEach((_, key) => this.find(key));
    this.origin = undefined;
  }

  /** Call when indexes have changed. */
  startPass(): void {
    this.pass++;
  }

  definers(key: string): readonly Slot[] {
    return this.find(key)?.definers ?? [];
  }

  definerBefore(key: string, index: number): Slot | undefined {
    const definers = this.find(key)?.definers;
    if (!definers || definers.length === 0) return undefined;
    const last = definers[definers.length - 1];
    if (last.index < index) return last;
    const position = positionOf(definers, index);
    return position > 0 ? definers[position - 1] : undefined;
  }

  keysBefore(index: number, wanted: (key: string) => boolean): string[] {
    this.detach();
    const keys: string[] = [];
    this.entries.forEach((entry, key) => {
      if (wanted(key) && entry.definers.length > 0 && entry.definers[0].index < index) keys.push(key);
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
    const entry = this.find(key);
    if (!entry || (entry.alertedPass === this.pass && entry.alertedFrom <= index)) return;
    entry.alertedPass = this.pass;
    entry.alertedFrom = index;
    for (const reader of entry.readers ?? []) if (reader.index >= index) reader.suspect = true;
  }

  private find(key: string): Entry | undefined {
    const own = this.entries.get(key);
    if (own || !this.origin) return own;
    const { table, copyOf } = this.origin;
    const original = table.find(key);
    return original && this.add(key, original.definers.map(copyOf), new Set([...(original.readers ?? [])].map(copyOf)));
  }

  private entry(key: string): Entry {
    return this.find(key) ?? this.add(key, [], undefined);
  }

  private add(key: string, definers: Slot[], readers: Set<Slot> | undefined): Entry {
    const entry = { definers, readers, alertedPass: -1, alertedFrom: 0 };
    this.entries.set(key, entry);
    return entry;
  }

  private dropIfUnused(key: string, entry: Entry): void {
    // In a fork, the origin's entry would come back.
    if (!this.origin && entry.definers.length === 0 && !entry.readers?.size) this.entries.delete(key);
  }
}

const positionOf = (definers: readonly Slot[], index: number): number =>
  partitionPoint(definers, (definer) => definer.index < index);
