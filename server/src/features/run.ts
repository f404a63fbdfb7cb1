import { isError } from '../core/diagnostic';
import { Lines } from '../core/lines';
import type { Session, Terminal } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnostics, diagnosticsOf, inFile, type FileDiagnostic } from './diagnostics';
import { answerOf } from './outline';

/** A session that has something to do after the last item, such as the functions given to `at_exit`. */
export type ClosableSession = Session & { close?(): Work<void> };

/** An error that keeps a file from running. A query that merely failed is not one. */
export const isObstacle = (found: FileDiagnostic): boolean =>
  isError(found) && found.code !== 'assertion' && found.code !== 'runtime';

export const obstacles = (document: Document): FileDiagnostic[] => diagnostics(document).filter(isObstacle);

function complain(document: Document, errors: readonly FileDiagnostic[], terminal: Terminal): void {
  if (errors.length === 0) return;
  const lines = new Lines(document.text);
  for (const { start, code, message } of errors) {
    terminal.write('stderr', `Line ${lines.positionAt(start).line}: error[${code}]: ${message}\n`);
  }
}

function printAnswer(document: Document, slot: Slot, terminal: Terminal): boolean {
  const { start, end } = slot.checked!.query!;
  const answer = answerOf(document, slot);
  if (answer) terminal.write('stdout', `${slot.item.text.slice(start, end).replace(/\s+/g, ' ')} ==> ${answer.text}\n`);
  const errors = diagnosticsOf(document, slot).filter(isError);
  const placed = errors.map((error) => inFile(document, slot, error));
  complain(document, placed, terminal);
  return errors.length === 0;
}

/** Runs an item of a finished document. In a system that runs nothing, it prints the item's types. */
export function* runItem(
  document: Document,
  slot: Slot,
  session: Session | undefined,
  terminal: Terminal,
): Work<boolean> {
  if (slot.checked!.query) return printAnswer(document, slot, terminal);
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
  const session: ClosableSession | undefined = document.system.startSession?.(terminal);
  let succeeded = true;
  for (const slot of document.slots) {
    if (!(yield* runItem(document, slot, session, terminal))) succeeded = false;
  }
  if (session?.close) yield* session.close();
  return succeeded;
}
