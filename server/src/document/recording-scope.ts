import { keyOf, nameInKey, type Namespace } from '../core/facts';
import type { Definition, Scope, Unit } from '../core/scope';
import { closestNames, mostSlips } from '../core/spelling';
import type { ItemIdentity, SourceFile } from '../core/symbol';
import type { Checked } from '../core/system';
import type { Submission, Testing } from '../core/testing';
import { Budget } from '../core/work';
import type { Document } from './document';
import { includedBy, isIncluded } from './inclusion';
import { exportFor, noteLookup, unitLookup } from './reads';
import type { Reads, Slot } from './slot';
import { checkedMembersOf, isWithin, membersOf, visibleFrom } from './structure';
import { isHiddenFrom } from './submission';
import { atOnce, NotYet, type Included, type OtherFiles } from './surroundings';

/** The item on whose behalf scopes are read. */
export class Reader {
  /** Kept here as well as thrown, in case a system catches it. */
  missing: NotYet | undefined = undefined;

  constructor(
    readonly slot: Slot,
    public reads?: Reads,
    /** Whether its work can be started again when a file that it needs is ready. */
    public canWait = false,
    public budget?: Budget,
  ) {}
}

const sameElements = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((element, index) => element === b[index]);

/** The scope at `slot`. It writes what it is asked into the reads of `reader`. */
export class RecordingScope implements Scope {
  constructor(
    readonly document: Document,
    private readonly slot: Slot,
    readonly reader = new Reader(slot),
    /** In an included text: the scope at the `#use`. */
    private readonly outer = document.surroundings.outer,
  ) {}

  get identity(): ItemIdentity {
    return this.slot.item.identity;
  }

  get previous(): Checked | undefined {
    return this.slot.checked ?? this.slot.inherited;
  }

  get atEnd(): Scope['atEnd'] {
    const { endsFile, nesting, closes } = this.slot;
    return endsFile ? 'file' : closes ? 'structure' : nesting === 'closes' ? 'nothing' : undefined;
  }

  get isToplevel(): boolean {
    return this.document.surroundings.isToplevel ?? false;
  }

  get budget(): Budget {
    return this.reader.budget ?? this.document.surroundings.budget ?? new Budget(Infinity);
  }

  get testing(): Testing | undefined {
    return this.document.surroundings.testing;
  }

  lookup(key: string, part?: string): unknown {
    const { document, slot, reader } = this;
    const found = exportFor(document, key, slot);
    if (slot !== reader.slot) reader.reads?.watches.push(() => exportFor(document, key, slot) === found);
    else if (reader.reads) noteLookup(reader.reads, key, found, part);
    return found ?? this.outerFor(key)?.lookup(key, part);
  }

  dependOn(key: string): void {
    if (this.reader.reads || this.outer) this.lookup(key);
  }

  definition(key: string): Definition | undefined {
    const definer = this.watchSlot(() => this.document.names.definerFor(key, this.slot));
    if (!definer) return this.outerFor(key)?.definition(key);
    const included = includedBy(definer);
    if (!included) return this.definitionAt(definer);
    const scope = this.scopeIn(included, included.slots.at(-1)!, definer);
    return scope.previous!.exports.has(key) ? scope.definitionAt(scope.slot) : scope.definition(key);
  }

  definitionBelow(key: string): Definition | undefined {
    const { document, slot } = this;
    const isBelow = ({ index, home, system }: Slot): boolean =>
      index > slot.index && system === slot.system && isWithin(slot.inside, home);
    return this.definitionAt(this.watchSlot(() => document.names.definers(key).find(isBelow)));
  }

  definitionOf(identity: ItemIdentity): Definition | undefined {
    const scope = this.scopeOf(identity);
    return scope?.definitionAt(scope.slot);
  }

  opening(): Definition | undefined {
    const opener = (): Slot | undefined =>
      this.slot.inside.parent && this.document.slotNumbered(this.slot.inside.opener);
    if (!this.slot.inside.parent && this.outer) return this.outer.opening();
    if (this.slot !== this.reader.slot) return this.definitionAt(this.watchSlot(opener));
    if (this.reader.reads) this.reader.reads.opening = opener()?.checked;
    return this.definitionAt(opener());
  }

