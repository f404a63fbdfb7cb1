/** Weft lacks objects and classes. They are read all the same, into `broken` parts, so that the names in them resolve. */
import { spanOf } from '../../core/span';
import { parseLetHead, parseSequence } from './parse-expressions';
import { atLabel, parseLabelledArgument } from './parse-labels';
import { parsePath } from './parse-names';
import { parseParameters, parsePattern } from './parse-patterns';
import { atSimpleExpression, broken, parseSimple } from './parse-simple';
import { parseCoercion, parsePolymorphicType } from './parse-types';
import {
  skipBalanced,
  skipExtension,
  skipExtensionName,
  skipTypeConstraints,
  skipUntil,
  unknown,
} from './parse-unsupported';
import type { Parser } from './parser';
import type { Expr, Name, Pattern, Phrase } from './tree';

export const objects = 'Classes and objects';

/** The body, with the names of the patterns in scope. Nothing is known of their types. */
function within(parser: Parser, start: number, patterns: readonly Pattern[], body: Expr): Expr {
  if (patterns.length === 0) return body;
  const parameters = patterns.map((pattern): Pattern => {
    const isPlain = pattern.kind !== 'labelled' && pattern.kind !== 'types';
    return isPlain ? { kind: 'broken', ...spanOf(pattern), parts: [pattern] } : pattern;
  });
  return broken(parser, start, [{ kind: 'fun', start, end: parser.end, notation: 'fun', parameters, body }]);
}

function parseBinder(parser: Parser): Pattern {
  const name = parser.expectName('name', 'a name');
  return { kind: 'bind', ...spanOf(name), name };
}

/** `!`, `private`, `mutable` and `virtual`. Gives whether the member is virtual, and so has no definition. */
function skipModifiers(parser: Parser): boolean {
  parser.take();
  if (parser.token.text === '!') parser.accept('prefix');
  let isVirtual = false;
  while (parser.is('private') || parser.is('mutable') || parser.is('virtual'))
    isVirtual = parser.take().kind === 'virtual' || isVirtual;
  return isVirtual;
}

/** What follows the name of a method or an instance variable. */
function parseMember(parser: Parser, isVirtual: boolean): Expr {
  const { start } = parser.token;
  const parameters = parseParameters(parser);
  if (parser.accept(':')) parsePolymorphicType(parser);
  if (isVirtual) return broken(parser, Math.min(start, parser.end));
  parseCoercion(parser);
  parser.expect('=');
  return within(parser, start, parameters, parseSequence(parser));
}

export function parseObject(parser: Parser): Expr {
  const opener = parser.take();
  const { start } = opener;
  parser.unsupported(start, objects);
  skipExtensionName(parser);
  const { inObject } = parser;
  parser.inObject = true;
  const binders = parser.is('(') ? [parsePattern(parser)] : [];
  // Methods see `self` and the instance variables; the variables' own definitions do not.
  const [outside, inside]: Expr[][] = [[], []];
  let inherits = false;
  parser.enter();
  for (;;) {
    if (parser.is('inherit')) {
      skipModifiers(parser);
      inherits = true;
      outside.push(parseClassExpression(parser));
      if (parser.accept('as')) binders.push(parseBinder(parser));
    } else if (parser.is('val')) {
      const isVirtual = skipModifiers(parser);
      binders.push(parseBinder(parser));
      outside.push(parseMember(parser, isVirtual));
    } else if (parser.is('method')) {
      const isVirtual = skipModifiers(parser);
      parser.expectName('name', "a method's name");
      inside.push(parseMember(parser, isVirtual));
    } else if (parser.accept('initializer')) inside.push(parseSequence(parser));
    else if (parser.is('constraint')) skipTypeConstraints(parser, false);
    else if (!skipExtension(parser)) break;
  }
  parser.leave(parser.expect('end', opener));
  parser.inObject = inObject;
  const methods = within(parser, start, binders, broken(parser, start, inside));
  if (!inherits) return broken(parser, start, [...outside, methods]);
  // Any name may be an inherited variable, as after opening a module that is unknown.
  const phrase = { kind: 'open', ...spanOf(opener), module: { kind: 'broken', ...spanOf(opener) } } as const;
  return broken(parser, start, [...outside, { kind: 'let-phrase', start, end: parser.end, phrase, body: methods }]);
}

/** `{< x = e; y >}`, a copy of `self`. */
export function parseCopy(parser: Parser): Expr {
  const opener = parser.take();
  const parts: Expr[] = [];
  if (parser.take().text === '<') {
    const { endingOperator } = parser;
    parser.endingOperator = '>';
    while (parser.accept('name')) {
      if (parser.accept('=')) parts.push(parseSequence(parser));
      parser.accept(';');
    }
    parser.endingOperator = endingOperator;
    if (parser.token.text !== '>' || !parser.accept('infix')) parser.fail('`>}`');
  }
  parser.expect('}', opener);
  parser.unsupported(opener.start, objects);
  return broken(parser, opener.start, parts);
}

function parseClassExpression(parser: Parser): Expr {
  const opener = parser.token;
  const { start } = opener;
  parser.enter();
  if (parser.is('let')) return parser.leave(parseLetHead(parser)(parseClassExpression(parser)));
  if (parser.accept('fun')) {
    const parameters = parseParameters(parser);
    parser.expect('->', opener);
    return parser.leave(within(parser, start, parameters, parseClassExpression(parser)));
  }
  const parts: Expr[] = [];
  if (parser.is('object')) {
    parts.push(parseObject(parser));
  } else if (parser.accept('(')) {
    parts.push(parseClassExpression(parser));
    if (parser.accept(':')) skipClassType(parser);
    parser.expect(')', opener);
  } else if (!skipExtension(parser)) {
    if (parser.is('[')) skipBalanced(parser);
    parsePath(parser, 'name', "a class's name");
  }
  while (atSimpleExpression(parser) || atLabel(parser)) {
    const argument = atLabel(parser) ? parseLabelledArgument(parser) : parseSimple(parser);
    parts.push(argument.kind === 'labelled' ? argument.value : argument);
  }
  return parser.leave(broken(parser, start, parts));
}

function skipClassType(parser: Parser): void {
  while (parser.accept('let')) {
    parser.expect('open');
    skipUntil(parser, (kind) => kind === 'in');
    parser.expect('in');
  }
  skipUntil(parser, (kind) => kind === '=' || kind === 'and' || kind === ')');
}

export function parseClass(parser: Parser): Phrase {
  const { start } = parser.take();
  const isType = parser.accept('type');
  parser.unsupported(start, objects);
  skipExtensionName(parser);
  const types: Name[] = [];
  const parts: Expr[] = [];
  do {
    parser.accept('virtual');
    if (parser.is('[')) skipBalanced(parser);
    const name = parser.expectName('name', "a class's name");
    types.push(name);
    const parameters = parseParameters(parser);
    const isDeclared = parser.accept(':');
    if (isDeclared) skipClassType(parser);
    if (isDeclared && !parser.is('=')) continue;
    parser.expect('=');
    if (isType) skipClassType(parser);
    else parts.push(within(parser, name.start, parameters, parseClassExpression(parser)));
  } while (parser.accept('and'));
  return unknown(parser, start, { types, parts });
}
