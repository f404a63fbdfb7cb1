/** The forms of types that Weft lacks. Each is read into a `broken` type that holds the types inside it. */
import { parseModuleType } from './parse-modules';
import { parseQualifier, parseTypePath } from './parse-names';
import { objects } from './parse-objects';
import { parsePolymorphicType, parseType } from './parse-types';
import { skipExtension, skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import type { TypeExpr } from './tree';

const brokenType = (parser: Parser, start: number, parts: readonly TypeExpr[] = []): TypeExpr => ({
  kind: 'broken',
  start,
  end: parser.end,
  parts,
});

const acceptOperator = (parser: Parser, text: RegExp): boolean =>
  text.test(parser.token.text) && parser.accept('infix');

/** A beginner's `[int]` for `int list` has neither a tag nor a bar. */
function atVariantType(parser: Parser): boolean {
  if (parser.peek().kind === 'infix') return /^[<>]\|?$/.test(parser.peek().text);
  for (let distance = 1; distance < 40; distance++) {
    const { kind } = parser.peek(distance);
    if (kind === '`' || kind === '|') return true;
    if (kind === ']' || kind === 'end-of-file') break;
  }
  return false;
}

export function parseTag(parser: Parser): void {
  parser.take();
  if (!parser.accept('name')) parser.expectName('capitalised', 'a constructor');
}

function parseVariantType(parser: Parser): TypeExpr {
  const opener = parser.take();
  const parts: TypeExpr[] = [];
  acceptOperator(parser, /^[<>]/);
  parser.accept('|');
  do {
    if (parser.is(']')) break;
    const isTag = parser.is('`');
    if (isTag) parseTag(parser);
    if (isTag && !parser.accept('of')) continue;
    acceptOperator(parser, /^&$/);
    const type = parseType(parser);
    parts.push(...(type.kind === 'intersection' ? type.elements : [type]));
  } while (parser.accept('|'));
  if (acceptOperator(parser, /^>$/)) while (parser.is('`')) parseTag(parser);
  parser.expect(']', opener);
  parser.unsupported(opener.start, 'Polymorphic variants');
  return brokenType(parser, opener.start, parts);
}

function parseObjectType(parser: Parser): TypeExpr {
  const { start, text } = parser.take();
  const parts: TypeExpr[] = [];
  while (text === '<' && parser.token.text !== '>' && !parser.accept('..')) {
    if (parser.is('name') && parser.peek().kind === ':') for (let taken = 0; taken < 2; taken++) parser.take();
    const type = parsePolymorphicType(parser);
    if (type.kind !== 'forall') parts.push(type);
    if (!parser.accept(';')) break;
  }
  if (!acceptOperator(parser, /^>$/)) parser.fail('`>`');
  parser.unsupported(start, objects);
  return brokenType(parser, start, parts);
}

/** `#c`, after its arguments. */
export function parseClassType(parser: Parser, start: number, args: readonly TypeExpr[]): TypeExpr {
  const hash = parser.take();
  parseTypePath(parser, 'name', "a class's name");
  parser.unsupported(hash.start, objects);
  return brokenType(parser, start, args);
}

/** At `M.(`, or `M.N.(`. */
export function atOpenedType(parser: Parser): boolean {
  let distance = 0;
  while (parser.peek(distance).kind === 'capitalised' && parser.peek(distance + 1).kind === '.') distance += 2;
  return distance > 0 && parser.peek(distance).kind === '(';
}

/** One of these forms, if it is next. */
export function parseForeignType(parser: Parser): TypeExpr | undefined {
  const opener = parser.token;
  const { kind, text, start } = opener;
  if (skipExtension(parser)) return brokenType(parser, start);
  if (kind === '[' && atVariantType(parser)) return parseVariantType(parser);
  if (kind === 'infix' && text === '<') return parseObjectType(parser);
  if (kind === '#') return parseClassType(parser, start, []);
  const isPackage = kind === '(' && parser.peek().kind === 'module';
  if (!isPackage && !atOpenedType(parser)) return undefined;
  parseQualifier(parser);
  parser.take();
  if (parser.accept('module')) {
    skipExtensionName(parser);
    parseModuleType(parser);
  } else parseType(parser);
  parser.expect(')', opener);
  parser.unsupported(start, isPackage ? 'First-class modules' : 'Types that open a module');
  return brokenType(parser, start);
}
