import type { Declaration } from '../../../language/types/declaration';
import { hasRole, type ResolvedPath } from '../../../language/types/path';
import {
  isOwnModule,
  sizeOf,
  type Member,
  type Module,
  type Signature,
  type ValueMember,
} from '../signatures/signature';
import { asEntry, hasRunTimeValue, memberOf, unknownMembersKey, type Entry, type MlExport } from './exports';

type ItemExports = ReadonlyMap<string, MlExport>;

/** What the `end` of a structure must know at once of an item in it. */
interface Tally {
  size: number;
  isOpenEnded: boolean;
  mayHideTypes: boolean;
  hasWeakValues: boolean;
}

/** The same items are added to a new structure at each keystroke in one of them. */
const tallies = new WeakMap<ItemExports, Tally>();

interface Exporter {
  readonly exports: ItemExports;
}

/** The tallies of a list of items: the indexes of those that need a look, and the size of all the others. */
interface Summary {
  readonly items: readonly Exporter[];
  readonly unusual: readonly number[];
  readonly size: number;
}

/** The latest for each structure, from which the next is made by looking only at the items that differ. */
const summaries = new WeakMap<ResolvedPath, Summary>();

/** The signature of a structure, gathered from the exports of its items. Its table is made only if it is used. */
export class Structure implements Signature {
  readonly kind = 'signature';
  /** A name that is defined again counts again. */
  size = 0;
  isOpenEnded = false;
  private mayHideTypes = false;
  private readonly unread: (readonly Exporter[])[] = [];
  private readonly table = new Map<string, Entry>();
  private readonly taken = new Set<Declaration>();

  constructor(readonly self: ResolvedPath) {}

  /** `settle` may replace a value that has weak variables. */
  add(exports: ItemExports, settle?: (value: ValueMember) => ValueMember): void {
    const { size, isOpenEnded, mayHideTypes, hasWeakValues } = tallies.get(exports) ?? this.tally(exports);
    this.size += size;
    this.isOpenEnded ||= isOpenEnded;
    this.mayHideTypes ||= mayHideTypes;
    this.addUncounted(
      settle && hasWeakValues
        ? new Map([...exports].map(([key, own]) => [key, isWeakValue(own) ? settle(own) : own]))
        : exports,
    );
  }

  /** As `add` for each, but quicker when they are much the same items as the last time. */
  addItems(items: readonly Exporter[], settle: (value: ValueMember) => ValueMember): void {
    const { unusual, size } = this.summarise(items);
    this.size += size;
    let from = 0;
    for (const index of unusual) {
      this.unread.push(items.slice(from, index));
      this.add(items[index].exports, settle);
      from = index + 1;
    }
    this.unread.push(items.slice(from));
  }

  /** Counting the members of the modules in it might have to load them. */
  addUncounted(exports: ItemExports): void {
    this.unread.push([{ exports }]);
  }

  get entries(): ReadonlyMap<string, Entry> {
    this.readAll();
    return this.table;
  }

  /** Types that have no name outside it: included ones whose names later types have taken, and those of `open struct … end`. */
  get shadowed(): ReadonlySet<Declaration> {
    if (this.mayHideTypes) this.readAll();
    return this.taken;
  }

  keys(): Iterable<string> {
    return this.entries.keys();
  }

  has(key: string): boolean {
    return this.entries.has(key);
  }

  get(key: string): Member | undefined {
    const entry = this.entries.get(key);
    return entry && memberOf(entry);
  }

  sourceOf(key: string): Module | undefined {
    const entry = this.entries.get(key);
    return entry?.kind === 'projection' ? entry.source : undefined;
  }

  /** The members that have a value at run time. */
  running(): [string, Entry][] {
    return [...this.entries].filter(([key]) => hasRunTimeValue(key));
  }

  private readAll(): void {
    if (this.unread.length > 0) for (const { exports } of this.unread.splice(0).flat()) this.read(exports);
  }

  private read(exports: ItemExports): void {
    exports.forEach((exported, key) => {
      const entry = memberEntry(exported, key);
      const opened = !entry && openedType(exported, key);
      if (opened) this.taken.add(opened);
      if (!entry) return;
      const old = key.startsWith('type ') ? this.get(key) : undefined;
      if (old?.kind === 'type' && old.declaration.home === this.self && !old.declaration.manifest)
        this.taken.add(old.declaration);
      // A name that is defined again moves to the end.
      this.table.delete(key);
      this.table.set(key, entry);
    });
  }

  private summarise(items: readonly Exporter[]): Summary {
    const old = summaries.get(this.self) ?? { items: [], unusual: [], size: 0 };
    let [start, oldEnd, end] = [0, old.items.length, items.length];
    while (start < oldEnd && start < end && old.items[start] === items[start]) start++;
    while (start < oldEnd && start < end && old.items[oldEnd - 1] === items[end - 1]) {
      oldEnd--;
      end--;
    }

    let { size } = old;
    const unusual = old.unusual.filter((index) => index < start);
    for (let index = start; index < oldEnd; index++) size -= this.usualSize(old.items[index]) ?? 0;
    for (let index = start; index < end; index++) {
      const own = this.usualSize(items[index]);
      if (own === undefined) unusual.push(index);
      else size += own;
    }
    for (const index of old.unusual) if (index >= oldEnd) unusual.push(index + end - oldEnd);
    const summary = { items, unusual, size };
    summaries.set(this.self, summary);
    return summary;
  }

  /** None if the item does more than add members. */
  private usualSize({ exports }: Exporter): number | undefined {
    const tally = tallies.get(exports) ?? this.tally(exports);
    return tally.isOpenEnded || tally.mayHideTypes || tally.hasWeakValues ? undefined : tally.size;
  }

  private tally(exports: ItemExports): Tally {
    const tally = { size: 0, isOpenEnded: exports.has(unknownMembersKey), mayHideTypes: false, hasWeakValues: false };
    exports.forEach((exported, key) => {
      const entry = memberEntry(exported, key);
      if (!entry) return void (tally.mayHideTypes ||= openedType(exported, key) !== undefined);
      tally.size += 1 + (key.startsWith('module') ? this.sizeInside(memberOf(entry)) : 0);
      tally.mayHideTypes ||= entry.kind === 'projection';
      tally.hasWeakValues ||= isWeakValue(entry);
    });
    tallies.set(exports, tally);
    return tally;
  }

  private sizeInside(member: Member): number {
    if (member.kind === 'module-type') return sizeOf(member);
    return member.kind === 'module' && isOwnModule(member, this.self) ? sizeOf(member.module.type) : 0;
  }
}

const isWeakValue = (exported: MlExport): exported is ValueMember =>
  exported.kind === 'value' && exported.weakKeys.length > 0 && !exported.doubtful;

function memberEntry(exported: MlExport, key: string): Entry | undefined {
  const entry = key[0] === '#' ? undefined : asEntry(exported);
  return entry && isMember(entry) ? entry : undefined;
}

function openedType(exported: MlExport, key: string): Declaration | undefined {
  if (exported.kind !== 'projection' || !key.startsWith('type ') || !hasRole(exported.module.path, 'self'))
    return undefined;
  const member = memberOf(exported);
  const isOwn = member.kind === 'type' && member.declaration.home === exported.module.path;
  return isOwn && !member.declaration.manifest ? member.declaration : undefined;
}

const isMember = (entry: Entry): boolean =>
  entry.kind === 'projection'
    ? entry.isIncluded
    : !(entry.kind === 'type' ? entry.declaration.isRemoved : 'isRemoved' in entry && entry.isRemoved);
