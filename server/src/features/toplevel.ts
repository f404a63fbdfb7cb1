import { isError } from '../core/diagnostic';
import { keyOf } from '../core/facts';
import { shift } from '../core/span';
import type { Session, System, Terminal, Token } from '../core/system';
import { runToEnd, type Work } from '../core/work';
import { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnosticsOf, inFile, type FileDiagnostic } from './diagnostics';
import type { FileSpan } from './places';
import { isObstacle, runDocument, runItem, type RunObserver } from './run';

/** The entries that have been accepted are one document, which grows at its end. */
export class Toplevel {
  private readonly sessions = new Map<System, Session | undefined>();
  /** The text before this offset stays, whatever becomes of the current entry. */
  private kept = 0;

  constructor(
    private readonly document: Document,
    private readonly terminal: Terminal,
  ) {}

  /** Whether the text ends with `;;` or an empty line, outside any string or comment. */
  isComplete(entry: string): boolean {
    if (!entry.includes(';;') && !/\n\s*\n$/.test(entry)) return false;
    const tokens = tokensOf(this.parsed(entry));
    if (tokens.some(({ open }) => open)) return false;
    const last = tokens.findLast(({ kind }) => kind !== 'comment');
    return /\n\s*\n$/.test(entry) || (last !== undefined && entry.slice(0, last.end).endsWith(';;'));
  }

  /** For a prompt at which `;;` may be left out: whether the text breaks off, so that another line could complete it. */
  isUnfinished(entry: string): boolean {
    if (this.isComplete(entry)) return false;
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

  /** `report` gets problems with offsets in the entry. Call `discardRest` afterwards, also if the work is abandoned. */
  *enter(entry: string, report: (problem: FileDiagnostic) => void): Work<boolean> {
    const { document, terminal } = this;
    const start = (this.kept = document.text.length);
    document.edit({ start, end: start, text: entry });
    yield* document.finish();
    const slots = document.slots.filter((slot) => slot.end > start);
    const found = slots.flatMap((slot) => this.problemsOf(slot, start));
    found.forEach((problem) => report(problem));
    if (found.some(isError)) return false;
    for (const slot of slots) {
      if (mustStay(slot)) this.kept = slot.end;
      if (!(yield* runItem(document, slot, this.session(), terminal, start))) return false;
      this.kept = slot.end;
    }
    return true;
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

  /** Placed in the entry that begins at `start`. A failed query is left to `runItem`. */
  private problemsOf(slot: Slot, start: number): FileDiagnostic[] {
    const inEntry = <Place extends FileSpan>(places: readonly Place[]): Place[] =>
      places.flatMap((place) =>
        place.file ? place : place.start >= start ? { ...place, ...shift(place, -start) } : [],
      );
    return diagnosticsOf(this.document, slot)
      .map((diagnostic) => inFile(this.document, slot, diagnostic))
      .filter((found) => (isObstacle(found) || found.severity === 'warning') && !this.concernsOnlyFiles(found, slot))
      .map((found) => ({
        ...found,
        start: Math.max(found.start - start, 0),
        end: Math.max(found.end - start, 0),
        related: inEntry(found.related),
        suspects: inEntry(found.suspects),
      }));
  }

  /** Here a later entry may yet settle a weak type, and a type or an exception may be declared anew. */
  private concernsOnlyFiles({ code, start, end }: FileDiagnostic, slot: Slot): boolean {
    if (code !== 'duplicate') return code === 'weak-type';
    const { scope, checked } = this.document.contextOf(slot);
    const name = this.document.text.slice(start, end);
    return [keyOf('type', name), keyOf('constructor', name)].some(
      (key) => checked.exports.has(key) && scope.lookup(key),
    );
  }
}

const tokensOf = ({ slots }: Document): Token[] =>
  slots.flatMap((slot) => slot.system.tokens(slot.item).map((token) => ({ ...token, ...shift(token, slot.start) })));

/** An item that fails defines nothing, but what it has settled about earlier types must go on holding. */
const mustStay = (slot: Slot): boolean =>
  !slot.checked!.query && [...slot.checked!.exports.keys()].some((key) => key.startsWith('#'));
