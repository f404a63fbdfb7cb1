import { isError } from '../core/diagnostic';
import { Lines } from '../core/lines';
import type { Session, Terminal } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnostics, diagnosticsOf, inFile, type FileDiagnostic } from './diagnostics';
import { answerOf } from './outline';

/** An error that keeps a file from running. A query that merely failed is not one. */
export const isObstacle = (found: FileDiagnostic): boolean =>
  isError(found) && found.code !== 'assertion' && found.code !== 'runtime';

export const obstacles = (document: Document): FileDiagnostic[] => diagnostics(document).filter(isObstacle);

/** Lines count from `origin`. */
function complain(document: Document, errors: readonly FileDiagnostic[], terminal: Terminal, origin = 0): void {
  if (errors.length === 0) return;
  const lines = new Lines(document.text.slice(origin));
  for (const { start, code, message } of errors) {
    terminal.write(
      'stderr',
      `Line ${lines.positionAt(Math.max(start - origin, 0)).line}: error[${code}]: ${message}\n`,
    );
  }
}

function printAnswer(document: Document, slot: Slot, terminal: Terminal, origin: number): boolean {
  const { start, end } = slot.checked!.query!;
  const answer = answerOf(document, slot);
  if (answer) terminal.write('stdout', `${slot.item.text.slice(start, end).replace(/\s+/g, ' ')} ==> ${answer.text}\n`);
  const errors = diagnosticsOf(document, slot).filter(isError);
  const placed = errors.map((error) => inFile(document, slot, error));
  complain(document, placed, terminal, origin);
  return errors.length === 0;
}

/** Runs an item of a finished document. In a system that runs nothing, it prints the item's types. A REPL's entry starts at `origin`. */
export function* runItem(
  document: Document,
  slot: Slot,
  session: Session | undefined,
  terminal: Terminal,
  origin = 0,
): Work<boolean> {
  if (slot.checked!.query) {
    const succeeded = printAnswer(document, slot, terminal, origin);
    if (session?.repeatEffects) yield* session.repeatEffects(document.contextOf(slot));
    return succeeded;
  }
  if (slot.system !== document.system) return true;
  if (session) return yield* session.run(document.contextOf(slot));
  for (const { signature } of document.outlineOf(slot)) if (signature) terminal.write('stdout', `${signature}\n`);
  return true;
}

/** Like a toplevel, it goes on after an item that fails. True if the file has no error and every item ended normally. */
export function* runDocument(document: Document, terminal: Terminal): Work<boolean> {
  yield* document.finish();
  const errors = obstacles(document);
  complain(document, errors, terminal);
  if (errors.length > 0) return false;
  const session = document.system.startSession?.(terminal);
  let succeeded = true;
  for (const slot of document.slots) {
    if (!(yield* runItem(document, slot, session, terminal))) succeeded = false;
  }
  if (session?.close) yield* session.close();
  return succeeded;
}
