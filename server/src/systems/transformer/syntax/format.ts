/** Words keep their spelling, spaces included. A declaration that is too long breaks before each `|`, or after `=>`. */
import { builders, printer } from 'prettier/doc';
import type { Span } from '../../../core/span';
import { partitionPoint } from '../../../core/sorted';
import type { FormatOptions, Item, Token } from '../../../core/system';
import { leadingText } from '../../../language/leading-text';
import type { Syntax } from './tree';

const { group, indent, line } = builders;

export function format({ text, syntax: { phrase, tokens } }: Item<Syntax>, options: FormatOptions): string {
  const between = (start: number, end: number): Token[] =>
    tokens.slice(
      partitionPoint(tokens, (token) => token.start < start),
      partitionPoint(tokens, (token) => token.start < end),
    );

  function layOut({ start, end }: Span): string {
    const inside = between(start, end);
    if (inside.some(({ kind }) => kind === 'comment')) return text.slice(start, end);
    const words = inside.map((token) => text.slice(token.start, token.end));
    const gapBefore = (index: number): builders.Doc =>
      words[index] === ',' ? '' : words[index] === '|' || /^(=>|⇒)$/.test(words[index - 1]) ? line : ' ';
    const doc = group(indent(words.map((word, index) => (index === 0 ? word : [gapBefore(index), word]))));
    return printer.printDocToString(doc, { printWidth: options.width, tabWidth: options.indent, useTabs: false })
      .formatted;
  }

  if (!phrase) return leadingText(text, tokens, false);
  const parts: readonly Span[] = phrase.kind === 'types' ? phrase.declarations : [phrase];
  return parts
    .map((part, index) => {
      const from = index === 0 ? 0 : parts[index - 1].end;
      return leadingText(text.slice(0, part.start), between(from, part.start), true, from) + layOut(part);
    })
    .join('');
}