  members(): readonly Definition[] {
    if (!this.slot.closes) return [];
    const members = (): Slot[] => membersOf(this.document.slots, this.slot);
    const slots = this.slot === this.reader.slot ? members() : this.watchSlots(members);
    if (this.slot === this.reader.slot && this.reader.reads)
      this.reader.reads.members = slots.map((slot) => slot.checked!);
    return this.expand(slots, (slot) => !slot.home.parent);
  }

  checkedMembers(): readonly Checked[] {
    const { document, slot, reader } = this;
    const plain = slot.closes && slot === reader.slot ? checkedMembersOf(document.slots, slot) : undefined;
    if (!plain?.isOfOneSystem) return this.members().map(({ checked }) => checked);
    if (reader.reads) reader.reads.members = plain.results;
    return plain.results;
  }

  similarNames(namespace: Namespace, name: string): readonly string[] {
    const [{ length }, slips] = [keyOf(namespace, name), mostSlips(name)];
    const keys = (): string[] => this.document.names.keysNear(this.slot, length, slips);
    const own = this.watch(() =>
      closestNames(
        name,
        keys().flatMap((key) => nameInKey(namespace, key) ?? []),
      ),
    );
    return this.outer ? closestNames(name, [...own, ...this.outer.similarNames(namespace, name)]) : own;
  }

  names(namespace: Namespace, most = Infinity): readonly string[] {
    const own = this.watch(() => {
      const names = new Set<string>();
      const add = (_: unknown, key: string): void => {
        const name = nameInKey(namespace, key);
        if (name !== undefined) names.add(name);
      };
      // Most files have few modules, and the walk would reach the top before it had found enough.
      if (namespace === 'module') this.document.names.moduleKeys(this.slot).forEach((key) => add(undefined, key));
      for (const slot of namespace === 'module' ? [] : visibleFrom(this.document.slots, this.slot)) {
        if (names.size >= most) break;
        slot.checked?.exports.forEach(add);
      }
      return [...names].slice(0, most);
    });
    return this.outer ? [...new Set([...own, ...this.outer.names(namespace, most)])].slice(0, most) : own;
  }

  above(since?: ItemIdentity): readonly Definition[] {
    const { document, slot } = this;
    if (since) return this.aboveSince(since);
    const own = this.expand(this.watchSlots(() => document.slots.slice(0, slot.index)));
    return this.outer ? this.outer.above().concat(own) : own;
  }

  get revision(): object {
    return this.outer?.revision ?? this.document.revision;
  }

  dependOnAll(): void {
    const { revision, reader } = this;
    if (reader.reads) reader.reads.asksOutside = true;
    reader.reads?.watches.push(() => this.revision === revision);
  }

  unit(name: string, part?: string): Unit | undefined {
    if (this.outer) {
      const unit = this.outer.unit(name, part);
      return unit?.kind === 'file' && this.submission?.sees(unit.file) === false ? undefined : unit;
    }
    const { files } = this.document.surroundings;
    if (!files) return undefined;
    const found = this.ask((files) => files.unit(name));
    const { reads, slot } = this.reader;
    if (this.slot !== slot) reads?.watches.push(() => files.unit(name) === found);
    else if (reads) noteLookup(reads, unitLookup(name), found, part);
    return found;
  }

  textAbove(): string {
    return this.document.text.slice(0, this.slot.start);
  }

  unitNames(): readonly string[] {
    return this.outer?.unitNames() ?? this.watchOutside((files) => files.unitNames());
  }

  ownInterface(): unknown {
    const parts = (unit: Unit | undefined): unknown[] => [unit?.kind === 'file' ? unit.export : undefined, unit?.kind];
    return this.watchOutside((files) => parts(files.ownInterface()))[0];
  }

  implementationOf(file: SourceFile): Definition | undefined {
    if (this.outer) return this.outer.implementationOf(file);
    const [document] = this.watchOutside((files) => [files.implementationOf(file)]);
    const ending = document?.slots.at(-1);
    return ending?.endsFile ? this.definitionOf(ending.item.identity) : undefined;
  }

  /** For a `#use`. What a toplevel has included stays as it was, whatever becomes of the file. */
  include(name: string, from?: string): Included {
    if (this.outer instanceof RecordingScope) return this.outer.include(name, from ?? this.includedPath);
    const { files } = this.document.surroundings;
    const found = this.ask((files) => files.include(name, from));
    if (!files || !found) return { problem: 'This text is not saved in a folder, so it has no files to include.' };
    const content = (one: Included): string[] => ('text' in one ? [one.path, one.text] : [one.problem]);
    if (!this.isToplevel)
      this.reader.reads?.watches.push(() => sameElements(content(files.include(name, from)), content(found)));
    return found;
  }

