import { withCommas } from '../core/limits';
import type { Terminal } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { runDocument } from './run';

const mostOutput = 1_000_000;

/** Runs a document for an editor, which has no terminal: the input is given first, and the output comes at the end. */
export function* capturedRun(document: Document, input: string): Work<{ output: string; succeeded: boolean }> {
  const lines = input === '' ? [] : input.replace(/\r?\n$/, '').split(/\r?\n/);
  let output = '';
  const terminal: Terminal = {
    write: (_, text) => void (output += output.length > mostOutput ? '' : text),
    readLine: () => lines.shift(),
  };
  const work = runDocument(document, terminal);
  for (;;) {
    const step = work.next();
    if (output.length > mostOutput) {
      const notice = `The program was stopped after ${withCommas(mostOutput)} characters of output.`;
      return { output: `${output.slice(0, mostOutput)}\n${notice}\n`, succeeded: false };
    }
    if (step.done) return { output, succeeded: step.value };
    yield step.value;
  }
}
