/** The expressions that can be an argument without parentheses. */
import { constantOf } from './literals';
import { parseExpression, parseSequence, variableOf } from './parse-expressions';
import { parsePackedModule } from './parse-foreign-modules';
import { parseTag } from './parse-foreign-types';
import {
  atOperatorName,
  expectPath,
  indexBrackets,
  indexSymbolsLength,
  parseOperatorName,
  parsePath,
  parseQualifier,
  parseSpecialConstructor,
  pathOf,
} from './parse-names';
import { objects, parseCopy, parseObject } from './parse-objects';
import { parseRecord } from './parse-records';
import { parseCoercion, parseType } from './parse-types';
import { skipExtension, skipExtensionName } from './parse-unsupported';
import type { Parser } from './parser';
import type { Token, TokenKind } from './tokens';
import type { Expr, ModulePath, Path } from './tree';
import { wholePath } from './walk';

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

export const atSimpleExpression = (parser: Parser): boolean => simpleStarts.has(parser.token.kind);

export const broken = (parser: Parser, start: number, parts: Expr[] = []): Expr => ({
  kind: 'broken',
  start,
  end: parser.end,
  parts,
});

export const construct = (start: number, end: number, path: Path, argument?: Expr): Expr => ({
  kind: 'construct',
  start,
  end,
  path,
  argument,
});

export function parseSimple(parser: Parser): Expr {
  const atom = parseAtom(parser);
  const { kind } = parser.token;
  return kind === '.' || kind === '#' || kind === 'query' ? parsePostfix(parser, atom) : atom;
}

export function parsePostfix(parser: Parser, target: Expr): Expr {
  const { start } = target;
  for (;;) {
    // `#name` starts a query, unless it is glued to an expression as a method call is.
    if (parser.is('#') || (parser.is('query') && parser.token.start === parser.end)) {
      const hash = parser.take();
      if (hash.kind === '#') parser.expectName('name', "a method's name");
      parser.unsupported(hash.start, objects);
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
      const indexes = parser.elementsUntil('}', parser.take(), parseExpression);
      parser.unsupported(start, 'Big arrays');
      target = broken(parser, start, [target, ...indexes]);
    } else {
      const module = parseQualifier(parser);
      const symbols = indexSymbolsLength(parser, 0, parser.end);
      if (symbols > 0) {
        target = parseIndexOperator(parser, target, symbols, module);
        continue;
      }
      const path = expectPath(parser, 'name', "a field's name", module);
      target = { kind: 'field', start, end: parser.end, record: target, path, value: undefined };
    }
  }
}

/** `%(i)` after `target.`. The operator's span is that of its dot and symbols. */
function parseIndexOperator(parser: Parser, target: Expr, symbols: number, module: ModulePath | undefined): Expr {
  const start = parser.end - 1;
  let name = '.';
  for (let taken = 0; taken < symbols; taken++) name += parser.take().text;
  const { end } = parser;
  const opener = parser.take();
  const closer = indexBrackets[opener.kind]!;
  if (parser.is(closer)) parser.fail('an expression', '_');
  const written = parser.elementsUntil(closer, opener, parseExpression);
  // Even half typed, it has an index.
  const indexes = written.length > 0 ? written : [broken(parser, parser.end)];
  const path = { name: `${name}${opener.kind}${indexes.length > 1 ? ';..' : ''}${closer}`, start, end, module };
  const operator = { kind: 'variable', ...wholePath(path), path } as const;
  return { kind: 'index-operator', start: target.start, end: parser.end, operator, target, indexes, value: undefined };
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
      return constantOf(parser.take());
    case '_':
      // Recovery supplies a `_` without text for an expression that is missing.
      return parser.take().text === '' ? broken(parser, start) : { kind: 'hole', start, end };
    case 'capitalised':
      return parser.atCapitalName() ? variableOf(parser.take()) : parseQualified(parser);
    case 'true':
    case 'false':
    case '(': {
      const path = parseSpecialConstructor(parser);
      return path ? construct(start, parser.end, path) : parseParenthesised(parser);
    }
    case 'begin': {
      parser.take();
      skipExtensionName(parser);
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
      if (skipExtension(parser)) return broken(parser, start);
      return /^<>?$/.test(parser.peek().text) && parser.peek().kind === 'infix'
        ? parseCopy(parser)
        : parseRecord(parser);
    case 'prefix': {
      const operator = variableOf(parser.take());
      parser.enter();
      const operand = parser.leave(parseAtom(parser));
      return { kind: 'prefix', start, end: parser.end, operator, operand };
    }
    case 'object':
      return parseObject(parser);
    case '`':
    case 'new':
      if (kind === '`') parseTag(parser);
      else if (parser.accept('new')) parsePath(parser, 'name', "a class's name");
      parser.unsupported(start, kind === '`' ? 'Polymorphic variants' : objects);
      return broken(parser, start);
    default:
      return broken(parser, parser.fail('an expression', '_').start);
  }
}

function parseQualified(parser: Parser): Expr {
  const { start } = parser.token;
  const module = parseQualifier(parser);
  if (parser.is('capitalised') || !module) {
    const path = pathOf(parser.take(), module);
    return construct(start, parser.end, path);
  }
  const cons = parseSpecialConstructor(parser, module);
  if (cons) return construct(start, parser.end, cons);
  if (!atOperatorName(parser) && ['(', '[', '[|', '{'].includes(parser.token.kind)) {
    const body = parseAtom(parser);
    return { kind: 'open', start, end: parser.end, notation: 'dot', module, body };
  }
  const path = atOperatorName(parser)
    ? parseOperatorName(parser, module)
    : expectPath(parser, 'name', 'a name', module);
  return { kind: 'variable', start, end: parser.end, path };
}

function parseParenthesised(parser: Parser): Expr {
  const { start } = parser.token;
  if (atOperatorName(parser)) {
    const path = parseOperatorName(parser);
    return { kind: 'variable', start, end: parser.end, path };
  }
  if (parser.peek().kind === 'module') return parsePackedModule(parser);
  const opener = parser.take();
  const { endingOperator } = parser;
  parser.endingOperator = undefined;
  const inner = parseSequence(parser);
  parser.endingOperator = endingOperator;
  return closeParenthesis(parser, opener, inner);
}

export function closeParenthesis(parser: Parser, opener: Token, inner: Expr): Expr {
  const annotation = parser.accept(':') ? parseType(parser) : undefined;
  const target = parseCoercion(parser);
  parser.expect(')', opener);
  const { start } = opener;
  const { end } = parser;
  if (target) return { kind: 'coerced', start, end, inner, annotation, target };
  return annotation ? { kind: 'annotated', start, end, inner, annotation } : { kind: 'group', start, end, inner };
}