  private aboveSince({ file, item }: ItemIdentity): readonly Definition[] {
    const last = file === this.identity.file ? this.document.slotNumbered(item) : undefined;
    if (last) return this.expand(this.document.slots.slice(last.index + 1, this.slot.index));
    const all = this.above();
    return all.slice(all.findIndex(({ scope: { identity } }) => identity.file === file && identity.item === item) + 1);
  }

  /** If this text is a submission that the tests include. */
  private get submission(): Submission | undefined {
    const submission = this.testing?.submission;
    return submission?.path === this.includedPath ? submission : undefined;
  }

  private outerFor(key: string): Scope | undefined {
    const { outer } = this;
    return outer && this.submission && isHiddenFrom(this.submission, key, outer) ? undefined : outer;
  }

  private get includedPath(): string | undefined {
    const { file } = this.identity;
    return isIncluded(file) ? file.path : undefined;
  }

  /** The scope of an item in any file, which reads on behalf of the same reader. */
  private scopeOf({ file, item }: ItemIdentity): RecordingScope | undefined {
    let around: RecordingScope | undefined;
    if (file === this.identity.file) around = this.scopeAt(this.slot);
    else if (this.outer instanceof RecordingScope) return this.outer.scopeOf({ file, item });
    else if (isIncluded(file)) {
      const host = this.scopeOf(file.includedAt);
      const included = host && includedBy(host.slot);
      around = included && host.scopeIn(included, included.slots[0], host.slot);
    } else {
      const [other] = this.watchOutside((files) => [files.documentOf(file)]);
      around = other && new RecordingScope(other, other.slots[0], this.reader);
    }
    const slot = around?.watchSlot(() => around.document.slotNumbered(item));
    return slot && around!.scopeAt(slot);
  }

  private scopeAt(slot: Slot): RecordingScope {
    return new RecordingScope(this.document, slot, this.reader, this.outer);
  }

  private scopeIn(included: Document, slot: Slot, host: Slot): RecordingScope {
    return new RecordingScope(included, slot, this.reader, this.scopeAt(host));
  }

  private definitionAt(slot: Slot | undefined): Definition | undefined {
    return (
      slot?.checked && { item: slot.checked.reread ?? slot.item, checked: slot.checked, scope: this.scopeAt(slot) }
    );
  }

  /** A `#use` stands for the wanted items of its file. The `#system` line is an item of another system. */
  private expand(slots: readonly Slot[], isWanted?: (slot: Slot) => boolean, into: Definition[] = []): Definition[] {
    for (const slot of slots) {
      if (slot.system === this.document.system) {
        if (slot.checked) into.push(this.definitionAt(slot)!);
        continue;
      }
      const included = includedBy(slot);
      if (!included) continue;
      const inner = isWanted ? included.slots.filter(isWanted) : included.slots;
      this.scopeIn(included, included.slots[0], slot).expand(inner, isWanted, into);
    }
    return into;
  }

  private ask<T>(question: (files: OtherFiles) => T): T | undefined {
    const { files } = this.document.surroundings;
    if (!files) return undefined;
    const { reader } = this;
    if (reader.reads) reader.reads.asksOutside = true;
    try {
      return question(files);
    } catch (thrown) {
      if (!(thrown instanceof NotYet)) throw thrown;
      if (!reader.canWait) return atOnce(() => question(files));
      throw (reader.missing ??= thrown);
    }
  }

  private watchOutside<T>(read: (files: OtherFiles) => readonly T[]): readonly T[] {
    const { files } = this.document.surroundings;
    const answer = this.ask(read) ?? [];
    if (files) this.reader.reads?.watches.push(() => sameElements(read(files), answer));
    return answer;
  }

  private watchSlot(find: () => Slot | undefined): Slot | undefined {
    const slot = find();
    const checked = slot?.checked;
    this.reader.reads?.watches.push(() => find()?.checked === checked);
    return slot;
  }

  private watchSlots(find: () => readonly Slot[]): readonly Slot[] {
    if (this.reader.reads) this.watch(() => find().map(({ checked }) => checked));
    return find();
  }

  private watch<T>(read: () => readonly T[]): readonly T[] {
    const answer = read();
    this.reader.reads?.watches.push(() => sameElements(read(), answer));
    return answer;
  }
}
