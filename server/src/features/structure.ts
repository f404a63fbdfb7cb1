import { Lines } from '../core/lines';
import { sameSpan, shift, touches, type Span } from '../core/span';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { perItem } from './per-item';

/** The spans around the cursor, from its token outwards along the tree. */
export function selectionRanges(document: Document, offset: number): Span[] {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  const tokens = slot.system.tokens(slot.item).filter((token) => touches(token, at));
  const token = tokens.find(({ kind }) => kind !== 'punctuation') ?? tokens.at(-1) ?? { start: at, end: at };
  const around = document.factsOf(slot).nodes.filter(({ start, end }) => start <= token.start && token.end <= end);

  const chain: Span[] = [token];
  for (const node of around.sort((a, b) => a.end - a.start - (b.end - b.start))) {
    const inner = chain.at(-1)!;
    if (node.start <= inner.start && inner.end <= node.end && !sameSpan(node, inner)) chain.push(node);
  }
  return chain.slice(0, 200).map((span) => shift(span, slot.start));
}

export interface Fold {
  /** Lines, counted from the one on which the item starts. */
  readonly first: number;
  readonly last: number;
  readonly isComment: boolean;
}

/** For each line of an item, the longest comment or node that starts there first and takes more than that line. */
export const foldsOf = perItem((document, slot): readonly Fold[] => {
  const { text } = slot.item;
  if (!/[\r\n]/.test(text.trim())) return [];
  const comments = new Set<Span>(slot.system.tokens(slot.item).filter(({ kind }) => kind === 'comment'));
  const lines = new Lines(text);
  const lineAt = (offset: number): number => lines.positionAt(offset).line - 1;
  const found: Fold[] = [];
  for (const span of [...comments, ...document.factsOf(slot).nodes].sort(
    (a, b) => a.start - b.start || b.end - a.end,
  )) {
    const [first, last] = [lineAt(span.start), lineAt(span.end)];
    if (first < last && found.at(-1)?.first !== first) found.push({ first, last, isComment: comments.has(span) });
  }
  return found;
});

/** For each item that opens a structure, where the structure ends. */
export function structureEnds(document: Document): Map<Slot, number> {
  const ends = new Map<Slot, number>();
  const open: Slot[] = [];
  for (const slot of document.slots) {
    if (slot.nesting === 'opens') open.push(slot);
    else if (slot.closes && !slot.endsFile) ends.set(open.pop()!, slot.end);
  }
  return ends;
}
