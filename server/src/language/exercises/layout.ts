/** Formatting and colours for `#derive`, in any system. Indentation is the tree, so a judgement is never wrapped. */
import type { Span } from '../../core/span';
import type { FormatOptions, Token } from '../../core/system';
import type { WrittenDerivation } from './lines';

type Written = WrittenDerivation<unknown, unknown>;

/**
 * The text from `#derive` on, with one level of indentation for each premise and one space for several. `tokens` are
 * those of the item, with its comments, each of which stays on its line.
 */
export function layOutDerivation(
  text: string,
  tokens: readonly Token[],
  { start: from, lines, namedContexts }: Span & Written,
  { indent, depth = 0 }: FormatOptions,
): string {
  const levels: number[] = [];
  for (const { parent } of lines) levels.push(parent === undefined ? 1 : levels[parent] + 1);
  const levelAt = new Map([
    ...namedContexts.map(({ start }) => [start, 1] as const),
    ...lines.map(({ start }, index) => [start, levels[index]] as const),
  ]);
  const rules = new Set(lines.map(({ by }) => by?.start));
  const own = tokens.filter(({ start }) => start >= from);

  // A comment on a line of its own is indented as the line below it is.
  const lineLevels: (number | undefined)[] = [];
  for (let index = own.length - 1; index >= 0; index--)
    lineLevels[index] = own[index].kind === 'comment' ? lineLevels[index + 1] : levelAt.get(own[index].start);

  let level = 0;
  return own
    .map((token, index) => {
      const gap = text.slice(own[index - 1]?.end ?? token.start, token.start);
      const written = text.slice(token.start, token.end);
      const startsRow = levelAt.has(token.start) && (own[index - 1].kind !== 'comment' || level === 0);
      if (!gap.includes('\n') && !startsRow) return (rules.has(token.start) ? '   ' : gap && ' ') + written;
      level = lineLevels[index] ?? level;
      const blanks = ' '.repeat(indent * (depth + (lineLevels[index] ?? level + 2)));
      return `${/\n\s*\n/.test(gap) ? '\n\n' : '\n'}${blanks}${written}`;
    })
    .join('');
}

/** `by` is a keyword here, and a rule's name is one token, however the lexer has cut it. */
export function withRuleTokens(tokens: readonly Token[], { lines }: Written): Token[] {
  const marks = lines.flatMap(({ by, rule }): Token[] => [
    ...(by ? [{ ...by, kind: 'keyword' } as const] : []),
    ...(rule ? [{ start: rule.start, end: rule.end, kind: 'name' } as const] : []),
  ]);
  let next = 0;
  return tokens.flatMap((token) => {
    while (marks[next]?.end <= token.start) next++;
    const mark = marks.at(next);
    return !mark || token.start < mark.start ? token : token.start === mark.start ? mark : [];
  });
}
