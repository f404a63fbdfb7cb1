import { builders, printer } from 'prettier/doc';
import { inSourceOrder } from '../../core/span';
import type { FormatOptions, Item, Parsed } from '../../core/system';
import { layOutDerivation } from '../exercises/layout';
import { tokensOf } from '../syntax/classify';
import { parseItem } from '../syntax/parse-item';
import { isDerivation } from '../syntax/queries';
import type { ItemSyntax } from '../syntax/tree';
import { formatStably } from '../tokens/formatting';
import { lineBreaks } from '../tokens/token-source';
import { phrase } from './phrases';
import { sameSyntax } from './same-syntax';
import { Source } from './source';

export function formatItem(item: Item<ItemSyntax>, options: FormatOptions, parse = parseItem): string | undefined {
  const reread = (text: string): Parsed<ItemSyntax> => parse(text, 0, item.first, item.enclosure);
  return formatStably(item, (current) => layOut(current, options), reread, sameSyntax);
}

function layOut(item: Item<ItemSyntax>, { width, indent, depth = 0 }: FormatOptions): string {
  const source = new Source(item.text, item.syntax.phrase.start);
  const above = preamble(item, depth, indent);
  if (isDerivation(item.syntax.phrase))
    return above + layOutDerivation(item.text, tokensOf(item), item.syntax.phrase, { width, indent, depth });
  const doc = [phrase(source, item.syntax.phrase), source.finish()];
  const lastLine = above.lastIndexOf('\n') + 1;
  const { formatted } = printer.printDocToString([above.slice(lastLine), builders.align(depth * indent, doc)], {
    printWidth: width,
    tabWidth: indent,
  });
  return above.slice(0, lastLine) + formatted;
}

/** The comments and `;;` before the phrase stay on their lines. The phrase does not share one with the item above. */
function preamble({ text, first, syntax }: Item<ItemSyntax>, depth: number, indent: number): string {
  const { phrase, comments, separators } = syntax;
  const pieces = [...comments.filter(({ end }) => end <= phrase.start), ...separators].sort(inSourceOrder);
  const closes = phrase.kind === 'module-end';
  if (closes && first && pieces.length === 0) return ' ';
  const newLine = (count: number, level: number): string =>
    '\n'.repeat(count) + ' '.repeat(count > 0 ? level * indent : 0);
  let result = '';
  let end = 0;
  let isOwnLine = first && depth === 0;
  for (const piece of pieces) {
    const space = text.slice(end, piece.start);
    // What stands before an `end` is still inside its structure.
    result +=
      (newLine(lineBreaks(space), depth + Number(closes)) || (space && ' ')) + text.slice(piece.start, piece.end);
    isOwnLine ||= space.includes('\n');
    end = piece.end;
  }
  if (phrase.kind === 'nothing') return result;
  const breaks = lineBreaks(text.slice(end, phrase.start)) || Number(closes || !isOwnLine || end === 0);
  return result + (newLine(breaks, depth) || ' ');
}
