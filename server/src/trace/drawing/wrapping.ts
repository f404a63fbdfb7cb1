/** Breaks long texts into lines, for drawings in which nothing wraps by itself. */
import type { Derivation } from '../../core/reasoning';
import type { Span } from '../../core/span';
import { h, type Content } from './markup';

/** The lines, each at most `columns` long. They end at a space, and before a final `: type` where they can. */
export function linesOf(text: string, columns: number): Span[] {
  const lines: Span[] = [];
  const colon = text.lastIndexOf(' : ');
  for (let start = 0; ;) {
    const room = text.slice(start, start + columns + 1);
    let length = room.indexOf('\n');
    if (length < 0 && room.length <= columns) return [...lines, { start, end: text.length }];
    if (length < 0)
      length = colon > start + columns / 3 && colon <= start + columns ? colon - start : room.lastIndexOf(' ');
    const isAtBlank = length > 0 || room[0] === '\n';
    if (!isAtBlank) length = /[\udc00-\udfff]/.test(room[columns]) ? columns + 1 : columns;
    lines.push({ start, end: start + length });
    start += length + (isAtBlank ? 1 : 0);
  }
}

export const wrap = (text: string, columns: number): string[] =>
  linesOf(text, columns).map(({ start, end }) => text.slice(start, end));

/** The tree with line breaks in its long judgements. */
export const wrapped = (node: Derivation, columns: number): Derivation => ({
  ...node,
  judgement: wrap(node.judgement, columns).join('\n'),
  premises: node.premises.map((premise) => wrapped(premise, columns)),
});

/** One line of the text, in which each part, where it reaches into the line, is an element. The parts are in order. */
export function styledLine(
  text: string,
  line: Span,
  parts: readonly (Span & { readonly selector: string })[],
): Content {
  const content: Content[] = [];
  let done = line.start;
  for (const part of parts) {
    const [start, end] = [Math.max(part.start, done), Math.min(part.end, line.end)];
    if (start >= end) continue;
    content.push(text.slice(done, start), h(part.selector, {}, text.slice(start, end)));
    done = end;
  }
  return [content, text.slice(done, line.end)];
}
