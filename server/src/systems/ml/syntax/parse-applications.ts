/** Applications, and the simple expressions that they are made of. */
import { error } from '../../../core/diagnostic';
import { parseExpression, parseSequence, variableOf } from './parse-expressions';
import {
  atOperatorName,
  parseOperatorName,
  parsePath,
  parseQualifier,
  parseSpecialConstructor,
  pathOf,
} from './parse-names';
import { parseType, skipCoercion } from './parse-types';
import { atLabel, skipBalanced, skipExtension } from './parse-unsupported';
import type { Parser } from './parser';
import { precedence, type Token, type TokenKind } from './tokens';
import type { Expr, Field, Name, Path } from './tree';

const simpleStarts = new Set<TokenKind>([
  'name',
  'capitalised',
  'int',
  'float',
  'char',
  'string',
  'true',
  'false',
  '(',
  '[',
  '[|',
  '{',
  'begin',
  'prefix',
  '_',
  '`',
  'new',
  'object',
]);

export const startsSimpleExpression = (kind: TokenKind): boolean => simpleStarts.has(kind);

export const atSimpleExpression = (parser: Parser): boolean => simpleStarts.has(parser.token.kind);

const broken = (parser: Parser, start: number, parts: Expr[] = []): Expr => ({
  kind: 'broken',
  start,
  end: parser.end,
  parts,
});

const construct = (start: number, end: number, path: Path, argument?: Expr): Expr => ({
  kind: 'construct',
  start,
  end,
  path,
  argument,
});

export function parseApplication(parser: Parser): Expr {
  const { kind, start } = parser.token;
  if (kind === 'assert' || kind === 'lazy') {
    parser.take();
    if (kind === 'lazy') parser.unsupported(start, '`lazy` values');
    const condition = parseSimple(parser);
    return kind === 'lazy' ? broken(parser, start, [condition]) : { kind, start, end: parser.end, condition };
  }
  if (atNestedConstructor(parser)) return parseNestedConstructors(parser);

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
    if (atSimpleExpression(parser)) (args ??= []).push(parseSimple(parser));
    else if (atLabel(parser)) (args ??= []).push(parseLabelled(parser));
    // Lecture notes write `f λx. x` without parentheses.
    else if (parser.is('λ') || parser.is('\\')) (args ??= []).push(parseExpression(parser));
    else return args ? { kind: 'apply', start, end: args[args.length - 1].end, callee, args } : callee;
  }
}

function parseLabelled(parser: Parser): Expr {
  const { start } = parser.take();
  skipBalanced(parser);
  parser.unsupported(start, 'Labelled and optional arguments');
  const parts = parser.token.start === parser.end && parser.accept(':') ? [parseSimple(parser)] : [];
  return broken(parser, start, parts);
}

function parseAssignment(parser: Parser, target: Expr): Expr {
  const isPlace = target.kind === 'field' || target.kind === 'index';
  // OCaml's grammar allows `x <- e`, for objects. The checker explains what to write instead.
  if (!isPlace && (target.kind !== 'variable' || target.path.module)) return target;
  const operator = variableOf(parser.take());
  const value = parseExpression(parser);
  const { end } = value;
  if (target.kind === 'index' && target.container === 'string') {
    parser.errors.push(error('syntax', { start: target.start, end }, 'A string cannot be changed: build a new one.'));
  }
  return isPlace
    ? { ...target, end, value }
    : { kind: 'infix', start: target.start, end, operator, left: target, right: value };
}

const plainStarts = new Set<TokenKind>(['capitalised', 'name', 'int', 'float', 'char', 'string']);

const atNestedConstructor = (parser: Parser): boolean =>
  parser.is('capitalised') && parser.peek().kind === '(' && plainStarts.has(parser.peek(2).kind);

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

function parseSimple(parser: Parser): Expr {
  return parsePostfix(parser, parseAtom(parser));
}

function parsePostfix(parser: Parser, target: Expr): Expr {
  const { start } = target;
  for (;;) {
    // `#name` starts a query, unless it is glued to an expression as a method call is.
    if (parser.is('#') || (parser.is('query') && parser.token.start === parser.end)) {
      const hash = parser.take();
      if (hash.kind === '#') parser.expectName('name', "a method's name");
      parser.unsupported(hash.start, 'Classes and objects');
      target = broken(parser, start, [target]);
    } else if (!parser.accept('.')) {
      return target;
    } else if (parser.is('(') || parser.is('[')) {
      const opener = parser.take();
      const index = parseSequence(parser);
      parser.expect(opener.kind === '(' ? ')' : ']', opener);
      const container = opener.kind === '(' ? 'array' : 'string';
      target = { kind: 'index', start, end: parser.end, container, target, index, value: undefined };
    } else if (parser.is('{')) {
      skipBalanced(parser);
      parser.unsupported(start, 'Big arrays');
      target = broken(parser, start, [target]);
    } else {
      const path = parsePath(parser, 'name', "a field's name");
      target = { kind: 'field', start, end: parser.end, record: target, path, value: undefined };
    }
  }
}

