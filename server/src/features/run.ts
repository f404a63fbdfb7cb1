import { isError } from '../core/diagnostic';
import { Lines } from '../core/lines';
import type { Span } from '../core/span';
import type { Session, Terminal } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { includedBy } from '../document/inclusion';
import type { Slot } from '../document/slot';
import { linked, type Program } from '../project/program';
import { diagnostics, diagnosticsOf, inFile, type FileDiagnostic } from './diagnostics';
import { answerOf } from './outline';

/** An error that keeps a file from running. A query that merely failed is not one. */
export const isObstacle = (found: FileDiagnostic): boolean =>
  isError(found) && found.code !== 'assertion' && found.code !== 'runtime';

export const obstacles = (document: Document): FileDiagnostic[] => diagnostics(document).filter(isObstacle);

/** In the finished document, or in a text that it includes. */
export const hasFailedAssertion = (document: Document): boolean =>
  document.slots.some((slot) => {
    const included = includedBy(slot);
    return included
      ? hasFailedAssertion(included)
      : diagnosticsOf(document, slot).some(({ code }) => code === 'assertion');
  });

/** The files of the program whose main file this is, checked, in the order in which they run. No query is answered. */
export function* programOf(main: Document): Work<Program> {
  main.needEnding();
  yield* main.check();
  return yield* linked(main);
}

/** For a caller that can show places better than a line of text does. Offsets are in the document. */
export interface RunObserver {
  /** Takes the place of the printed error. */
  error?(found: FileDiagnostic): void;
  /** After the output of an item that did not end normally. */
  failed?(item: Span): void;
  /** After each item, however it ended. */
  ran?(slot: Slot): void;
}

/** Lines count from `origin`. */
function complain(
  document: Document,
  errors: readonly FileDiagnostic[],
  terminal: Terminal,
  origin: number,
  observer: RunObserver,
): void {
  if (observer.error) return errors.forEach((found) => observer.error!(found));
  if (errors.length === 0) return;
  const lines = new Lines(document.text.slice(origin));
  for (const { start, code, message } of errors) {
    terminal.write(
      'stderr',
      `Line ${lines.positionAt(Math.max(start - origin, 0)).line}: error[${code}]: ${message}\n`,
    );
  }
}

function printAnswer(
  document: Document,
  slot: Slot,
  terminal: Terminal,
  origin: number,
  observer: RunObserver,
): boolean {
  const { start, end } = slot.checked!.query!;
  const answer = answerOf(document, slot);
  if (answer) terminal.write('stdout', `${slot.item.text.slice(start, end).replace(/\s+/g, ' ')} ==> ${answer.text}\n`);
  const errors = diagnosticsOf(document, slot).filter(isError);
  const placed = errors.map((error) => inFile(document, slot, error));
  complain(document, placed, terminal, origin, observer);
  return errors.length === 0;
}

/** The item without the comments and the `;;` before it. */
export function codeOf({ system, item, start, end }: Slot): Span {
  const first = system.tokens(item).find(({ kind, start }) => kind !== 'comment' && !item.text.startsWith(';;', start));
  return { start: start + (first?.start ?? 0), end };
}

/** Runs an item of a finished document. In a system that runs nothing, it prints the item's types. A REPL's entry starts at `origin`. */
export function* runItem(
  document: Document,
  slot: Slot,
  session: Session | undefined,
  terminal: Terminal,
  origin = 0,
  observer: RunObserver = {},
): Work<boolean> {
  if (slot.checked!.query) {
    const succeeded = printAnswer(document, slot, terminal, origin, observer);
    if (session?.repeatEffects) yield* session.repeatEffects(document.contextOf(slot));
    return succeeded;
  }
  const included = includedBy(slot);
  if (included) {
    yield* included.finish();
    for (const inner of included.slots) {
      if (yield* runItem(included, inner, session, terminal)) continue;
      observer.failed?.(codeOf(slot));
      return false;
    }
  }
  if (slot.system !== document.system || slot.isSupplied) return true;
  yield;
  if (session) {
    const succeeded = yield* session.run(document.contextOf(slot));
    if (!succeeded) observer.failed?.(codeOf(slot));
    return succeeded;
  }
  for (const { signature } of document.outlineOf(slot)) if (signature) terminal.write('stdout', `${signature}\n`);
  return true;
}

/** Like a toplevel, it goes on after an item that fails. True if the file has no error and every item ended normally. */
export function* runDocument(
  document: Document,
  terminal: Terminal,
  options: RunObserver & { readonly session?: Session } = {},
): Work<boolean> {
  yield* document.finish();
  const errors = obstacles(document);
  complain(document, errors, terminal, 0, options);
  if (errors.length > 0) return false;
  const { cycle } = yield* linked(document);
  if (cycle) return (terminal.write('stderr', `error[${cycle.code}]: ${cycle.message}\n`), false);
  const session = options.session ?? document.system.startSession?.(terminal);
  let succeeded = true;
  for (const slot of document.slots) {
    if (!(yield* runItem(document, slot, session, terminal, 0, options))) succeeded = false;
    options.ran?.(slot);
  }
  if (session?.close) yield* session.close();
  return succeeded;
}
