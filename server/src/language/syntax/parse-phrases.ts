/** The phrases of a file, a structure and a signature. */
import { error, replacement } from '../../core/diagnostic';
import { spanOf, type Span } from '../../core/span';
import type { Enclosure, Parsed } from '../../core/system';
import { parseException, parseTypeDefinitions } from './parse-declarations';
import { atExpression, extended, parseBindings, parseSequence } from './parse-expressions';
import { parseRecursiveModules } from './parse-foreign-modules';
import {
  parseEquals,
  parseFunctorHead,
  parseModule,
  parseModuleHeader,
  parseModuleType,
  parseModuleTypeName,
} from './parse-modules';
import { parseExtendedPath, parseModulePath, parseValueName } from './parse-names';
import { parseClass } from './parse-objects';
import { parseQuery } from './parse-queries';
import { parsePolymorphicType } from './parse-types';
import { skipExtension, skipExtensionName, unknown } from './parse-unsupported';
import type { Parser } from './parser';
import type { Token, TokenKind } from './tokens';
import type { Expr, FunctorParameter, ModuleExpr, ModulePath, Phrase, PhraseOf } from './tree';
import { wholePath } from './walk';

/** Where a phrase stands. In an `inline` structure, it is a part of a larger item. */
type Position = Enclosure | 'inline';

export const nestingOf = ({ kind }: Phrase): Parsed['nesting'] =>
  kind === 'module-start' ? 'opens' : kind === 'module-end' ? 'closes' : undefined;

/** An item's phrase, with the `;;` before it. */
export function parsePhrase(
  parser: Parser,
  first: boolean,
  position: Position = 'file',
): { phrase: Phrase; separators: Span[] } {
  const previousEnd = parser.end;
  const separators: Span[] = [];
  while (parser.is(';;')) separators.push(spanOf(parser.take()));
  const phrase = parseBarePhrase(parser, position);
  if (phrase.kind === 'expression' && !first && separators.length === 0) {
    requireSeparator(parser, phrase.expr, previousEnd);
  }
  return { phrase, separators };
}

/** An `end`, or what shows that it is missing. */
const afterMembers = new Set<TokenKind>(['end', 'end-of-file', ')', '=', 'in', 'with']);

/** What follows a `struct` or `sig` that is a part of one item, and its `end`. */
export function parsePhrasesUntilEnd(parser: Parser, opener: Token): Phrase[] {
  const { endingOperator } = parser;
  parser.endingOperator = undefined;
  const phrases: Phrase[] = [];
  for (;;) {
    let distance = 0;
    while (parser.peek(distance).kind === ';;') distance++;
    const { kind, start } = parser.peek(distance);
    if (afterMembers.has(kind)) break;
    phrases.push(parsePhrase(parser, phrases.length === 0, opener.kind === 'sig' ? 'signature' : 'inline').phrase);
    if (phrases.length > 1 && !parser.is('end')) parser.repeated(start);
  }
  while (parser.accept(';;'));
  parser.expect('end', opener);
  parser.endingOperator = endingOperator;
  return phrases;
}

function requireSeparator(parser: Parser, expr: Expr, previousEnd: number): void {
  const at = { start: expr.start, end: expr.start };
  const sentence = 'An expression on its own needs `;;` before it, to end the definition above.';
  const aboutLet = '\n`let … in …` is such an expression. A definition for the rest of the file has no `in`.';
  const message = expr.kind === 'let' ? sentence + aboutLet : sentence;
  const fixes = [
    replacement('Insert `;;`', { start: previousEnd, end: previousEnd }, ';;'),
    replacement('Insert `let _ =`', at, 'let _ = '),
  ];
  const span = expr.kind === 'let' ? { start: expr.start, end: expr.bindings[0].pattern.end } : expr;
  parser.errors.push({ ...error('syntax', span, message), fixes });
}

function parseBarePhrase(parser: Parser, position: Position): Phrase {
  const { kind, start } = parser.token;
  const inSignature = position === 'signature';
  switch (kind) {
    case 'end-of-file':
      return { kind: 'nothing', start, end: start };
    case 'end':
      return { kind: 'module-end', ...spanOf(parser.take()) };
    case 'let':
      if (inSignature || atLocalPhrase(parser)) break;
      return parseLet(parser);
    case 'type':
      return parseTypeDefinitions(parser, inSignature);
    case 'exception':
      return parseException(parser, inSignature);
    case 'open':
      return parseOpen(parser, inSignature);
    case 'include':
      return parseInclude(parser, inSignature);
    case 'module':
      if (parser.peek().kind === 'type') return parseModuleTypeDefinition(parser, inSignature);
      if (parser.peek().kind === 'rec') return parseRecursiveModules(parser, inSignature);
      return inSignature ? parseModuleDeclaration(parser) : parseModuleDefinition(parser, position !== 'inline');
    case 'val':
    case 'external':
      return parseValue(parser, inSignature);
    case 'class':
      return parseClass(parser);
    case 'query':
      return position === 'inline' || inSignature ? parseMisplacedQuery(parser) : parseQuery(parser);
    case '[%%':
      skipExtension(parser);
      return unknown(parser, start, { opensUnknown: true });
    default:
      break;
  }
  if (inSignature) {
    const wanted = kind === 'name' ? 'val' : undefined;
    return { kind: 'nothing', ...parser.fail('a declaration such as `val x : int`', wanted) };
  }
  if (!atExpression(parser)) return { kind: 'nothing', ...parser.fail('a definition') };
  const expr = parseSequence(parser);
  return { kind: 'expression', start, end: parser.end, expr };
}

