/** The parts of queries that are neither terms nor types: contexts, substitutions, names, and elements of the graph model. */
import { atOperatorName, expectPath, isOperator, parseOperatorName, parseQualifier, pathOf } from './parse-names';
import type { QueryReader } from './parse-queries';
import { startsItem } from './parse-unsupported';
import type { Parser } from './parser';
import type { Assumed, Claim, GraphElement, Subst } from './queries';
import { isTypeVariable, type Token, type TokenKind } from './tokens';
import type { Expr, Name, Path } from './tree';

/** The tokens from here on that could all be a part of types. None of them starts a term's `fun` or `let`. */
function* typeTokens(parser: Parser): Generator<Token> {
  for (let distance = 0; ; distance++) {
    const token = distance === 0 ? parser.token : parser.peek(distance);
    if (startsItem(token.kind) || ['end-of-file', ';;', 'fun', 'λ', '\\', 'function', 'match'].includes(token.kind))
      return;
    yield token;
  }
}

function findToken(parser: Parser, test: (token: Token, before: Token | undefined) => boolean): Token | undefined {
  let before: Token | undefined;
  for (const token of typeTokens(parser)) {
    if (test(token, before)) return token;
    before = token;
  }
  return undefined;
}

const isTurnstile = ({ kind, text }: Token): boolean => kind === 'infix' && text === '|-';

/** `x : σ, y : τ |-`, if there is a `|-`. */
export function readContext(read: QueryReader): Assumed[] {
  const { parser } = read;
  if (!findToken(parser, isTurnstile)) return [];
  const assumed = (): Assumed => ({
    name: parser.expectValueName(),
    type: read.past(':').type('quantified'),
  });
  const context = isTurnstile(parser.token) ? [] : read.list(',', assumed);
  read.past('infix', '|-');
  return context;
}

export const readClaim = (read: QueryReader): Claim => ({ term: read.term(), type: read.past(':').type('quantified') });

/** It is about a type if it replaces a `'a`, or if what comes before `with` has an arrow but no function. */
export function readSubst(read: QueryReader): Subst {
  const { parser } = read;
  const telling = findToken(parser, ({ kind }, before) => kind === '->' || kind === '∀' || before?.kind === 'with');
  function substitutions<Tree>(variable: () => Tree, value: () => Tree): { variable: Tree; value: Tree }[][] {
    read.past('with');
    return read.list('with', () =>
      read.list('and', () => ({ variable: variable(), value: (read.past('infix', ':='), value()) })),
    );
  }
  if (telling && (telling.kind === '->' || telling.kind === '∀' || isTypeVariable(telling))) {
    const type = read.type('quantified');
    return {
      of: 'type',
      type,
      substitutions: substitutions(
        () => read.type(),
        () => read.type(),
      ),
    };
  }
  const term = read.term();
  return {
    of: 'term',
    term,
    substitutions: substitutions(
      () => read.termBefore(':='),
      () => read.term(),
    ),
  };
}

export function readElement(parser: Parser): GraphElement {
  const opener = parser.token;
  parser.enter();
  if (parser.accept('(')) {
    const inner = readElement(parser);
    parser.expect(')', opener);
    return parser.leave(inner);
  }
  if (!parser.accept('{')) return parser.leave({ atom: parser.expectName('name', 'an atom, or `{…} -> …`').name });
  const set = parser.is('}') ? [] : [readElement(parser)];
  while (parser.accept(',')) set.push(readElement(parser));
  parser.expect('}', opener);
  parser.expect('->');
  return parser.leave({ set, result: readElement(parser) });
}

/** A value or a module. */
export interface Named {
  readonly path: Path;
  readonly isModule: boolean;
}

/** An operator needs no parentheses here. */
export function readNamed({ parser }: QueryReader, expected: string): Named {
  if (isOperator(parser.token)) return { path: pathOf(parser.take()), isModule: false };
  const qualifier = parseQualifier(parser);
  if (atOperatorName(parser)) return { path: parseOperatorName(parser, qualifier), isModule: false };
  const isModule = parser.is('capitalised');
  return { path: expectPath(parser, isModule ? 'capitalised' : 'name', expected, qualifier), isModule };
}

const avoidable: readonly TokenKind[] = [
  'for',
  'while',
  'rec',
  'mutable',
  '<-',
  'if',
  'match',
  'when',
  'fun',
  'function',
  'try',
  'lazy',
  'assert',
];

/** A keyword is given as its text. */
export const readForbidden = (read: QueryReader): Named | string =>
  avoidable.includes(read.parser.token.kind)
    ? read.parser.take().text
    : readNamed(read, 'a name, or a keyword such as `while`');

/** A name with hyphens, such as `normal-order`, that no spaces part. */
function readStrategy(parser: Parser): Name | undefined {
  const touch = (distance: number): boolean => parser.peek(distance - 1).end === parser.peek(distance).start;
  const continuesAt = (distance: number): boolean =>
    parser.peek(distance).text === '-' &&
    parser.peek(distance + 1).kind === 'name' &&
    touch(distance) &&
    touch(distance + 1);
  if (!parser.is('name') || parser.token.text.length < 2 || !continuesAt(1)) return undefined;
  const { start, text } = parser.take();
  let name = text;
  while (parser.token.start === parser.end && parser.token.text === '-' && parser.peek().kind === 'name' && touch(1))
    name += parser.take().text + parser.take().text;
  return { name, start, end: parser.end };
}

/** `[STRATEGY] e --> e --> …`, with at most so many terms. Lecture notes have `→` or `→β` for the arrow. */
export function readSteps(read: QueryReader, most = Infinity): { strategy: Name | undefined; terms: readonly Expr[] } {
  const { parser } = read;
  const strategy = readStrategy(parser);
  const terms = [read.termBefore('-->')];
  while (terms.length < most && (parser.is('->') || (parser.is('infix') && parser.token.text === '-->'))) {
    const { start, end } = parser.take();
    const { token } = parser;
    if (
      token.text === 'β' &&
      token.start === end &&
      ['name', 'capitalised', '(', 'λ', '\\', 'fun', 'int'].includes(parser.peek().kind)
    )
      parser.take();
    terms.push(read.termBefore('-->'));
    parser.repeated(start);
  }
  return { strategy, terms };
}
