import { sameSpan, shift, touches, type Span } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';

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

export interface Fold extends Span {
  readonly isComment: boolean;
}

/** The comments and nodes that take more than a line, outermost first. */
export function* folds(document: Document): Work<Fold[]> {
  const found: Fold[] = [];
  for (const slot of document.slots) {
    const { text } = slot.item;
    if (!text.trim().includes('\n')) continue;
    const comments = slot.system.tokens(slot.item).filter(({ kind }) => kind === 'comment');
    for (const comment of comments) found.push({ ...shift(comment, slot.start), isComment: true });
    for (const node of document.factsOf(slot).nodes) {
      if (text.slice(node.start, node.end).includes('\n')) found.push({ ...shift(node, slot.start), isComment: false });
    }
    yield;
  }
  return found.sort((a, b) => a.start - b.start || b.end - a.end);
}