function parseAtom(parser: Parser): Expr {
  const opener = parser.token;
  const { kind, start, end } = opener;
  switch (kind) {
    case 'name':
      return variableOf(parser.take());
    case 'int':
    case 'float':
    case 'char':
    case 'string':
      return { kind: 'constant', start, end, type: kind, value: parser.take().text };
    case '_':
      // Recovery supplies a `_` without text for an expression that is missing.
      return parser.take().text === '' ? broken(parser, start) : { kind: 'hole', start, end };
    case 'capitalised':
      return parseQualified(parser, parseQualifier(parser));
    case 'true':
    case 'false':
    case '(': {
      const path = parseSpecialConstructor(parser);
      return path ? construct(start, parser.end, path) : parseParenthesised(parser);
    }
    case 'begin': {
      parser.take();
      if (parser.accept('end')) return construct(start, parser.end, { name: '()', start, end: parser.end });
      const inner = parseSequence(parser);
      parser.expect('end', opener);
      return { kind: 'group', start, end: parser.end, inner };
    }
    case '[':
    case '[|': {
      if (skipExtension(parser)) return broken(parser, start);
      parser.take();
      const elements = parser.elementsUntil(kind === '[' ? ']' : '|]', opener, parseExpression);
      return { kind: kind === '[' ? 'list' : 'array', start, end: parser.end, elements };
    }
    case '{':
      return parseRecord(parser);
    case 'prefix': {
      const operator = variableOf(parser.take());
      parser.enter();
      const operand = parser.leave(parseAtom(parser));
      return { kind: 'prefix', start, end: parser.end, operator, operand };
    }
    case '`':
    case 'new':
    case 'object':
      if (kind === 'object') skipBalanced(parser);
      else if (parser.take().kind === '`' && parser.is('capitalised')) parser.take();
      else parsePath(parser, 'name', 'a name');
      parser.unsupported(start, kind === '`' ? 'Polymorphic variants' : 'Classes and objects');
      return broken(parser, start);
    default:
      return broken(parser, parser.fail('an expression', '_').start);
  }
}

function parseQualified(parser: Parser, module: Name | undefined): Expr {
  const { start } = module ?? parser.token;
  if (parser.is('capitalised') || !module) {
    const path = pathOf(parser.take(), module);
    return construct(start, parser.end, path);
  }
  if (!atOperatorName(parser) && ['(', '[', '[|', '{'].includes(parser.token.kind)) {
    const body = parseAtom(parser);
    return { kind: 'open', start, end: parser.end, notation: 'dot', module, body };
  }
  const path = atOperatorName(parser)
    ? parseOperatorName(parser, module)
    : { ...parser.expectName('name', 'a name'), module };
  return { kind: 'variable', start, end: parser.end, path };
}

function parseParenthesised(parser: Parser): Expr {
  const { start } = parser.token;
  if (atOperatorName(parser)) {
    const path = parseOperatorName(parser);
    return { kind: 'variable', start, end: parser.end, path };
  }
  if (parser.peek().kind === 'module') {
    skipBalanced(parser);
    parser.unsupported(start, 'First-class modules');
    return broken(parser, start);
  }
  const opener = parser.take();
  const { equalsIsOperator } = parser;
  parser.equalsIsOperator = true;
  const inner = parseSequence(parser);
  parser.equalsIsOperator = equalsIsOperator;
  return closeParenthesis(parser, opener, inner);
}

function closeParenthesis(parser: Parser, opener: Token, inner: Expr): Expr {
  const annotation = parser.accept(':') ? parseType(parser) : undefined;
  skipCoercion(parser);
  parser.expect(')', opener);
  const { start } = opener;
  const { end } = parser;
  return annotation ? { kind: 'annotated', start, end, inner, annotation } : { kind: 'group', start, end, inner };
}

/** Whether the tokens after `{` are a field's name, and not the record before a `with`. */
function atField(parser: Parser): boolean {
  let distance = 0;
  const kindAt = (at: number): TokenKind => (at === 0 ? parser.token : parser.peek(at)).kind;
  while (distance < 8 && kindAt(distance) === 'capitalised' && kindAt(distance + 1) === '.') distance += 2;
  return kindAt(distance) === 'name' && ['=', ';', ':', '}', 'end-of-file'].includes(kindAt(distance + 1));
}

function parseRecord(parser: Parser): Expr {
  const opener = parser.take();
  parser.enter();
  const base = parser.leave(atField(parser) || parser.is('}') ? undefined : parseSimple(parser));
  if (base) parser.expect('with', opener);
  if (parser.is('}')) parser.fail("a field's name", 'name');
  const fields = parser.elementsUntil('}', opener, parseField);
  return fields.length > 0
    ? { kind: 'record', start: opener.start, end: parser.end, base, fields }
    : broken(parser, opener.start, base && [base]);
}

function parseField(parser: Parser): Field<Expr> {
  const { start } = parser.token;
  const path = parsePath(parser, 'name', "a field's name");
  const annotation = parser.accept(':') ? parseType(parser) : undefined;
  const punned = !parser.accept('=');
  let value: Expr = punned
    ? { kind: 'variable', start: path.start, end: path.end, path: { ...path, module: undefined } }
    : parseExpression(parser);
  if (annotation) value = { kind: 'annotated', start, end: parser.end, inner: value, annotation };
  return { start, end: parser.end, path, value, punned };
}
