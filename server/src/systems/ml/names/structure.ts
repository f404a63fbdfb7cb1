import type { Declaration } from '../../../language/types/declaration';
import type { ResolvedPath } from '../../../language/types/path';
import { isOwnModule, sizeOf, type Member, type Module, type Signature } from '../signatures/signature';
import { asEntry, hasRunTimeValue, memberOf, unknownMembersKey, type Entry, type MlExport } from './exports';

/** The signature of a structure, gathered from the exports of its items. */
export class Structure implements Signature {
  readonly kind = 'signature';
  size = 0;
  isOpenEnded = false;
  readonly entries = new Map<string, Entry>();
  /** Its own types that came by `include`, and whose names later types have taken. */
  readonly shadowed = new Set<Declaration>();

  constructor(readonly self: ResolvedPath) {}

  /** Counting the members of the modules in it may have to load them. */
  add(exports: ReadonlyMap<string, MlExport>, counts = true): void {
    exports.forEach((exported, key) => {
      const entry = asEntry(exported);
      if (key === unknownMembersKey) this.isOpenEnded = true;
      if (!entry || key[0] === '#' || !isMember(entry)) return;
      const old = key.startsWith('type ') ? this.get(key) : undefined;
      if (old?.kind === 'type' && old.declaration.home === this.self && !old.declaration.manifest)
        this.shadowed.add(old.declaration);
      // A name that is defined again moves to the end.
      if (!this.entries.delete(key)) this.size++;
      this.entries.set(key, entry);
      if (counts && key.startsWith('module')) this.size += this.sizeInside(memberOf(entry));
    });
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

  private sizeInside(member: Member): number {
    if (member.kind === 'module-type') return sizeOf(member);
    return member.kind === 'module' && isOwnModule(member, this.self) ? sizeOf(member.module.type) : 0;
  }
}

const isMember = (entry: Entry): boolean =>
  entry.kind === 'projection'
    ? entry.isIncluded
    : !(entry.kind === 'type' ? entry.declaration.isRemoved : 'isRemoved' in entry && entry.isRemoved);
