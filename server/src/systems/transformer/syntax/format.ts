/** Words keep their spelling, spaces included. A declaration that is too long breaks before each `|`, or after `=>`. */
import type { Doc } from 'prettier';
import { builders } from 'prettier/doc';
import { partitionPoint } from '../../../core/sorted';
import type { Span } from '../../../core/span';
import type { FormatOptions, Item, Token } from '../../../core/system';
import type { Lexeme } from '../../../language/tokens/cursor';
import { formatStably, leadingText, printed, sourceOf } from '../../../language/tokens/formatting';
import type { TokenSource } from '../../../language/tokens/token-source';
import { parseItem } from './parser';
import type { Syntax } from './tree';

const { group, indent, line } = builders;

function declaration(source: TokenSource<Lexeme>): Doc {
  const words = [source.take()];
  while (!source.is('end-of-file')) {
    const mayBreak = source.is('|') || ['=>', '⇒'].includes(source.previous!.kind);
    words.push(source.is(',') ? '' : source.gap(mayBreak ? line : ' '), source.take());
  }
  return group(indent(words));
}

function layOut({ text, syntax: { phrase, tokens } }: Item<Syntax>, options: FormatOptions): string {
  const between = (start: number, end: number): Token[] =>
    tokens.slice(
      partitionPoint(tokens, (token) => token.start < start),
      partitionPoint(tokens, (token) => token.start < end),
    );
  if (!phrase) return leadingText(text, tokens, false);
  const parts: readonly Span[] = phrase.kind === 'types' ? phrase.declarations : [phrase];
  return parts
    .map((part, index) => {
      const from = index === 0 ? 0 : parts[index - 1].end;
      const above = leadingText(text.slice(0, part.start), between(from, part.start), true, from);
      return above + printed(declaration(sourceOf(text, between(part.start, part.end), part)), options);
    })
    .join('');
}

export const format = (item: Item<Syntax>, options: FormatOptions): string | undefined =>
  formatStably(
    item,
    (current) => layOut(current, options),
    (text) => parseItem(text, 0),
  );
