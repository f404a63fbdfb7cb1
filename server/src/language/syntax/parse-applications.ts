/** Applications of functions and constructors, and `<-`. */
import { error } from '../../core/diagnostic';
import { atFixedPoint, parseExpression, parseSequence, variableOf } from './parse-expressions';
import { atLabel, parseLabelledArgument } from './parse-labels';
import { pathOf } from './parse-names';
import { atSimpleExpression, broken, closeParenthesis, construct, parsePostfix, parseSimple } from './parse-simple';
import { skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import { precedence, type Token, type TokenKind } from './tokens';
import type { Expr, Path } from './tree';

export function parseApplication(parser: Parser): Expr {
  const { kind, start } = parser.token;
  if (kind === 'assert' || kind === 'lazy') {
    parser.take();
    skipExtensionName(parser);
    const inner = parseSimple(parser);
    const { end } = parser;
    return kind === 'lazy' ? { kind, start, end, inner } : { kind, start, end, condition: inner };
  }
  if (kind === 'capitalised' && atNestedConstructor(parser)) return parseNestedConstructors(parser);

  const callee = parseSimple(parser);
  if (parser.is('<-')) return parseAssignment(parser, callee);
  const isNil = callee.kind === 'list' && callee.elements.length === 0;
  if ((callee.kind === 'construct' || isNil) && atSimpleExpression(parser)) {
    const argument = parseSimple(parser);
    return construct(
      start,
      parser.end,
      callee.kind === 'construct' ? callee.path : { name: '[]', start, end: callee.end },
      argument,
    );
  }

  let args: Expr[] | undefined;
  for (;;) {
    const argument = parseArgument(parser);
    if (!argument) return args ? { kind: 'apply', start, end: args[args.length - 1].end, callee, args } : callee;
    if (args) args.push(argument);
    else args = [argument];
  }
}

function parseArgument(parser: Parser): Expr | undefined {
  if (atSimpleExpression(parser)) return parseSimple(parser);
  const { kind } = parser.token;
  if (kind === 'label') return atLabel(parser) ? parseLabelledArgument(parser) : undefined;
  // Lecture notes write `f λx. x` without parentheses.
  return kind === 'λ' || kind === '\\' || (kind === 'rec' && atFixedPoint(parser))
    ? parseExpression(parser)
    : undefined;
}

function parseAssignment(parser: Parser, target: Expr): Expr {
  if (target.kind === 'broken' || (parser.inObject && target.kind === 'variable')) {
    parser.take();
    return broken(parser, target.start, [target, parseExpression(parser)]);
  }
  const isPlace = target.kind === 'field' || target.kind === 'index' || target.kind === 'index-operator';
  // OCaml's grammar allows `x <- e`, for objects. The checker explains what to write instead.
  if (!isPlace && (target.kind !== 'variable' || target.path.module)) return target;
  const operator = variableOf(parser.take());
  const value = parseExpression(parser);
  const { end } = value;
  if (target.kind === 'index' && target.container === 'string') {
    parser.errors.push(error('syntax', { start: target.start, end }, 'A string cannot be changed: build a new one.'));
  }
  if (target.kind === 'index-operator') {
    const { path } = target.operator;
    return { ...target, end, value, operator: { ...target.operator, path: { ...path, name: `${path.name}<-` } } };
  }
  return isPlace
    ? { ...target, end, value }
    : { kind: 'infix', start: target.start, end, operator, left: target, right: value };
}

const plainStarts = new Set<TokenKind>(['capitalised', 'name', 'int', 'float', 'char', 'string']);

const atNestedConstructor = (parser: Parser): boolean =>
  parser.is('capitalised') &&
  parser.peek().kind === '(' &&
  plainStarts.has(parser.peek(2).kind) &&
  !parser.atCapitalName();

/** `S (S (S Z))` and `Cons (1, Cons (2, Nil))` are data, and may be far deeper than the limit for nesting. */
function parseNestedConstructors(parser: Parser): Expr {
  const open: { readonly path: Path; readonly opener: Token; readonly elements: Expr[] }[] = [];
  let finished: Expr | undefined;
  for (;;) {
    if (!finished && atNestedConstructor(parser)) {
      open.push({ path: pathOf(parser.take()), opener: parser.take(), elements: [] });
      continue;
    }
    const { path, opener, elements } = open[open.length - 1];
    elements.push(parseExpression(parser, precedence.comma, finished));
    finished = undefined;
    if (parser.accept(',')) continue;

    const last = elements[elements.length - 1];
    const inner: Expr =
      elements.length === 1 ? last : { kind: 'tuple', start: elements[0].start, end: last.end, elements };
    const argument = parsePostfix(parser, closeParenthesis(parser, opener, parseRestOfSequence(parser, inner)));
    finished = construct(path.start, parser.end, path, argument);
    open.pop();
    if (open.length === 0) return finished;
  }
}

/** Goes on from an expression that turns out to be the start of a longer one. */
function parseRestOfSequence(parser: Parser, leftmost: Expr): Expr {
  const first = parseExpression(parser, precedence.none, leftmost);
  if (!parser.accept(';') || parser.is(')')) return first;
  const rest = parseSequence(parser);
  return {
    kind: 'sequence',
    start: first.start,
    end: rest.end,
    elements: [first].concat(rest.kind === 'sequence' ? rest.elements : rest),
  };
}
