import type { Token } from '../core/system';

/**
 * Lays out the comments and `;;` before a phrase: they stay on their lines, with at most one blank line between any two.
 * `tokens` are those of the text. With `beforePhrase`, the result ends where the phrase should start.
 */
export function leadingText(text: string, tokens: readonly Token[], beforePhrase: boolean, from = 0): string {
  const lineBreaks = (start: number, end: number): string =>
    '\n'.repeat(Math.min(text.slice(start, end).split('\n').length - 1, 2));
  let result = '';
  for (const { start, end, kind } of tokens) {
    result += (lineBreaks(from, start) || (kind === 'comment' ? ' ' : '')) + text.slice(start, end);
    from = end;
  }
  return result + (beforePhrase ? lineBreaks(from, text.length) || '\n' : '');
}
