import { constantOf } from './literals';
import { parseModulePattern } from './parse-foreign-modules';
import { parseTag } from './parse-foreign-types';
import { atLabel, parseLabelledParameter } from './parse-labels';
import {
  atOperatorName,
  expectPath,
  parseOperatorName,
  parsePath,
  parseQualifier,
  parseSpecialConstructor,
  parseValueName,
} from './parse-names';
import { parseAbstractNames, parsePolymorphicType, parseType } from './parse-types';
import { skipExtension } from './parse-unsupported';
import type { Parser } from './parser';
import type { TokenKind } from './tokens';
import type { Constant, Field, Pattern } from './tree';

const simpleStarts = new Set<TokenKind>([
  'name',
  '_',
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
  '-',
  '+',
  '`',
  '#',
]);

const atSimplePattern = (parser: Parser): boolean => simpleStarts.has(parser.token.kind);

/** From loosest to tightest: `as`, `|`, `,`, `::`. An alias may in turn be the left operand of any of them. */
export function parsePattern(parser: Parser): Pattern {
  parser.enter();
  let pattern = parseAlternatives(parser, parseApplied(parser));
  while (parser.accept('as')) {
    const name = parseValueName(parser);
    pattern = parseAlternatives(parser, { kind: 'alias', start: pattern.start, end: parser.end, inner: pattern, name });
  }
  return parser.leave(pattern);
}

function parseAlternatives(parser: Parser, leftmost: Pattern): Pattern {
  const first = parseTuple(parser, leftmost);
  if (!parser.is('|')) return first;
  const alternatives = [first];
  while (parser.accept('|')) alternatives.push(parseTuple(parser, parseApplied(parser)));
  return { kind: 'or', start: first.start, end: parser.end, alternatives };
}

function parseTuple(parser: Parser, leftmost: Pattern): Pattern {
  const first = parseCons(parser, leftmost);
  if (!parser.is(',')) return first;
  const elements = [first];
  while (parser.accept(',')) elements.push(parseCons(parser, parseApplied(parser)));
  return { kind: 'tuple', start: first.start, end: parser.end, elements };
}

function parseCons(parser: Parser, first: Pattern): Pattern {
  if (!parser.is('::')) return first;
  const heads = [first];
  while (parser.accept('::')) heads.push(parseApplied(parser));
  const tail = heads.pop()!;
  return { kind: 'cons', start: first.start, end: parser.end, heads, tail };
}

function parseApplied(parser: Parser): Pattern {
  const { kind, start } = parser.token;
  if (kind === 'exception' || kind === 'lazy' || kind === 'effect') {
    parser.take();
    if (kind === 'effect') parser.unsupported(start, 'Effects');
    parser.enter();
    const inner = parser.leave(kind === 'lazy' ? parseSimplePattern(parser) : parseApplied(parser));
    if (kind !== 'effect') return { kind, start, end: parser.end, inner };
    parser.expect(',');
    return { kind: 'broken', parts: [inner, parseSimplePattern(parser)], start, end: parser.end };
  }
  const pattern = parseSimplePattern(parser);
  if (!atSimplePattern(parser) && !parser.is('lazy')) return pattern;
  if (kind === '`') return { kind: 'broken', parts: [parseOperand(parser)], start, end: parser.end };
  // To OCaml `[]` is a constructor, so giving it an argument is a type error and not a syntax error.
  const isNil = pattern.kind === 'list' && pattern.elements.length === 0;
  const path = isNil ? { name: '[]', start, end: pattern.end } : pattern.kind === 'construct' && pattern.path;
  if (!path) return pattern;
  if (parser.is('(') && parser.peek().kind === 'type') {
    const parts = [parseAbstractTypes(parser), parseSimplePattern(parser)];
    parser.unsupported(start, 'GADTs');
    return { kind: 'broken', start, end: parser.end, parts };
  }
  const argument = parseOperand(parser);
  return { kind: 'construct', start, end: parser.end, path, argument };
}

function parseOperand(parser: Parser): Pattern {
  parser.enter();
  return parser.leave(parseApplied(parser));
}

/** A literal, with its sign if it is a number. */
function parseConstant(parser: Parser): Constant | undefined {
  const { start, text } = parser.token;
  const isSigned = (text === '-' || text === '+') && (parser.is('-') || parser.is('+'));
  if (isSigned) parser.take();
  const { kind: type } = parser.token;
  if (type !== 'int' && type !== 'float' && (isSigned || (type !== 'char' && type !== 'string'))) return undefined;
  const constant = constantOf(parser.take());
  return isSigned ? { ...constant, start, value: (text === '-' ? '-' : '') + constant.value } : constant;
}

export function parseBinder(parser: Parser): Pattern {
  const name = parser.expectValueName();
  return { kind: 'bind', start: name.start, end: name.end, name };
}

