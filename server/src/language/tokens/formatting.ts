/** What the formatters of all systems do around the layout of a phrase. */
import type { Doc } from 'prettier';
import { printer } from 'prettier/doc';
import type { Span } from '../../core/span';
import type { FormatOptions, Item, Parsed, Token } from '../../core/system';
import { endAt, type Lexeme } from './cursor';
import { asLexeme } from './item-cursor';
import { LeaveAlone, lineBreaks, TokenSource } from './token-source';

/** A line break can turn a comment inside a line into one that ends it, which is laid out differently. */
const mostPasses = 6;

/** The item laid out anew; nothing unless the result reads back the same and a second run would not change it. */
export function formatStably<Syntax>(
  item: Item<Syntax>,
  layOut: (item: Item<Syntax>) => string,
  parse: (text: string) => Parsed<Syntax>,
  same: (a: Item<Syntax>, b: Item<Syntax>) => boolean = () => true,
): string | undefined {
  try {
    for (let pass = 0, current = item; pass < mostPasses; pass++) {
      const text = layOut(current);
      if (text === current.text) return text;
      const { syntax, length, errors } = parse(text);
      current = { ...item, text, syntax, errors };
      if (errors.length > 0 || length < text.length || !same(item, current)) return undefined;
    }
  } catch (thrown) {
    if (!(thrown instanceof LeaveAlone)) throw thrown;
  }
  return undefined;
}

const punctuation = { closers: new Set(')]}'), followers: new Set([...')]},.:=|', '=>', 'in', 'then', 'else', 'of']) };

/** A source of the tokens in a span, from an item's tokens as the editor has them. */
export function sourceOf(text: string, tokens: readonly Token[], { start, end }: Span): TokenSource<Lexeme> {
  const inside = tokens.filter((token) => start <= token.start && token.end <= end);
  const code = inside
    .filter(({ kind }) => kind !== 'comment')
    .map((token) => asLexeme({ ...token, text: text.slice(token.start, token.end) }));
  return new TokenSource(
    text,
    [...code, endAt(end)],
    inside.filter(({ kind }) => kind === 'comment'),
    punctuation,
  );
}

export const printed = (doc: Doc, { width, indent }: FormatOptions): string =>
  printer.printDocToString(doc, { printWidth: width, tabWidth: Math.max(indent, 1) }).formatted;

/**
 * Lays out the comments and `;;` before a phrase: they stay on their lines, with at most one blank line between any two.
 * `tokens` are those of the text. With `beforePhrase`, the result ends where the phrase should start.
 */
export function leadingText(text: string, tokens: readonly Token[], beforePhrase: boolean, from = 0): string {
  const breaks = (start: number, end: number): string => '\n'.repeat(lineBreaks(text.slice(start, end)));
  let result = '';
  for (const { start, end, kind } of tokens) {
    result += (breaks(from, start) || (kind === 'comment' || from < start ? ' ' : '')) + text.slice(start, end);
    from = end;
  }
  return result + (beforePhrase ? breaks(from, text.length) || '\n' : '');
}