/** At `let open`, `let module` or `let exception`. */
function atLocalPhrase(parser: Parser): boolean {
  const { kind } = parser.peek();
  return kind === 'open' || kind === 'module' || kind === 'exception';
}

function parseLet(parser: Parser): Phrase {
  const { start } = parser.take();
  const isExtended = skipExtensionName(parser);
  const recursive = parser.accept('rec');
  const bindings = parseBindings(parser).map((binding) => (isExtended ? extended(binding) : binding));
  if (!parser.accept('in')) return { kind: 'definition', start, end: parser.end, recursive, bindings };
  const body = parseSequence(parser);
  return {
    kind: 'expression',
    start,
    end: parser.end,
    expr: { kind: 'let', start, end: body.end, recursive, bindings, body },
  };
}

const modulePath = (path: ModulePath): ModuleExpr => ({ kind: 'path', ...wholePath(path), path });

export function parseOpen(parser: Parser, inSignature: boolean): PhraseOf<'open'> {
  const { start } = parser.take();
  if (parser.token.text === '!') parser.accept('prefix');
  skipExtensionName(parser);
  const module = inSignature ? modulePath(parseExtendedPath(parser)) : parseModule(parser);
  return { kind: 'open', start, end: parser.end, module };
}

function parseInclude(parser: Parser, inSignature: boolean): Phrase {
  const { start } = parser.take();
  skipExtensionName(parser);
  return inSignature
    ? { kind: 'include-signature', signature: parseModuleType(parser), start, end: parser.end }
    : { kind: 'include', module: parseModule(parser), start, end: parser.end };
}

/** If it `mayOpen`, a structure is not read: its definitions and its `end` are the items that follow. */
export function parseModuleDefinition(parser: Parser, mayOpen: false): PhraseOf<'module'>;
export function parseModuleDefinition(parser: Parser, mayOpen: boolean): Phrase;
export function parseModuleDefinition(parser: Parser, mayOpen: boolean): Phrase {
  const opener = parser.take();
  const { start } = opener;
  skipExtensionName(parser);
  const header = parseModuleHeader(parser);
  parser.expect('=', opener);
  const heads: { start: number; parameters: FunctorParameter[] }[] = [];
  while (parser.is('functor')) {
    parser.enter();
    heads.push({ start: parser.token.start, parameters: parseFunctorHead(parser) });
  }
  if (mayOpen && parser.accept('struct')) {
    const inner = parser.leave(heads, heads.length).flatMap(({ parameters }) => parameters);
    return { kind: 'module-start', start, end: parser.end, ...header, inner };
  }
  const body = heads.reduceRight<ModuleExpr>(
    (inner, head) => ({ kind: 'functor', ...head, end: inner.end, body: inner }),
    parser.leave(parseModule(parser), heads.length),
  );
  return { kind: 'module', start, end: parser.end, ...header, body };
}

function parseModuleDeclaration(parser: Parser): Phrase {
  const { start } = parser.take();
  skipExtensionName(parser);
  const header = parseModuleHeader(parser);
  if (header.annotation) return { kind: 'module', start, end: parser.end, ...header };
  if (header.parameters.length > 0 || (!parser.is('=') && parser.token.text !== ':=')) {
    return {
      kind: 'module',
      ...header,
      annotation: { kind: 'broken', ...parser.fail('`:`', ':') },
      start,
      end: parser.end,
    };
  }
  const removes = parseEquals(parser);
  const body = modulePath(removes ? parseExtendedPath(parser) : parseModulePath(parser));
  return { kind: 'module', start, end: parser.end, ...header, body, removes };
}

function parseModuleTypeDefinition(parser: Parser, inSignature: boolean): Phrase {
  const { start } = parser.take();
  parser.take();
  const name = parseModuleTypeName(parser);
  const isDefined = parser.is('=') || (inSignature && parser.token.text === ':=');
  const removes = isDefined && parseEquals(parser);
  const definition = isDefined ? parseModuleType(parser) : undefined;
  return { kind: 'module-type', start, end: parser.end, name, definition, removes };
}

function parseValue(parser: Parser, inSignature: boolean): Phrase {
  const keyword = parser.take();
  const { start } = keyword;
  skipExtensionName(parser);
  const name = parseValueName(parser);
  parser.expect(':', keyword);
  const type = parsePolymorphicType(parser);
  if (keyword.kind === 'val') {
    if (inSignature) return { kind: 'value', start, end: parser.end, name, type };
    const message = '`val` belongs in a signature or an .mli file. Here, a value is defined with `let`.';
    parser.errors.push(error('syntax', keyword, message));
    return unknown(parser, start, { values: [name] });
  }
  parser.expect('=', keyword);
  const primitive = parser.token.text;
  if (!parser.is('string')) parser.fail("the primitive's name in quotes");
  while (parser.accept('string'));
  if (!parser.isLibrary) parser.unsupported(start, '`external` declarations');
  return { kind: 'value', start, end: parser.end, name, type, primitive };
}

function parseMisplacedQuery(parser: Parser): Phrase {
  const keyword = parser.token;
  const { start } = parseQuery(parser);
  const message = 'A query can only stand in a file, or directly in a structure of the form `module M = struct … end`.';
  parser.errors.push(error('unsupported', keyword, message));
  return unknown(parser, start);
}
