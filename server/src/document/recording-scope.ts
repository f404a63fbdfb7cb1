import { keyOf, nameInKey, type Namespace } from '../core/facts';
import { EmptyScope, type Definition } from '../core/scope';
import { closestNames, mostSlips } from '../core/spelling';
import type { NameTable } from './name-table';
import type { Reads, Slot } from './slot';

export interface Items {
  readonly slots: readonly Slot[];
  readonly names: NameTable;
}

const sameElements = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((element, index) => element === b[index]);

const exportBefore = ({ names }: Items, key: string, slot: Slot): unknown =>
  names.definerBefore(key, slot.index)?.checked?.exports.get(key);

/** The scope at `slot`. It writes what it is asked into `reads`, which belong to `reader`. */
export class RecordingScope extends EmptyScope {
  constructor(
    private readonly items: Items,
    private readonly slot: Slot,
    private readonly reads?: Reads,
    private readonly reader = slot,
  ) {
    super();
  }

  override lookup(key: string): unknown {
    const found = exportBefore(this.items, key, this.slot);
    if (this.slot === this.reader) this.reads?.lookups.set(key, found);
    else this.reads?.watches.push(() => exportBefore(this.items, key, this.slot) === found);
    return found;
  }

  dependOn(key: string): void {
    if (this.reads) this.lookup(key);
  }

  override definition(key: string): Definition | undefined {
    const definer = (): Slot | undefined => this.items.names.definerBefore(key, this.slot.index);
    this.watch(() => [definer()?.checked]);
    return this.definitionAt(definer());
  }

  override similarNames(namespace: Namespace, name: string): readonly string[] {
    const [{ length }, slips] = [keyOf(namespace, name), mostSlips(name)];
    const keys = (): string[] =>
      this.items.names.keysBefore(this.slot.index, (key) => Math.abs(key.length - length) <= slips);
    return this.watch(() => closestNames(name, namesIn(namespace, keys())));
  }

  override names(namespace: Namespace, most = Infinity): readonly string[] {
    return this.watch(() => {
      const names = new Set<string>();
      const add = (_: unknown, key: string): void => {
        const name = nameInKey(namespace, key);
        if (name !== undefined) names.add(name);
      };
      for (let index = this.slot.index - 1; index >= 0 && names.size < most; index--) {
        this.items.slots[index].checked?.exports.forEach(add);
      }
      return [...names].slice(0, most);
    });
  }

  override above(): readonly Definition[] {
    // The `#system` line is an item of another system.
    const slots = (): Slot[] =>
      this.items.slots.slice(0, this.slot.index).filter(({ system }) => system === this.slot.system);
    this.watch(() => slots().map(({ checked }) => checked));
    return slots().flatMap((slot) => this.definitionAt(slot) ?? []);
  }

  private definitionAt(slot: Slot | undefined): Definition | undefined {
    if (!slot?.checked) return undefined;
    const scope = new RecordingScope(this.items, slot, this.reads, this.reader);
    return { item: slot.item, checked: slot.checked, scope };
  }

  private watch<T>(read: () => readonly T[]): readonly T[] {
    const answer = read();
    this.reads?.watches.push(() => sameElements(read(), answer));
    return answer;
  }
}

function namesIn(namespace: Namespace, keys: Iterable<string>): string[] {
  const names: string[] = [];
  for (const key of keys) {
    const name = nameInKey(namespace, key);
    if (name !== undefined) names.push(name);
  }
  return names;
}

/** Whether every read would get the answer that it got before. */
export function stillHolds(items: Items, slot: Slot, reads: Reads): boolean {
  for (const [key, before] of reads.lookups) {
    const now = exportBefore(items, key, slot);
    if (now === before) continue;
    if (now === undefined || before === undefined || !slot.system.sameExport(before, now)) return false;
  }
  return reads.watches.every((holds) => holds());
}
