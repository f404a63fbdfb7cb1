import { error } from '../core/diagnostic';
import { noFacts, type Facts } from '../core/facts';
import { limits, tooDeep } from '../core/limits';
import { forgiveAllocation, noteAllocation, OutOfMemory } from '../core/memory';
import type { FileView } from '../core/scope';
import { partitionPoint } from '../core/sorted';
import { applyEdits, type Span, type TextEdit } from '../core/span';
import type { ItemIdentity, SourceFile } from '../core/symbol';
import type { Checked, Finished, ItemContext, OutlineEntry, System } from '../core/system';
import { runToEnd, type Work } from '../core/work';
import { allowanceOf, followAllowance, settleAllowance, within } from './allowance';
import { checkedWith, contain, firstLineOf, type BugLog } from './containment';
import { SystemChoice } from './directive';
import { includedBy, inclusionIn, isIncluded } from './inclusion';
import { ItemList } from './item-list';
import { ItemReader, refusedWhole, type Grammar } from './item-reader';
import type { NameTable } from './name-table';
import { stillHolds } from './reads';
import { Reader, RecordingScope } from './recording-scope';
import { mergeDamage, reparse, type Damage } from './reparse';
import { noReads, type Reads, type Slot } from './slot';
import { alone, atOnce, NotYet, patiently, whenReady, type Surroundings } from './surroundings';

const rethrow: BugLog = (bug) => {
  throw bug;
};

/** An item, and the document that it is in. */
export interface Site {
  readonly document: Document;
  readonly slot: Slot;
}

/**
 * A text as a list of items, each parsed and checked again only when it has to be. An edit only notes the damage;
 * `check` and `finish` do the work. Either may be abandoned at any yield, and must be after an edit, or after
 * `surroundingsChanged`.
 */
export class Document {
  system: System;
  /** How many items have been parsed, checked and finished so far. */
  readonly counts = { parsed: 0, checked: 0, finished: 0 };
  readonly file: FileView;
  /** Another object after each change to it or to its surroundings. */
  revision = {};

  private readonly grammar: Grammar;
  private items: ItemList;
  private damage: Damage | undefined;
  /** The first reading is under way, and no edit has come in between. */
  private isReading = true;
  private isReadOnce: boolean;
  private warnings = 0;
  private areSurroundingsNew = true;
  private wantsEnding = false;
  /** The slots before this index have their slow results up to date. */
  private finishedUpTo = 0;
  private version = {};

  constructor(
    public text: string,
    systems: readonly System[] | Grammar,
    readonly log: BugLog = rethrow,
    readonly surroundings: Surroundings = alone,
  ) {
    this.grammar = 'choice' in systems ? systems : grammarOf(new SystemChoice(systems), this.source.isInterface, log);
    this.system = this.grammar.choice.choose('').system;
    this.items = new ItemList(this.source);
    this.isReadOnce = surroundings.isReadOnce ?? false;
    this.damage = { start: 0, oldEnd: 0, newEnd: text.length };
    const version = (): object => this.version;
    this.file = {
      exportsOf: (key) => this.names.definers(key).map((slot) => slot.checked?.exports.get(key)),
      get version() {
        return version();
      },
    };
  }

  /** They tile the text. Those that are supplied have none of it. */
  get slots(): Slot[] {
    return this.items.slots;
  }

  get names(): NameTable {
    return this.items.names;
  }

  get source(): SourceFile {
    return this.surroundings.source;
  }

  /** A caller that already has the resulting text can pass it. */
  edit(edit: TextEdit, result = applyEdits(this.text, [edit])): void {
    this.text = result;
    forgiveAllocation();
    this.damage = mergeDamage(this.damage, {
      start: edit.start,
      oldEnd: edit.end,
      newEnd: edit.start + edit.text.length,
    });
    this.isReading &&= this.slots.length === 0;
    this.finishedUpTo = 0;
    this.revision = {};
    this.surroundings.files?.edited(this);
  }

  /** Call when what it has read of other files may have changed. */
  surroundingsChanged(): void {
    this.areSurroundingsNew = true;
    this.finishedUpTo = 0;
    this.revision = {};
    this.forgetFacts();
  }

