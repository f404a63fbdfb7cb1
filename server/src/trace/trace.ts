import type { Reasoning, ReasoningView } from '../core/reasoning';
import { inNotation, type Notation } from './notation';

/** Some views of one term, ready to be written out. The spans are offsets in `text`. */
export interface Trace extends Reasoning {
  readonly text: string;
  readonly notation?: Notation;
}

export const viewsOf = ({ views, notation = 'code' }: Trace): ReasoningView[] =>
  views.map((view) => inNotation(view, notation));

const longestSource = 4000;

/** The subject's lines. Of a long one, the beginning. */
export function sourceOf({ text, subject: { start, end } }: Trace): string {
  const lineStart = text.lastIndexOf('\n', start) + 1;
  const lead = text.slice(lineStart, start);
  // A definition starts at its keyword, and a query's term at the query.
  const kept = /^\s*(let|let\s+rec|and|#\w+)?\s*$/.test(lead) ? lead : '';
  const source = kept + text.slice(start, Math.min(end, start + longestSource));
  return source.replace(/\r\n?/g, '\n') + (end - start > longestSource ? '…' : '');
}
