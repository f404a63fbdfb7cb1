/** `#derive`, whose lines are read one by one, and `#steps`. */
import type { Diagnostic } from '../../../core/diagnostic';
import type { Parsed } from '../../../core/system';
import { readLines, type Grammar } from '../../../language/exercises/lines';
import { Cursor } from './cursor';
import type { Lexeme, Lexer } from './lexer';
import { parseAssumption } from './parse-judgement';
import { parseTerm } from './parse-term';
import { parseKind, parseType } from './parse-type';
import type { Assumption, Binding, Claim, Name, Syntax, Term, TypeExpr } from './tree';

export function parseTyping(cursor: Cursor): Claim {
  const subject = parseTerm(cursor);
  cursor.expect(':');
  return { subject, classifier: parseType(cursor) };
}

export function parseKinding(cursor: Cursor): Claim {
  const subject = parseType(cursor);
  cursor.expect('::');
  return { subject, classifier: parseKind(cursor) };
}

function parseEquivalence(cursor: Cursor): Claim {
  const subject = parseType(cursor);
  cursor.expect('≡');
  return { subject, classifier: parseType(cursor), isEquivalence: true };
}

/** The item whose `#derive` is the lexeme at `first`. */
export function parseDerivation(lexer: Lexer, first: number): Parsed<Syntax> {
  const errors: Diagnostic[] = [];
  const bindings: Binding[] = [];
  const indexes = new Map<Lexeme, number>();
  let index = first + 1;

  /** By the first of the rules that reads it all. Otherwise the error is that of the rule which got furthest. */
  function parse<Result>(lexemes: readonly Lexeme[], ...rules: ((cursor: Cursor) => Result)[]): Result | undefined {
    const from = indexes.get(lexemes[0])!;
    let furthest: Cursor['failure'];
    for (const rule of rules) {
      const cursor = new Cursor(lexer, from, from + lexemes.length);
      cursor.allowsUnknowns = cursor.allowsHoles = true;
      const result = rule(cursor);
      if (!cursor.is('end-of-file')) cursor.complain('`by`, or the end of the line');
      if (!cursor.failure) return (bindings.push(...cursor.bindings), result);
      if (!furthest || cursor.failure.index > furthest.index) furthest = cursor.failure;
    }
    errors.push(furthest!.diagnostic);
    return undefined;
  }

  const grammar: Grammar<Lexeme, Assumption, Claim> = {
    text: lexer.text,
    base: lexer.origin,
    errors,
    peek: () => lexer.at(index),
    take: () => void indexes.set(lexer.at(index), index++),
    endsItem: ({ kind }) =>
      ['end-of-file', ';;', '#name'].includes(kind)
        ? 'always'
        : kind === 'let' || kind === 'type'
          ? 'in the margin'
          : undefined,
    assumption: (lexemes) => parse(lexemes, parseAssumption),
    claim: (lexemes) => parse(lexemes, parseTyping, parseKinding, parseEquivalence),
    adviceOn: (name) =>
      /^([α-ωR-Z])['\d₀-₉]*$/.test(name) ? `A type variable has a kind, as in \`${name} :: *\`.` : undefined,
  };
  const keyword = lexer.at(first);
  const derivation = readLines(grammar, keyword);
  const { end } = lexer.at(index - 1);
  const phrase = { tag: '#derive', start: keyword.start, end, ...derivation } as const;
  return { syntax: { phrase, bindings }, length: end, reach: lexer.reach, errors };
}

/** A name with hyphens, such as `normal-order`. */
function parseStrategy(cursor: Cursor): Name | undefined {
  const { start } = cursor.token;
  const isHyphen = (ahead: number): boolean => cursor.peek(ahead).text === '-';
  if (!cursor.is('name') || !isHyphen(1)) return undefined;
  let name = cursor.take().text;
  while (isHyphen(0) && cursor.peek().kind === 'name') name += cursor.take().text + cursor.take().text;
  return { ...cursor.span(start), name };
}

/** `[STRATEGY] t --> t --> …`, with at most so many terms. */
export function parseSteps(
  cursor: Cursor,
  parseSubject: (cursor: Cursor) => Term | TypeExpr,
  most: number,
): { strategy: Name | undefined; terms: (Term | TypeExpr)[] } {
  const strategy = parseStrategy(cursor);
  const terms = [parseSubject(cursor)];
  while (terms.length < most && cursor.accept('-->')) terms.push(parseSubject(cursor));
  return { strategy, terms };
}