  /** From now on it has an item that closes the file, and so exports the file as a module. */
  needEnding(): void {
    this.wantsEnding = true;
    if (!this.damage) this.supplyEnding();
  }

  get ending(): Slot | undefined {
    const last = this.slots.at(-1);
    return last?.endsFile ? last : undefined;
  }

  get isChecked(): boolean {
    return !this.damage && !this.areSurroundingsNew && this.items.checkedUpTo === this.slots.length;
  }

  get isFinished(): boolean {
    return this.isChecked && this.finishedUpTo === this.slots.length;
  }

  /** From 0 to 1. */
  get progress(): number {
    const checked = (this.slots[this.items.checkedUpTo - 1]?.end ?? 0) / (this.text.length || 1);
    return (Math.min(checked, 1) + this.finishedUpTo / (this.slots.length || 1)) / 2;
  }

  *parse(): Work<void> {
    while (this.damage) {
      const { damage } = this;
      this.isReading = false;
      yield* this.indexReaders();
      const old = { slots: this.items.written, system: this.system };
      let splice;
      try {
        splice = yield* reparse(this.text, old, damage, this.grammar);
      } catch (thrown) {
        return this.refuseFor(thrown);
      }
      // Work on another file that needs this one may have got there first.
      if (this.damage !== damage) continue;
      this.counts.parsed += splice.slots.length;
      this.items.replace(splice, damage.newEnd - damage.oldEnd);
      this.system = splice.system;
      this.damage = undefined;
      this.version = {};
      this.supplyEnding();
    }
  }

  /** Brings the types up to date, for the items that start at or before `offset`. */
  check(offset = Infinity): Work<void> {
    return this.surroundings.files ? patiently(() => this.advance(offset)) : this.advance(offset);
  }

  /** As `check`, but it throws `NotYet` where it needs another file, and can be called again to go on. */
  *advance(offset = Infinity): Work<void> {
    try {
      if (this.isReading) yield* this.readAndCheck();
      yield* this.checkUpTo(offset);
    } catch (thrown) {
      this.refuseFor(thrown);
      yield* this.checkUpTo(offset);
    }
  }

