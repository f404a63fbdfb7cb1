import { runToEnd } from '../../server/src/core/work';
import { runDocument } from '../../server/src/features/run';
import { open, symbolsOf } from '../support/documents';

/** What the toplevel prints for the text, on both streams. */
export function printedBy(text: string, input: string[] = []) {
  let output = '';
  runToEnd(runDocument(open(text), { write: (_, written) => (output += written), readLine: () => input.shift() }));
  return output;
}

export const lastLineOf = (text: string) => printedBy(text).trimEnd().split('\n').at(-1);

/** The result of the query that ends the text. */
export const answerTo = (text: string) => symbolsOf(open(text)).at(-1)!.detail;
