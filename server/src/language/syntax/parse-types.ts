import { parsePath } from './parse-names';
import { skipBalanced, skipUntil } from './parse-unsupported';
import type { Parser } from './parser';
import type { Name, TypeExpr } from './tree';

export function parseTypeVariable(parser: Parser): Name {
  const { text, start, end } = parser.take();
  return { name: text.slice(1), start, end };
}

/** A type that may start with `'a 'b.` */
export function parsePolymorphicType(parser: Parser): TypeExpr {
  const { start } = parser.token;
  if (parser.accept('type')) {
    skipUntil(parser, (kind) => kind === '.');
    parser.unsupported(start, 'Locally abstract types');
    parser.expect('.');
    parseType(parser);
    return { kind: 'wildcard', start, end: parser.end };
  }
  if (!parser.is('type-variable') || !['type-variable', '.'].includes(parser.peek().kind)) return parseType(parser);
  const variables: Name[] = [];
  while (parser.is('type-variable')) variables.push(parseTypeVariable(parser));
  parser.expect('.');
  const body = parseType(parser);
  return { kind: 'forall', start, end: parser.end, variables, body };
}

export function parseType(parser: Parser): TypeExpr {
  parser.enter();
  const parts = [parseIntersection(parser)];
  while (parser.accept('->')) parts.push(parseIntersection(parser));
  if (parser.is('as')) {
    const { start } = parser.take();
    parser.expect('type-variable');
    parser.unsupported(start, 'Aliases in types');
  }
  return parser.leave(
    parts.reduceRight((result, parameter) => ({
      kind: 'arrow',
      start: parameter.start,
      end: result.end,
      parameter,
      result,
    })),
  );
}

/** `:> t`, if it is there. */
export function skipCoercion(parser: Parser): void {
  if (!parser.is(':>')) return;
  const { start } = parser.take();
  parseType(parser);
  parser.unsupported(start, 'Coercions');
}

function parseIntersection(parser: Parser): TypeExpr {
  const elements = [parseTupleType(parser)];
  while (parser.token.text === '&' && parser.accept('infix')) elements.push(parseTupleType(parser));
  if (elements.length === 1) return elements[0];
  return { kind: 'intersection', start: elements[0].start, end: parser.end, elements };
}

function parseTupleType(parser: Parser): TypeExpr {
  const elements = parseFactors(parser);
  return elements.length === 1 ? elements[0] : { kind: 'tuple', start: elements[0].start, end: parser.end, elements };
}

/** `a * b * c`, which is also how a constructor lists its arguments. */
export function parseFactors(parser: Parser): TypeExpr[] {
  const factors = [parseAppliedType(parser)];
  while (parser.accept('*')) factors.push(parseAppliedType(parser));
  return factors;
}

const atTypeName = (parser: Parser): boolean =>
  parser.is('name') || (parser.is('capitalised') && parser.peek().kind === '.');

export function parseAppliedType(parser: Parser): TypeExpr {
  if (parser.is('label') || (parser.is('name') && parser.peek().kind === ':')) {
    const { start } = parser.token;
    parser.accept('label');
    parser.expect('name');
    parser.expect(':');
    parser.unsupported(start, 'Labelled and optional arguments');
  }
  const { start } = parser.token;
  let args = atTypeName(parser) ? [] : parseTypeArguments(parser);
  while (args.length !== 1 || atTypeName(parser)) {
    const path = parsePath(parser, 'name', "a type's name");
    args = [{ kind: 'named', start, end: parser.end, path, args }];
  }
  return args[0];
}

/** One simple type, or several in parentheses. */
function parseTypeArguments(parser: Parser): TypeExpr[] {
  const opener = parser.token;
  const { start } = opener;
  if (parser.is('type-variable')) return [{ kind: 'variable', ...parseTypeVariable(parser) }];
  if (parser.accept('_')) return [{ kind: 'wildcard', start, end: parser.end }];
  if (parser.is('(') && parser.peek().kind === 'module') {
    skipBalanced(parser);
    parser.unsupported(start, 'First-class modules');
  } else if (parser.accept('(')) {
    const types = [parseType(parser)];
    while (parser.accept(',')) types.push(parseType(parser));
    parser.expect(')', opener);
    return types.length > 1 ? types : [{ kind: 'group', start, end: parser.end, inner: types[0] }];
  } else if (parser.is('[') && ['`', '|', 'infix'].includes(parser.peek().kind)) {
    skipBalanced(parser);
    parser.unsupported(start, 'Polymorphic variants');
  } else if (parser.is('infix') && opener.text === '<') {
    skipUntil(parser, () => parser.token.text === '>');
    if (!parser.accept('infix')) parser.fail('`>`');
    parser.unsupported(start, 'Classes and objects');
  } else {
    return [{ kind: 'wildcard', ...parser.fail('a type', '_') }];
  }
  return [{ kind: 'wildcard', start, end: parser.end }];
}