  private *checkUpTo(offset: number): Work<void> {
    yield* this.parse();
    const { items } = this;
    if (this.areSurroundingsNew) {
      this.wantsEnding ||= this.surroundings.files?.hasInterface() ?? false;
      if (this.surroundings.files && !this.isReadOnce) yield* this.indexReaders();
      if (this.surroundings.files) items.suspectOutsideReads();
      this.supplyEnding();
      this.areSurroundingsNew = false;
    }
    while (items.checkedUpTo < items.slots.length && items.slots[items.checkedUpTo].start <= offset) {
      const slot = items.slots[items.checkedUpTo];
      if (slot.closes && items.touched.delete(slot.inside)) slot.suspect = true;
      if (!followAllowance(slot, items.slots[slot.index - 1])) slot.suspect = slot.isStale = true;
      const isInDoubt = !slot.reads || slot.suspect;
      if (isInDoubt && (!slot.reads || slot.isStale || !stillHolds(this, slot, slot.reads))) this.checkSlot(slot);
      // Its types need only a part of a module, but a hover shows all of it.
      else if (isInDoubt && slot.reads!.parts) items.facts.forget(slot);
      slot.suspect = false;
      items.checkedUpTo++;
      if (isInDoubt) yield;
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
        const { finished } = slot;
        if (finished && !(wanted && (yield* whenReady(() => stillHolds(this, slot, finished.reads))))) {
          slot.finished = undefined;
          this.items.facts.forget(slot);
        }
        if (wanted && !slot.finished) yield* patiently(() => this.finishSlot(slot));
      }
      this.finishedUpTo = Math.max(this.finishedUpTo, slot.index + 1);
    }
  }

  /** Finishes one checked item out of turn, unless it has been finished. */
  *finishOne(slot: Slot): Work<void> {
    if (slot.checked?.finish && !this.finishedOf(slot) && !this.isFinished)
      yield* patiently(() => this.finishSlot(slot));
  }

  /** Does all the work at once. */
  settle(): this {
    runToEnd(this.finish());
    return this;
  }

  /** The same for a new document that is only reported on: see `Surroundings.isReadOnce`. */
  settleOnce(): this {
    this.isReadOnce ||= this.slots.length === 0;
    return this.settle();
  }

  indexReaders(): Work<void> {
    return this.items.indexReaders();
  }

  /** The slot's slow results, unless they are still to come. */
  finishedOf(slot: Slot): Finished | undefined {
    const { finished } = slot;
    if (!finished) return undefined;
    try {
      return slot.index < this.finishedUpTo || stillHolds(this, slot, finished.reads) ? finished.result : undefined;
    } catch (thrown) {
      if (thrown instanceof NotYet) return undefined;
      throw thrown;
    }
  }

  /** An item ends with a token and the next starts with blanks, so a cursor on the border belongs to the first. */
  slotAt(offset: number): Slot {
    return this.slots[partitionPoint(this.slots, (slot) => slot.end < Math.min(offset, this.slots.at(-1)!.end))];
  }

  slotsIn({ start, end }: Span): Slot[] {
    return this.slots.slice(this.slotAt(start).index, this.slotAt(end).index + 1);
  }

  slotNumbered(number: number): Slot | undefined {
    return this.items.slotNumbered(number);
  }

  /** The item with this identity, in this document or in one that it depends on. */
  siteOf({ file, item }: ItemIdentity): Site | undefined {
    const document = this.documentOf(file);
    const slot = document?.slotNumbered(item);
    return slot && { document: document!, slot };
  }

  contextOf(slot: Slot): ItemContext {
    const scope = new RecordingScope(this, slot);
    const facts = (): Facts => this.factsOf(slot);
    const restOfLine = (): string => /^[^\r\n]*\r?\n?/.exec(this.text.slice(slot.end))![0];
    const checked = slot.checked!;
    return { item: checked.reread ?? slot.item, checked, scope, file: this.file, facts, restOfLine };
  }

  /** An editor shows no module's signature, and one can be costly. */
  outlineOf(slot: Slot, file = this.file, isForEditor = false): readonly OutlineEntry[] {
    try {
      const opener = slot.closes && !slot.endsFile ? this.slotNumbered(slot.inside.opener) : undefined;
      return slot.checked!.outline(file, isForEditor ? 0 : slot.end - (opener ?? slot).start);
    } catch (thrown) {
      contain(thrown, slot.item.text, this.log);
      return [];
    }
  }

  factsOf(slot: Slot): Facts {
    return this.items.facts.of(slot, () => {
      try {
        return (this.finishedOf(slot)?.retold ?? slot.checked!).facts(new RecordingScope(this, slot), this.file);
      } catch (thrown) {
        contain(thrown, slot.item.text, this.log);
        return noFacts;
      }
    });
  }

  forgetFacts(): void {
    this.items.facts.clear();
  }

  /** A copy to edit, to see what a change would do. It is of no use once this document has been edited. */
  fork(): Document {
    runToEnd(this.indexReaders());
    const fork = new Document(this.text, this.grammar, this.log, this.surroundings);
    fork.items = this.items.fork();
    if (!this.isChecked) fork.names.detach();
    fork.system = this.system;
    fork.damage = undefined;
    fork.isReading = fork.isReadOnce = false;
    fork.areSurroundingsNew = this.areSurroundingsNew;
    fork.wantsEnding = this.wantsEnding;
    return fork;
  }

  private documentOf(file: SourceFile): Document | undefined {
    if (file === this.source) return this;
    const { files, outer } = this.surroundings;
    if (outer instanceof RecordingScope) return outer.document.documentOf(file);
    if (!isIncluded(file)) return atOnce(() => files?.documentOf(file));
    const host = this.siteOf(file.includedAt);
    return host && includedBy(host.slot);
  }

  /**
   * The first time, each item is checked as soon as it is parsed, and most trees are then dropped while they are still
   * cheap to collect. The text that is yet to be read counts as inserted, so an edit may come at any point.
   */
  private *readAndCheck(): Work<void> {
    const { text, items } = this;
    const reader = new ItemReader(text, text.length, this.grammar);
    this.system = this.grammar.choice.choose(text).system;
    while (this.isReading) {
      const slot = reader.read(this.slots.at(-1));
      items.prepare(slot);
      followAllowance(slot, this.slots.at(-1));
      const reads = this.isReadOnce ? undefined : noReads();
      const checked = this.checkContained(slot, reads);
      items.append(slot, checked, reads);
      this.counts.parsed++;
      if (this.isReadOnce && slot.isSound) {
        this.warnings += checked.diagnostics.filter(({ severity }) => severity === 'warning').length;
      }
      if (checked.isDetached) slot.item.dropTree();
      this.isReading = slot.end < text.length;
      this.damage = { start: slot.end, oldEnd: slot.end, newEnd: text.length };
      // An `end` too few or too many leaves the damage, so that `parse` lays the items out.
      if (!this.isReading && items.confirmBalance()) this.damage = undefined;
      this.version = {};
      yield;
    }
  }

  private refuseFor(thrown: unknown): void {
    if (!(thrown instanceof OutOfMemory)) throw thrown;
    this.refuse(thrown.message);
  }

  /** Lets go of all the items, and has one `too-large` error in their place. The next edit reads them again. */
  refuse(message: string): void {
    const { items, text } = this;
    const slots = [refusedWhole(text, message)];
    items.replace({ from: 0, to: items.written.length, slots }, 0);
    this.damage = undefined;
    this.isReading = false;
    this.finishedUpTo = 0;
    this.version = {};
    this.supplyEnding();
  }

  private supplyEnding(): void {
    if (this.wantsEnding && !this.ending && this.system.ending !== undefined) this.items.addEnding(this.system);
  }

  private checkContained(slot: Slot, reads: Reads | undefined): Checked {
    const allowance = allowanceOf(slot, this.surroundings.budget);
    const reader = new Reader(slot, reads, true, allowance);
    let checked: Checked;
    noteAllocation(10);
    try {
      if (slot.inside.depth > limits.nesting) return checkedWith([]);
      if (slot.home.depth > limits.nesting) throw tooDeep();
      checked = slot.system.check(slot.item, new RecordingScope(this, slot, reader), this.warnings >= limits.warnings);
      const signature = slot.endsFile ? this.surroundings.files?.ownInterface() : undefined;
      if (signature?.kind === 'problem') {
        const own = {
          ...error(signature.code, firstLineOf(this.slots[0].item.text), signature.message),
          item: this.slots[0].item,
        };
        checked = { ...checkedWith([own]), exports: checked.exports };
      }
    } catch (thrown) {
      if (thrown instanceof NotYet || reader.missing) throw reader.missing ?? thrown;
      if (thrown instanceof OutOfMemory) throw thrown;
      checked = checkedWith([contain(thrown, slot.item.text, this.log)]);
    }
    if (reader.missing) throw reader.missing;
    // An included text keeps this scope.
    reader.reads = reader.budget = undefined;
    reader.canWait = false;
    settleAllowance(slot, allowance);
    this.counts.checked++;
    return checked;
  }

  private checkSlot(slot: Slot): void {
    const reads = this.isReadOnce ? undefined : noReads();
    this.items.update(slot, this.checkContained(slot, reads), reads);
    this.version = {};
  }

  private *finishSlot(slot: Slot): Work<void> {
    const checked = slot.checked!;
    const reads = noReads();
    const reader = new Reader(slot, reads, true);
    let result: Finished;
    try {
      const { budget } = this.surroundings;
      const work = checked.finish!(new RecordingScope(this, slot, reader));
      result = yield* budget ? within(budget, work) : work;
    } catch (thrown) {
      if (reader.missing) throw reader.missing;
      const failure = contain(thrown, slot.item.text, this.log);
      result = { diagnostics: checked.query ? [...checked.diagnostics, failure] : checked.diagnostics };
    }
    if (reader.missing) throw reader.missing;
    this.counts.finished++;
    slot.finished = { result, reads };
    if (result.retold) this.items.facts.forget(slot);
    yield;
  }
}

function grammarOf(choice: SystemChoice, isInterface: boolean, log: BugLog): Grammar {
  const inclusions = new Map<System, System>();
  const inclusion = (host: System): System => {
    const open = (text: string, surroundings: Surroundings): Document =>
      new Document(text, grammarOf(choice.preferring(host), isInterface, log), log, surroundings);
    if (!inclusions.has(host)) inclusions.set(host, inclusionIn(host, open));
    return inclusions.get(host)!;
  };
  return { choice, isInterface, log, inclusion };
}
