/** Puts expressions into an item's text. The parser itself says where they need parentheses. */
import { applyEdits, inSourceOrder, type Span, type TextEdit } from '../../../../core/span';
import type { Analysis } from '../../analysis/analysis';
import { allExpressions } from '../site';
import { reparse } from '../trial';

/** An expression that takes the place of a span, with the text that must come before it. */
export interface Piece extends TextEdit {
  readonly lead?: string;
}

const isWordPart = (char: string | undefined): boolean => char !== undefined && /[\w']/.test(char);

/** The edit, with spaces where it would run into a word beside it, as `v` for `(a)` in `f(a)` would. */
export function keptApart(text: string, { start, end, text: inserted }: TextEdit): TextEdit {
  const left = isWordPart(text[start - 1]) && isWordPart(inserted[0] ?? text[end]) ? ' ' : '';
  const right = isWordPart(inserted.at(-1)) && isWordPart(text[end]) ? ' ' : '';
  return { start, end, text: left + inserted + right };
}

/** The new text, and where the pieces now are. */
function write(text: string, pieces: readonly Piece[]): { result: string; spans: Span[] } {
  let moved = 0;
  const spans: Span[] = [];
  const edits = pieces.map((piece) => {
    const whole = (piece.lead ?? '') + piece.text;
    const edit = keptApart(text, { ...piece, text: whole });
    const end = piece.start + moved + edit.text.indexOf(whole) + whole.length;
    spans.push({ start: end - piece.text.length, end });
    moved += edit.text.length - (piece.end - piece.start);
    return edit;
  });
  return { result: applyEdits(text, edits), spans };
}

/** The text with each piece in its place as one expression: bare if it is read as one, or else in parentheses. */
export function splice(analysis: Analysis, unsorted: readonly Piece[], text = analysis.item.text): string | undefined {
  let pieces = unsorted.toSorted(inSourceOrder);
  // A piece that swallows its neighbours can hide their faults, so there may be a second round of parentheses.
  for (let round = 0; round < 3; round++) {
    const { result, spans } = write(text, pieces);
    const item = reparse(analysis, result);
    const nodes = new Set(item && allExpressions(item.syntax.phrase).map(({ start, end }) => `${start} ${end}`));
    const isWhole = spans.map(({ start, end }) => nodes.has(`${start} ${end}`));
    if (isWhole.every(Boolean)) return result;
    pieces = pieces.map((piece, index) => (isWhole[index] ? piece : { ...piece, text: `(${piece.text})` }));
  }
  return undefined;
}
