import assert from 'node:assert/strict';
import { Document } from '../../server/src/document/document';
import { systems } from '../../server/src/systems/registry';
import { runToEnd } from '../../server/src/core/work';
import { runDocument, runItem } from '../../server/src/features/run';
import { open, symbolsOf } from '../support/documents';

/** What the toplevel prints for the text, on both streams. */
export function printedBy(text: string, input: string[] = []) {
  let output = '';
  runToEnd(runDocument(open(text), { write: (_, written) => (output += written), readLine: () => input.shift() }));
  return output;
}

/** Whether each item below the `#system` line ends normally in a toplevel. */
export function endingsOf(text: string) {
  const [document, terminal] = [open(text), { write: () => {}, readLine: () => undefined }];
  const session = document.system.startSession!(terminal);
  return document.slots.slice(1).map((slot) => runToEnd(runItem(document, slot, session, terminal)));
}

export const lastLineOf = (text: string) => printedBy(text).trimEnd().split('\n').at(-1);

/** The result of the query that ends the text. */
export const answerTo = (text: string) => symbolsOf(open(text)).at(-1)!.detail;

export function assertPauses(term: string) {
  const document = new Document(`#eval ${term}`, systems);
  runToEnd(document.check());
  const work = document.finish();
  for (let pauses = 0; pauses < 20; pauses++) assert.equal(work.next().done, false);
}