export function parseSimplePattern(parser: Parser): Pattern {
  const opener = parser.token;
  const { start, end } = opener;
  switch (opener.kind) {
    case 'name':
      return parseBinder(parser);
    case '_':
      parser.take();
      return { kind: 'wildcard', start, end };
    case 'capitalised': {
      const module = parseQualifier(parser);
      const cons = module && parseSpecialConstructor(parser, module);
      if (module && !cons && ['(', '[', '[|', '{'].includes(parser.token.kind)) {
        parser.enter();
        const inner = parser.leave(parseSimplePattern(parser));
        return { kind: 'open', start, end: parser.end, module, inner };
      }
      const path = cons ?? expectPath(parser, 'capitalised', 'a constructor', module);
      return { kind: 'construct', start, end: parser.end, path, argument: undefined };
    }
    case '[':
    case '[|': {
      if (skipExtension(parser)) return { kind: 'broken', start, end: parser.end, parts: [] };
      const elements = parser.elementsUntil(parser.take().kind === '[' ? ']' : '|]', opener, parsePattern);
      return { kind: opener.kind === '[' ? 'list' : 'array', start, end: parser.end, elements };
    }
    case '{':
      return parseRecord(parser);
    case 'query':
      // `#t` at the start of a line.
      if (!['as', '->', '|'].includes(parser.peek().kind)) break;
      parser.unsupported(parser.take().start, 'Polymorphic variants');
      return { kind: 'broken', start, end, parts: [] };
    case '`':
    case '#':
      if (parser.accept('#')) parsePath(parser, 'name', "a type's name");
      else parseTag(parser);
      parser.unsupported(start, 'Polymorphic variants');
      return { kind: 'broken', start, end: parser.end, parts: [] };
    default:
      break;
  }
  const path = parseSpecialConstructor(parser);
  if (path) return { kind: 'construct', start, end: parser.end, path, argument: undefined };
  if (parser.is('(')) return parseParenthesised(parser);

  const low = parseConstant(parser);
  if (low && !parser.accept('..')) return low;
  const high = low && parseConstant(parser);
  if (low && high) return { kind: 'range', start, end: parser.end, low, high };
  return { kind: 'wildcard', ...(low ? parser.fail('a character') : parser.fail('a pattern', '_')) };
}

function parseParenthesised(parser: Parser): Pattern {
  const opener = parser.token;
  const { start } = opener;
  if (atOperatorName(parser)) {
    const name = parseOperatorName(parser);
    return { kind: 'bind', start, end: parser.end, name };
  }
  if (parser.peek().kind === 'module') return parseModulePattern(parser);
  parser.take();
  const inner = parsePattern(parser);
  const annotation = parser.accept(':') ? parsePolymorphicType(parser) : undefined;
  parser.expect(')', opener);
  const { end } = parser;
  return annotation ? { kind: 'annotated', start, end, inner, annotation } : { kind: 'group', start, end, inner };
}

function parseRecord(parser: Parser): Pattern {
  const opener = parser.take();
  const fields: Field<Pattern>[] = [];
  let open = false;
  do {
    if (fields.length > 0 && (parser.is('}') || (open = parser.accept('_')))) break;
    const { start } = parser.token;
    const path = parsePath(parser, 'name', "a field's name");
    const annotation = parser.accept(':') ? parseType(parser) : undefined;
    const punned = !parser.accept('=');
    let value: Pattern = punned
      ? { kind: 'bind', start: path.start, end: path.end, name: { ...path } }
      : parsePattern(parser);
    if (annotation) value = { kind: 'annotated', start, end: parser.end, inner: value, annotation };
    fields.push({ start, end: parser.end, path, value, punned });
  } while (parser.accept(';'));
  if (open) parser.accept(';');
  parser.expect('}', opener);
  return { kind: 'record', start: opener.start, end: parser.end, fields, open };
}

/** `(type a b)` */
function parseAbstractTypes(parser: Parser): Pattern {
  const [opener] = [parser.take(), parser.take()];
  const names = parseAbstractNames(parser);
  parser.expect(')', opener);
  return { kind: 'types', start: opener.start, end: parser.end, names };
}

/** The parameters of a function, up to its `=`, `:` or `->`. */
export function parseParameters(parser: Parser): Pattern[] {
  const parameters: Pattern[] = [];
  for (;;) {
    if (parser.is('(') && parser.peek().kind === 'type' && parser.peek(2).kind === 'name') {
      parameters.push(parseAbstractTypes(parser));
    } else if (parser.isName(parser.token)) parameters.push(parseBinder(parser));
    else if (atSimplePattern(parser)) parameters.push(parseSimplePattern(parser));
    else if (atLabel(parser)) parameters.push(parseLabelledParameter(parser));
    else return parameters;
  }
}
