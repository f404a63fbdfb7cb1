import { homedir } from 'node:os';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { runInNewContext } from 'node:vm';
import { version } from '../../../package.json';
import { isError } from '../core/diagnostic';
import { keyOf } from '../core/facts';
import { shift, type Span } from '../core/span';
import type { Session, System } from '../core/system';
import { runToEnd, type Work } from '../core/work';
import { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnosticsOf, inFile, type FileDiagnostic } from '../features/diagnostics';
import { isObstacle, runItem } from '../features/run';
import { BadCall, exitCodes, parseOptions, type Command } from './command';
import { documentOf } from './open-source';
import { DiagnosticRenderer } from './render-diagnostic';
import { History, prompt } from './repl-prompt';
import { ProcessTerminal } from './run';
import { readSource } from './source-file';
import { painterFor } from './terminal';

class ReplTerminal extends ProcessTerminal {
  private isInLine = false;

  override write(stream: 'stdout' | 'stderr', text: string): void {
    super.write(stream, text);
    if (text !== '') this.isInLine = !text.endsWith('\n');
  }

  /** The prompt would erase an unfinished line. */
  endLine(): void {
    if (this.isInLine) this.write('stdout', '\n');
  }

  /** No listener for Ctrl-C can run while this waits, but a script of `node:vm` can be stopped by it. */
  override readLine(): string | undefined {
    if (!isatty(0) || !isatty(1)) return super.readLine();
    this.isInLine = false;
    return runInNewContext('read()', { read: () => super.readLine() }, { breakOnSigint: true }) as string | undefined;
  }
}

/** The entries that have been accepted are one document, which grows at its end. */
class Toplevel {
  private readonly document = documentOf('');
  private readonly sessions = new Map<System, Session | undefined>();
  /** The text before this offset stays, whatever becomes of the current entry. */
  private kept = 0;

  constructor(private readonly terminal: ProcessTerminal) {}

  /** Whether the text ends with `;;` or an empty line, outside any string or comment. */
  isComplete(entry: string): boolean {
    if (!entry.includes(';;') && !/\n\s*\n$/.test(entry)) return false;
    const { system } = this.document;
    const probe = new Document(entry, [system]);
    runToEnd(probe.parse());
    const tokens = probe.slots.flatMap((slot) =>
      slot.system.tokens(slot.item).map((token) => ({ ...token, ...shift(token, slot.start) })),
    );
    if (tokens.some(({ open }) => open)) return false;
    const last = tokens.findLast(({ kind }) => kind !== 'comment');
    return /\n\s*\n$/.test(entry) || (last !== undefined && entry.slice(0, last.end).endsWith(';;'));
  }

  /** Call `discardRest` afterwards, also if the work is abandoned. */
  *enter(entry: string, name = 'input'): Work<void> {
    const { document, terminal } = this;
    const start = (this.kept = document.text.length);
    document.edit({ start, end: start, text: entry });
    yield* document.finish();
    const slots = document.slots.filter((slot) => slot.end > start);
    const found = slots.flatMap((slot) => this.problemsOf(slot, start));
    const renderer = new DiagnosticRenderer({ name, text: entry }, painterFor(process.stderr));
    for (const problem of found) terminal.write('stderr', `${renderer.render(problem)}\n`);
    if (found.some(isError)) return;
    if (!this.sessions.has(document.system))
      this.sessions.set(document.system, document.system.startSession?.(terminal));
    for (const slot of slots) {
      if (mustStay(slot)) this.kept = slot.end;
      if (!(yield* runItem(document, slot, this.sessions.get(document.system), terminal, start))) return;
      this.kept = slot.end;
    }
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

  /** Placed in the entry that begins at `start`. A failed query is left to `runItem`. */
  private problemsOf(slot: Slot, start: number): FileDiagnostic[] {
    const inEntry = <Place extends Span>(places: readonly Place[]): Place[] =>
      places.filter((place) => place.start >= start).map((place) => ({ ...place, ...shift(place, -start) }));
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

/** An item that fails defines nothing, but what it has settled about earlier types must go on holding. */
const mustStay = (slot: Slot): boolean =>
  !slot.checked!.query && [...slot.checked!.exports.keys()].some((key) => key.startsWith('#'));

/** False if Ctrl-C stopped it. */
async function runInterruptibly(work: Work<void>): Promise<boolean> {
  let interrupted = false;
  const interrupt = (): boolean => (interrupted = true);
  process.on('SIGINT', interrupt);
  try {
    while (!interrupted && !work.next().done) await setImmediate();
    return !interrupted;
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_INTERRUPTED') return false;
    throw thrown;
  } finally {
    process.off('SIGINT', interrupt);
  }
}

function readEntry(toplevel: Toplevel, terminal: ProcessTerminal): string | undefined {
  let entry = '';
  for (let line; (line = terminal.readLine()) !== undefined;) {
    if (entry !== '' || line.trim() !== '') entry += `${line}\n`;
    if (line.includes(';;') && toplevel.isComplete(entry)) break;
  }
  return entry === '' ? undefined : entry;
}

export const repl: Command = {
  help: `Usage: weft repl [FILE]

Reads, runs and prints, after running FILE if one is given. End an entry with ;; or an empty line.
Ctrl-C stops an evaluation and keeps the definitions. Ctrl-D or #quit;; leaves.
The history is kept in ~/.weft_history, or in the file that WEFT_HISTORY names.`,

  async run(args) {
    const { positionals: paths } = parseOptions(args, {});
    if (paths.length > 1) throw new BadCall('name at most one file to load.');
    const files = paths.map(readSource);
    const terminal = new ReplTerminal();
    const toplevel = new Toplevel(terminal);
    const interactive = isatty(0) && isatty(1);
    const evaluate = async (entry: string, name?: string): Promise<void> => {
      if (!(await runInterruptibly(toplevel.enter(entry, name)))) terminal.write('stdout', 'Interrupted.\n');
      toplevel.discardRest();
      if (interactive) terminal.endLine();
    };
    const history = new History(process.env.WEFT_HISTORY ?? join(homedir(), '.weft_history'));
    if (interactive)
      terminal.write('stdout', `Weft ${version}. End an entry with ;; or an empty line. Ctrl-D leaves.\n`);
    for (const { text, name } of files) await evaluate(text, name);
    for (;;) {
      const entry = interactive
        ? await prompt({ input: process.stdin, output: process.stdout }, (text) => toplevel.isComplete(text), history)
        : readEntry(toplevel, terminal);
      if (entry === undefined && interactive) terminal.write('stdout', '\n');
      if (entry === undefined || /^\s*#quit\s*(;;)?\s*$/.test(entry)) break;
      await evaluate(entry);
    }
    await runInterruptibly(toplevel.close());
    return exitCodes.ok;
  },
};
