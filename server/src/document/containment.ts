import { error, type Diagnostic } from '../core/diagnostic';
import { noFacts } from '../core/facts';
import { asTooLarge } from '../core/limits';
import { OutOfMemory, Overdue } from '../core/memory';
import type { Span } from '../core/span';
import type { Checked, System } from '../core/system';

/** Told of every exception that is a bug in Weft. */
export type BugLog = (bug: unknown) => void;

/** Where a diagnostic about a whole text goes. */
export function firstLineOf(text: string): Span {
  const start = Math.max(0, text.search(/[^\s;]/));
  return { start, end: start + text.slice(start, start + 80).search(/[\r\n]|$/) };
}

/** Turns an exception from the work on one item into a diagnostic on its first line. */
export function contain(thrown: unknown, text: string, log: BugLog): Diagnostic {
  if (thrown instanceof Overdue) throw thrown;
  const span = firstLineOf(text);
  const refusal = thrown instanceof OutOfMemory ? thrown : asTooLarge(thrown);
  if (refusal) return error('too-large', span, refusal.message);
  log(thrown);
  return error('internal', span, 'Weft failed on this item, which is a bug in Weft. The rest of the file is checked.');
}

export function checkedWith(diagnostics: readonly Diagnostic[]): Checked {
  return { exports: new Map(), diagnostics, outline: () => [], facts: () => noFacts };
}

/** The system of text that could not be read at all. */
export const unreadable: System = {
  name: 'unreadable',
  description: '',
  keywords: [],
  parseItem(text, start) {
    const nextUnindentedLine = /\S[^]*?(?=\n[a-z#]|$)|$/g;
    nextUnindentedLine.lastIndex = start;
    nextUnindentedLine.exec(text);
    const length = nextUnindentedLine.lastIndex - start;
    return { syntax: undefined, length, reach: text.length + 1 - start, errors: [] };
  },
  tokens: () => [],
  check: () => checkedWith([]),
  sameExport: () => false,
  refuseName: () => undefined,
};
