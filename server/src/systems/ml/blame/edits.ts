/** Edits to an item's text, and the way back from the edited text to the original. */
import { inSourceOrder, type Span, type TextEdit } from '../../../core/span';
import { wouldJoin } from '../../../language/syntax/tokens';

export const insert = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export const replace = ({ start, end }: Span, text: string): TextEdit => ({ start, end, text });

export const parenthesise = (first: Span, last = first): TextEdit[] => [
  insert(first.start, '('),
  insert(last.end, ')'),
];

export const commasBetween = (parts: readonly Span[]): TextEdit[] =>
  parts.slice(0, -1).map(({ end }) => insert(end, ','));

export const asTuple = (parts: readonly Span[]): TextEdit[] => [
  ...commasBetween(parts),
  ...parenthesise(parts[0], parts.at(-1)),
];

/** The edits in order, with a space wherever they would run two tokens into one. */
export function keptApart(text: string, edits: readonly TextEdit[]): TextEdit[] {
  const sorted = edits.toSorted(inSourceOrder);
  let last: string | undefined;
  return sorted.map((edit, index) => {
    if (sorted[index - 1]?.end !== edit.start) last = text[edit.start - 1];
    let own = wouldJoin(last, edit.text[0]) ? ` ${edit.text}` : edit.text;
    last = own.at(-1) ?? last;
    if (sorted[index + 1]?.start !== edit.end && wouldJoin(last, text[edit.end])) own += ' ';
    return replace(edit, own);
  });
}

/** Where a span of the edited text was before the edits. An end that is in new text goes to that of what it replaced. */
export function spanBefore(edits: readonly TextEdit[], { start, end }: Span): Span {
  const sorted = edits.toSorted(inSourceOrder);
  const back = (offset: number, side: 'start' | 'end'): number => {
    let growth = 0;
    for (const edit of sorted) {
      const from = edit.start + growth;
      const to = from + edit.text.length;
      if (side === 'start' ? offset < from : offset <= from) break;
      if (side === 'start' ? offset < to : offset <= to) return edit[side];
      growth += edit.text.length - (edit.end - edit.start);
    }
    return offset - growth;
  };
  const first = back(start, 'start');
  return { start: first, end: start === end ? first : Math.max(first, back(end, 'end')) };
}

/** Names and literals. An operator in parentheses is a name, and `_` is none. */
const wordsIn = (text: string): string[] =>
  (text.match(/[\w']+|"(?:[^"\\]|\\.)+"|\(\s*[-+*/<>=@^&|!.]+\s*\)/g) ?? []).filter((word) => word !== '_');

/** How many more names and literals the edits take out than they put in. */
export const wordsLost = (text: string, edits: readonly TextEdit[]): number =>
  edits.reduce((sum, edit) => sum + wordsIn(text.slice(edit.start, edit.end)).length - wordsIn(edit.text).length, 0);
