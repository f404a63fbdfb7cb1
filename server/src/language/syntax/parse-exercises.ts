/** `#derive`, whose lines are read one by one. */
import { error } from '../../core/diagnostic';
import { readLines, type Grammar } from '../exercises/lines';
import { endAt } from '../tokens/cursor';
import { QueryReader } from './parse-queries';
import { startsItem } from './parse-unsupported';
import { Parser } from './parser';
import type { Assumed, Claim } from './queries';
import { readClaim } from './query-parts';
import type { Token } from './tokens';
import type { QuerySyntax } from './tree';

function grammarOf(outer: Parser, text: string, base: number): Grammar<Token, Assumed, Claim> {
  function parse<Result>(tokens: readonly Token[], rule: (read: QueryReader) => Result): Result | undefined {
    const last = tokens[tokens.length - 1];
    const end = endAt(last.end);
    let taken = 0;
    const parser = new Parser({ next: () => tokens[taken++] ?? end }, true);
    parser.isCapitalName = outer.isCapitalName;
    const result = rule(new QueryReader(parser, tokens[0]));
    if (!parser.is('end-of-file')) parser.fail('`by`, or the end of the line');
    outer.errors.push(...parser.errors);
    if (!parser.failure) return result;

    const { found, expected, tooDeep } = parser.failure;
    const written = (token: Token): string => text.slice(base + token.start, base + token.end);
    if (tooDeep) outer.errors.push(error('too-large', tokens[0], expected));
    else if (found.kind === 'invalid') outer.errors.push(error('syntax', found, found.text));
    else if (found === end)
      outer.errors.push(error('syntax', last, `Expected ${expected} after \`${written(last)}\`.`));
    else outer.errors.push(error('syntax', found, `Expected ${expected}, but found \`${written(found)}\`.`));
    return undefined;
  }

  return {
    text,
    base,
    errors: outer.errors,
    peek: () => outer.token,
    take: () => void outer.take(),
    endsItem: ({ kind }) =>
      ['query', ';;', 'end-of-file'].includes(kind)
        ? 'always'
        : startsItem(kind) || kind === 'end'
          ? 'in the margin'
          : undefined,
    assumption: (tokens) =>
      parse(tokens, (read) => ({ name: read.parser.expectValueName(), type: read.past(':').type('quantified') })),
    claim: (tokens) => parse(tokens, readClaim),
  };
}

/** Reads on from a `#derive`. Its layout matters, so this needs the text, which the parser does not have. */
export function readDerivation(
  query: QuerySyntax & { name: 'derive' },
  parser: Parser,
  text: string,
  base: number,
): QuerySyntax {
  const derivation = readLines(grammarOf(parser, text, base), query.keyword);
  const claims = derivation.lines.flatMap(({ claim }) => claim ?? []);
  const types = [...derivation.assumptions, ...claims].map(({ type }) => type).sort((a, b) => a.start - b.start);
  return { ...query, end: parser.end, contents: { terms: claims.map(({ term }) => term), types }, ...derivation };
}
