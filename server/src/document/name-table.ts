import { nameInKey } from '../core/facts';
import { partitionPoint } from '../core/sorted';
import type { Slot } from './slot';
import { isWithin, type Structure } from './structure';

interface Entry {
  /** In source order. */
  definers: Slot[];
  /** The same by their homes, made when the nearest is first found to be out of sight. Many modules define `t`. */
  byHome: Map<Structure, Slot[]> | undefined;
  readers: Set<Slot> | undefined;
  /** The readers from this index on were made suspect in this pass. */
  alertedPass: number;
  alertedFrom: number;
}

/** Keys are grouped by their length, and those of modules also by themselves. */
type Group = number | 'module';

const groupsOf = (key: string): Group[] => (nameInKey('module', key) ? [key.length, 'module'] : [key.length]);

/** For each key, the items that export it and the items that looked it up. */
export class NameTable {
  private readonly entries = new Map<string, Entry>();
  /** Made when it is first needed, so that a half-typed name does not cost a walk over all the others. */
  private groups: Map<Group, Set<string>> | undefined;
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

  /** The nearest item above `reader` that exports the key where the reader can see it. */
  definerFor(key: string, reader: Slot): Slot | undefined {
    const entry = this.find(key);
    const nearest = entry && lastBefore(entry.definers, reader.index);
    if (!nearest || isWithin(reader.inside, nearest.home) || key.startsWith('##')) return nearest;
    if (!entry.byHome) {
      entry.byHome = new Map();
      for (const definer of entry.definers) addByHome(entry.byHome, definer);
    }
    for (let structure: Structure | undefined = reader.inside; structure; structure = structure.parent) {
      const found = lastBefore(entry.byHome.get(structure) ?? [], reader.index);
      if (found) return found;
    }
    return undefined;
  }

  /** The keys of about this length that the reader can see. */
  keysNear(reader: Slot, length: number, slack: number): string[] {
    const lengths = Array.from({ length: 2 * slack + 1 }, (_, index) => length - slack + index);
    return lengths.flatMap((one) => [...this.keysIn(one)].filter((key) => this.definerFor(key, reader)));
  }

  /** The keys of the modules that the reader can see, nearest first. */
  moduleKeys(reader: Slot): string[] {
    return [...this.keysIn('module')]
      .map((key) => ({ key, index: this.definerFor(key, reader)?.index ?? -1 }))
      .filter(({ index }) => index >= 0)
      .sort((a, b) => b.index - a.index || (a.key < b.key ? -1 : 1))
      .map(({ key }) => key);
  }

  addDefiner(key: string, slot: Slot): void {
    const entry = this.entry(key);
    // `push` would set aside room for many, and most names have one definer.
    if (entry.definers.length === 0) entry.definers = [slot];
    else insert(entry.definers, slot);
    if (entry.byHome) addByHome(entry.byHome, slot);
  }

  removeDefiner(key: string, slot: Slot): void {
    const entry = this.entry(key);
    entry.definers.splice(positionOf(entry.definers, slot.index), 1);
    const neighbours = entry.byHome?.get(slot.home);
    neighbours?.splice(positionOf(neighbours, slot.index), 1);
    if (neighbours?.length === 0) entry.byHome!.delete(slot.home);
    this.dropIfUnused(key, entry);
  }

  /** Call when a definer of the key has a new home. */
  regroup(key: string): void {
    this.entry(key).byHome = undefined;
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

  private keysIn(group: Group): Iterable<string> {
    this.detach();
    if (!this.groups) {
      this.groups = new Map();
      for (const key of this.entries.keys()) this.addToGroups(key);
    }
    return this.groups.get(group) ?? [];
  }

  private addToGroups(key: string): void {
    const { groups } = this;
    if (groups) for (const group of groupsOf(key)) groups.set(group, (groups.get(group) ?? new Set<string>()).add(key));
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
    const entry = { definers, byHome: undefined, readers, alertedPass: -1, alertedFrom: 0 };
    this.entries.set(key, entry);
    this.addToGroups(key);
    return entry;
  }

  private dropIfUnused(key: string, entry: Entry): void {
    // In a fork, the origin's entry would come back.
    if (this.origin || entry.definers.length > 0 || entry.readers?.size) return;
    this.entries.delete(key);
    if (this.groups) for (const group of groupsOf(key)) this.groups.get(group)?.delete(key);
  }
}

const positionOf = (definers: readonly Slot[], index: number): number =>
  partitionPoint(definers, (definer) => definer.index < index);

function lastBefore(definers: readonly Slot[], index: number): Slot | undefined {
  if (definers.length === 0) return undefined;
  const last = definers[definers.length - 1];
  if (last.index < index) return last;
  const position = positionOf(definers, index);
  return position > 0 ? definers[position - 1] : undefined;
}

function insert(definers: Slot[], slot: Slot): void {
  if (definers[definers.length - 1].index < slot.index) definers.push(slot);
  else definers.splice(positionOf(definers, slot.index), 0, slot);
}

function addByHome(byHome: Map<Structure, Slot[]>, slot: Slot): void {
  const neighbours = byHome.get(slot.home);
  if (neighbours) insert(neighbours, slot);
  else byHome.set(slot.home, [slot]);
}
