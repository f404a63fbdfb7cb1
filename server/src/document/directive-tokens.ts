import type { Token } from '../core/system';
import { commentEnd } from '../core/trivia';

/** The comments and `;;` before a directive that starts at `end`. */
export function tokensBefore(text: string, end: number): Token[] {
  const found: Token[] = [];
  for (let start = 0; start < end;) {
    const isComment = text.startsWith('(*', start);
    const next = isComment ? commentEnd(text, start, text.length).end : start + (text[start] === ';' ? 2 : 1);
    if (next > start + 1) found.push({ start, end: next, kind: isComment ? 'comment' : 'punctuation' });
    start = next;
  }
  return found;
}
