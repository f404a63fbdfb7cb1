import { isError, type Code } from '../core/diagnostic';
import { shift, type Span } from '../core/span';
import type { Session, System, Terminal, Token } from '../core/system';
import { quote } from '../core/text';
import { codeStart } from '../core/trivia';
import { runToEnd, type Work } from '../core/work';
import { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { linked } from '../project/program';
import { diagnosticsOf, inFile, type FileDiagnostic } from './diagnostics';
import type { FileSpan } from './places';
import { isObstacle, runDocument, runItem, type RunObserver } from './run';

type Report = (problem: FileDiagnostic) => void;

/** The entries that have been accepted are one document, which grows at its end. */
export class Toplevel {
  private readonly sessions = new Map<System, Session | undefined>();
  /** The text before this offset stays, whatever becomes of the current entry. */
  private kept = 0;

  constructor(
    private readonly document: Document,
    private readonly terminal: Terminal,
  ) {}

  /** Whether the text ends with `;;` or an empty line, outside any string, comment or structure. Two empty lines end a structure too. */
  isComplete(entry: string): boolean {
    if (!entry.includes(';;') && !/\n\s*\n$/.test(entry)) return false;
    const probe = this.parsed(entry);
    const tokens = tokensOf(probe);
    if (tokens.some(({ open }) => open)) return false;
    if (probe.slots.some(({ isSupplied }) => isSupplied)) return /\n\s*\n\s*\n$/.test(entry);
    const last = tokens.findLast(({ kind }) => kind !== 'comment');
    return /\n\s*\n$/.test(entry) || (last !== undefined && entry.slice(0, last.end).endsWith(';;'));
  }

  /** For a prompt at which `;;` may be left out: whether Enter after the text should only start a new line. */
  isUnfinished(entry: string): boolean {
    if (this.isComplete(`${entry}\n`)) return false;
    // An entry of several lines may look whole and still lack a case, or an `else`.
    if (entry.trimStart().includes('\n')) return true;
    const probe = this.parsed(entry);
    return tokensOf(probe).some(({ open }) => open) || probe.slots.some(({ item }) => item.errors.length > 0);
  }

  /** Runs the document as a program, and keeps what that defines. Call `discardRest` afterwards. */
  *load(observer: RunObserver): Work<boolean> {
    yield* this.document.finish();
    return yield* runDocument(this.document, this.terminal, {
      ...observer,
      session: this.session(),
      ran: (slot) => void (this.kept = slot.end),
    });
  }

  /**
   * Takes the phrases between `;;` one by one, up to the first that has an error, unless the entry is a whole file. `report` gets
   * problems with offsets in the entry. Call `discardRest` afterwards, also if the work is abandoned.
   */
  *enter(entry: string, report: Report, isFile = false): Work<boolean> {
    const origin = (this.kept = this.document.text.length);
    const phrases = isFile ? [entry] : this.phrasesOf(entry);
    let succeeded = true;
    for (const [index, phrase] of phrases.entries()) {
      const command = commandIn(phrase);
      if (command) {
        if (!(yield* this.obey(command, phrase, origin, report))) return false;
        continue;
      }
      const slots = yield* this.accept(phrase, origin, report);
      if (!slots) return false;
      if (yield* this.runSlots(slots, origin)) continue;
      succeeded = false;
      if (index < phrases.length - 1) this.blankRest();
    }
    return succeeded;
  }

  /** Drops what has not run of a phrase but for its `;;`, so that later phrases keep their places in the entry. */
  private blankRest(): void {
    const { text } = this.document;
    const end = Math.max(text.length - ';;'.length, this.kept);
    this.document.edit({ start: this.kept, end, text: blank(text.slice(this.kept, end)) });
  }

  discardRest(): void {
    const { text } = this.document;
    const ended = this.kept === 0 || /;;\n$/.test(text.slice(0, this.kept));
    this.document.edit({ start: this.kept, end: text.length, text: ended ? '' : '\n;;\n' });
    this.kept = this.document.text.length;
  }

  *close(): Work<void> {
    for (const session of this.sessions.values()) if (session?.close) yield* session.close();
  }

  private phrasesOf(entry: string): string[] {
    const ends = [0];
    for (const { system, item, start, inside } of entry.includes(';;') ? this.parsed(entry).slots : []) {
      const first = system.tokens(item).find(({ kind }) => kind !== 'comment');
      const isLast = codeStart(entry, start) === entry.length;
      if (first && item.text.startsWith(';;', first.start) && !inside.parent && !isLast)
        ends.push(start + first.start + 2);
    }
    return ends.map((start, index) => entry.slice(start, ends[index + 1]));
  }

  /** Adds the text to the document, and gives its items unless they have errors. */
  private *accept(text: string, origin: number, report: Report): Work<Slot[] | undefined> {
    const { document } = this;
    const start = document.text.length;
    document.edit({ start, end: start, text });
    yield* document.finish();
    const slots = document.slots.filter((slot) => slot.end > start);
    const found = slots.flatMap((slot) => this.problemsOf(slot, origin));
    found.forEach((problem) => report(problem));
    if (found.some(isError)) return undefined;
    yield* linked(document);
    return slots;
  }

  private *runSlots(slots: readonly Slot[], origin: number): Work<boolean> {
    for (const slot of slots) {
      // A structure stays only as a whole.
      const isWhole = !slot.home.parent;
      if (isWhole && mustStay(slot)) this.kept = slot.end;
      if (!(yield* runItem(this.document, slot, this.session(), this.terminal, origin))) return false;
      if (isWhole) this.kept = slot.end;
    }
    return true;
  }

  /** The document gets the phrase without its `#name`, so that later phrases keep their places in the entry. */
  private *obey(
    { name, argument, keyword, sort }: Command,
    phrase: string,
    origin: number,
    report: Report,
  ): Work<boolean> {
    const { document, terminal } = this;
    const fail = (code: Code, message: string): boolean => {
      const place = shift(keyword, document.text.length - origin);
      report({ ...place, code, severity: 'error', message, related: [], suspects: [] });
      return false;
    };
    if (name !== 'untrace_all' && argument === '')
      return fail('syntax', `\`#${name}\` needs a name, as in \`#${name} f\`.`);
    const session = this.session();
    if (name !== 'show' && !session?.trace)
      return fail('unsupported', `The system \`${document.system.name}\` has no \`#${name}\`.`);

    if (name === 'trace' || name === 'untrace') {
      const slots = yield* this.accept(blank(phrase.slice(0, keyword.end)) + phrase.slice(keyword.end), origin, report);
      if (slots) yield* session!.trace!(document.contextOf(slots[0]), name === 'trace');
      return slots !== undefined;
    }
    if (name === 'untrace_all') session!.untraceAll?.();
    else {
      const lines = (yield* this.declarationsOf(argument)).filter((line) => sort?.test(line) ?? true);
      if (lines.length === 0) return fail('unbound', `Nothing is called ${quote(argument)}.`);
      terminal.write('stdout', lines.map((line) => `${line}\n`).join(''));
    }
    return (yield* this.accept(blank(phrase), origin, report)) !== undefined;
  }

  private *declarationsOf(name: string): Work<readonly string[]> {
    const { document } = this;
    yield* document.check();
    const { scope, file } = document.contextOf(document.slots.at(-1)!);
    if (document.system.show) return document.system.show(name, scope, file);
    const entries = scope.above().flatMap(({ checked }) => checked.outline(file));
    const latest = new Map(
      entries.filter((entry) => entry.name === name).map((entry) => [entry.role === 'type', entry]),
    );
    return [...latest.values()].flatMap(({ signature }) => signature ?? []);
  }

  private session(): Session | undefined {
    const { system } = this.document;
    if (!this.sessions.has(system)) this.sessions.set(system, system.startSession?.(this.terminal));
    return this.sessions.get(system);
  }

  private parsed(entry: string): Document {
    const probe = new Document(entry, [this.document.system]);
    runToEnd(probe.parse());
    return probe;
  }

  /** Placed in the entry that begins at `start`. A failed query is left to `runItem`, and a weak type to later entries. */
  private problemsOf(slot: Slot, start: number): FileDiagnostic[] {
    const inEntry = <Place extends FileSpan>(places: readonly Place[]): Place[] =>
      places.flatMap((place) =>
        place.file ? place : place.start >= start ? { ...place, ...shift(place, -start) } : [],
      );
    return diagnosticsOf(this.document, slot)
      .map((diagnostic) => inFile(this.document, slot, diagnostic))
      .filter((found) => isObstacle(found) || found.severity === 'warning')
      .filter(({ code }) => code !== 'weak-type')
      .map((found) => ({
        ...found,
        start: Math.max(found.start - start, 0),
        end: Math.max(found.end - start, 0),
        related: inEntry(found.related),
        suspects: inEntry(found.suspects),
      }));
  }
}

/** What only a toplevel understands. */
interface Command {
  readonly name: 'show' | 'trace' | 'untrace' | 'untrace_all';
  readonly keyword: Span;
  readonly argument: string;
  /** For `#show_type` and its kin: how the wanted declarations start. */
  readonly sort?: RegExp;
}

const sorts: Readonly<Record<string, RegExp | undefined>> = {
  val: /^val /,
  type: /^(type|and) /,
  constructor: /^(type|and|exception) /,
  exception: /^exception /,
  module: /^module (?!type )/,
  module_type: /^module type /,
};

function commandIn(phrase: string): Command | undefined {
  const start = codeStart(phrase);
  const [keyword, name, sort] =
    /^#(show|trace|untrace|untrace_all)(?:(?<=show)_(\w+))?\b/.exec(phrase.slice(start)) ?? [];
  if (!keyword || (sort && !Object.hasOwn(sorts, sort))) return undefined;
  const end = start + keyword.length;
  return {
    name: name as Command['name'],
    keyword: { start, end },
    sort: sorts[sort],
    argument: phrase
      .slice(end)
      .replace(/;;[^]*/, '')
      .trim(),
  };
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

const tokensOf = ({ slots }: Document): Token[] =>
  slots.flatMap((slot) => slot.system.tokens(slot.item).map((token) => ({ ...token, ...shift(token, slot.start) })));

/** An item that fails defines nothing, but what it has settled about earlier types must go on holding. */
const mustStay = (slot: Slot): boolean =>
  !slot.checked!.query && [...slot.checked!.exports.keys()].some((key) => key.startsWith('##'));
