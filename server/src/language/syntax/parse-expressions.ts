/** Sequences, `let` and operators. Whatever people write long chains of is read in a loop. */
import { misplacedTimes } from './lexer';
import { parseApplication } from './parse-applications';
import { parseException } from './parse-declarations';
import { parseFixedPoint, parseFun, parseIf, parseLoop, parseMatching } from './parse-keyword-forms';
import { pathOf } from './parse-names';
import { parseBinder, parseParameters, parsePattern } from './parse-patterns';
import { parseModuleDefinition, parseOpen } from './parse-phrases';
import { atSimpleExpression } from './parse-simple';
import { parseCoercion, parsePolymorphicType, parseType } from './parse-types';
import { skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import { groupsRight, precedence, precedenceOf, type Token, type TokenKind } from './tokens';
import type { Binding, Expr, Variable } from './tree';
import { ungrouped } from './walk';

const compoundStarts = new Set<TokenKind>([
  'let',
  'match',
  'fun',
  'function',
  'if',
  'try',
  'while',
  'for',
  'assert',
  '-',
  '+',
  'λ',
  '\\',
  'lazy',
]);

/** At `rec x.` */
export const atFixedPoint = (parser: Parser): boolean =>
  parser.is('rec') && parser.isName(parser.peek()) && parser.peek(2).kind === '.';

const atLet = ({ token: { kind, text } }: Parser): boolean =>
  kind === 'let' || (kind === 'binding-operator' && text.startsWith('let'));

export const atExpression = (parser: Parser): boolean =>
  atSimpleExpression(parser) || compoundStarts.has(parser.token.kind) || atLet(parser) || atFixedPoint(parser);

/** A `let … in` that still needs its body. */
type LetHead = (body: Expr) => Expr;

interface OpenLet {
  readonly before: Expr[];
  readonly head: LetHead;
  readonly outer: OpenLet | undefined;
}

/** `a; let x = b in c; d`. A `let` takes all that follows it as its body. */
export function parseSequence(parser: Parser): Expr {
  const first = atLet(parser) ? undefined : parseExpression(parser);
  if (first && (!parser.accept(';') || !atExpression(parser))) return first;
  let elements = first ? [first] : [];
  let open: OpenLet | undefined;
  let last: Expr;
  for (let isFirst = !first; ; isFirst = false) {
    const { start } = parser.token;
    if (atLet(parser)) {
      open = { before: elements, head: parseLetHead(parser), outer: open };
      elements = [];
    } else {
      last = parseExpression(parser);
      if (!parser.accept(';') || !atExpression(parser)) break;
      elements.push(last);
    }
    if (!isFirst) parser.repeated(start);
  }
  let result = sequenceOf(elements, last);
  for (; open; open = open.outer) result = sequenceOf(open.before, open.head(result));
  return result;
}

const sequenceOf = (before: readonly Expr[], last: Expr): Expr =>
  before.length === 0 ? last : { kind: 'sequence', start: before[0].start, end: last.end, elements: [...before, last] };

/** A preprocessor may give the two sides of `let%name` any types. */
export function extended(binding: Binding): Binding {
  const { pattern, body } = binding;
  const unknown: Expr = { kind: 'broken', start: body.start, end: body.end, parts: [body] };
  if (binding.parameters.length > 0) return { ...binding, body: unknown };
  return {
    ...binding,
    pattern: { kind: 'broken', start: pattern.start, end: pattern.end, parts: [pattern] },
    body: unknown,
  };
}

export function parseLetHead(parser: Parser): LetHead {
  const opener = parser.take();
  const { start } = opener;
  let head: LetHead;
  const isExtended = skipExtensionName(parser);
  if (opener.kind === 'binding-operator') {
    const operators = [variableOf(opener)];
    parser.enter();
    const bindings = [parseBinding(parser, true)];
    while (parser.is('binding-operator') && !atLet(parser)) {
      operators.push(variableOf(parser.take()));
      bindings.push(parseBinding(parser, true));
    }
    parser.leave(bindings);
    head = (body) => ({ kind: 'let-operator', start, end: body.end, operators, bindings, body });
  } else if (parser.is('open') || parser.is('module') || parser.is('exception')) {
    head = parseLocalPhrase(parser, start);
  } else {
    const recursive = parser.accept('rec');
    const written = parseBindings(parser);
    const bindings = isExtended ? written.map(extended) : written;
    head = (body) => ({ kind: 'let', start, end: body.end, recursive, bindings, body });
  }
  parser.expect('in', opener);
  return head;
}

function parseLocalPhrase(parser: Parser, start: number): LetHead {
  const parse = parser.is('open') ? parseOpen : parser.is('exception') ? parseException : undefined;
  const phrase = parse ? parse(parser, parser.is('exception')) : parseModuleDefinition(parser, false);
  if (phrase.kind !== 'open' || phrase.module.kind !== 'path') {
    return (body) => ({ kind: 'let-phrase', start, end: body.end, phrase, body });
  }
  const module = phrase.module.path;
  return (body) => ({ kind: 'open', start, end: body.end, notation: 'let', module, body });
}

export function parseBindings(parser: Parser): Binding[] {
  parser.enter();
  const bindings = [parseBinding(parser)];
  while (parser.is('and')) {
    const { start } = parser.take();
    bindings.push(parseBinding(parser));
    if (parser.is('and')) parser.repeated(start);
  }
  return parser.leave(bindings);
}

function parseBinding(parser: Parser, mayBePunned = false): Binding {
  const opener = parser.token;
  const pattern = parser.atCapitalName() ? parseBinder(parser) : parsePattern(parser);
  const { start } = pattern;
  if (mayBePunned && pattern.kind === 'bind' && (parser.is('in') || parser.is('binding-operator'))) {
    const { end, name } = pattern;
    const body: Expr = { kind: 'variable', start, end, path: { ...name, module: undefined } };
    return { start, end, pattern, parameters: [], annotation: undefined, body };
  }
  const parameters = pattern.kind === 'bind' || parser.errors.length > 0 ? parseParameters(parser) : [];
  const isSimple = pattern.kind === 'bind' || !['tuple', 'cons', 'or', 'alias'].includes(pattern.kind);
  const parseAnnotation = parameters.length > 0 ? parseType : parsePolymorphicType;
  const colon = parser.token;
  const annotation = isSimple && parser.accept(':') ? parseAnnotation(parser) : undefined;
  const target = pattern.kind === 'bind' ? parseCoercion(parser) : undefined;
  parser.expect('=', opener);
  const inner = parseSequence(parser);
  const { end } = inner;
  if (!target) return { start, end, pattern, parameters, annotation, body: inner };
  const body: Expr = { kind: 'coerced', start: colon.start, end, inner, annotation, target };
  return { start, end, pattern, parameters, annotation: undefined, body };
}

function operatorPrecedence({ token: { kind, text }, endingOperator }: Parser): number {
  if (kind === ',') return precedence.comma;
  const isInfix = kind === 'infix' || kind === '=' || kind === '::' || kind === '-' || kind === '+' || kind === '*';
  return isInfix && text !== endingOperator ? precedenceOf(kind === '*' ? kind : text) : precedence.none;
}

function takeOperator(parser: Parser): Token {
  const operator = parser.take();
  if (operator.text !== '×') return operator;
  parser.errors.push(misplacedTimes(operator));
  return { ...operator, text: '*' };
}

/** An operator that waits for its right operand. A comma holds all the elements so far. */
interface Waiting {
  readonly operator: Token;
  readonly level: number;
  readonly lefts: Expr[];
  readonly looser: Waiting | undefined;
}

/** An expression without `;`, made of the operators that bind tighter than `above`. Its first operand may be given. */
export function parseExpression(parser: Parser, above: number = precedence.none, leftmost?: Expr): Expr {
  parser.enter();
  let right = leftmost ?? parseOperand(parser);
  let level = operatorPrecedence(parser);
  if (level <= above) return parser.leave(right);

  let top: Waiting | undefined;
  for (;;) {
    while (top && (level <= above || top.level > level || (top.level === level && !groupsRight(level)))) {
      right = combine(top.lefts, top.operator, right);
      top = top.looser;
    }
    if (level <= above) return parser.leave(right);
    const operator = takeOperator(parser);
    if (operator.kind === ',' && top?.operator.kind === ',') top.lefts.push(right);
    else top = { operator, level, lefts: [right], looser: top };
    right = parseOperand(parser);
    level = operatorPrecedence(parser);
    if (level > above) parser.repeated(operator.start);
  }
}

export const variableOf = (token: Token): Variable => ({
  kind: 'variable',
  start: token.start,
  end: token.end,
  path: pathOf(token),
});

function combine(lefts: Expr[], operator: Token, right: Expr): Expr {
  const left = lefts[0];
  const { start } = left;
  const { end } = right;
  if (operator.kind === ',') return { kind: 'tuple', start, end, elements: [...lefts, right] };
  if (operator.kind === '::') {
    return {
      kind: 'cons',
      start,
      end,
      head: left,
      operator: { start: operator.start, end: operator.end },
      tail: right,
    };
  }
  return { kind: 'infix', start, end, operator: variableOf(operator), left, right };
}

function parseOperand(parser: Parser): Expr {
  switch (parser.token.kind) {
    case 'let':
    case 'binding-operator':
      return atLet(parser) ? parseSequence(parser) : parseApplication(parser);
    case 'rec':
      return atFixedPoint(parser) ? parseFixedPoint(parser) : parseApplication(parser);
    case 'if':
      return parseIf(parser);
    case 'match':
    case 'try':
    case 'function':
      return parseMatching(parser);
    case 'fun':
    case 'λ':
    case '\\':
      return parseFun(parser, parser.token.kind);
    case 'while':
    case 'for':
      return parseLoop(parser);
    case '-':
    case '+':
      return parseSigned(parser);
    default:
      return parseApplication(parser);
  }
}

/** A sign before a literal is part of it, which is why `-1.5` needs no `-.`. */
function parseSigned(parser: Parser): Expr {
  const sign = parser.take();
  parser.enter();
  const operand = parser.leave(parseOperand(parser));
  const { start } = sign;
  const { end } = operand;
  const literal = ungrouped(operand);
  const type = literal.kind === 'constant' && literal.type;
  if (operand.kind === 'constant' && type && (type === 'float' || (type.startsWith('int') && sign.text.length === 1))) {
    const value = sign.kind === '+' ? operand.value : `-${operand.value}`.replace('--', '');
    return { kind: 'constant', start, end, type, value };
  }
  const text = type === 'float' ? `~${sign.kind}.` : `~${sign.text}`;
  return { kind: 'prefix', start, end, operator: variableOf({ ...sign, text }), operand };
}
