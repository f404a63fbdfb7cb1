import { typeVariableName } from '../notation';
import { atOpenedType, parseClassType, parseForeignType } from './parse-foreign-types';
import { labelOf } from './parse-labels';
import { atTypeQualifier, parseTypePath } from './parse-names';
import type { Parser } from './parser';
import { isTypeVariable, type TokenKind } from './tokens';
import type { Label, Name, TypeExpr } from './tree';

export function parseTypeVariable(parser: Parser): Name {
  const { text, start, end } = parser.take();
  return { name: text[0] === "'" ? text.slice(1) : typeVariableName(text), start, end };
}

/** The `a b` after `type`. */
export function parseAbstractNames(parser: Parser): Name[] {
  const names = [parser.expectName('name', 'a name for the type')];
  while (parser.is('name')) names.push(parser.expectName('name', 'a name'));
  return names;
}

/** A type that may start with `'a 'b.`, `∀α β.` or `type a b.` */
export function parsePolymorphicType(parser: Parser): TypeExpr {
  const { start } = parser.token;
  if (parser.is('∀')) return parseForall(parser);
  const isAbstract =
    parser.is('type') && parser.peek().kind === 'name' && startsQuantifier(parser.peek(2).kind, 'name');
  if (!isAbstract && !(parser.is('type-variable') && startsQuantifier(parser.peek().kind, 'type-variable'))) {
    return parseType(parser);
  }
  const variables = parser.accept('type') ? parseAbstractNames(parser) : [];
  while (!isAbstract && parser.is('type-variable')) variables.push(parseTypeVariable(parser));
  parser.expect('.');
  const body = parseType(parser);
  return { kind: 'forall', start, end: parser.end, variables, isAbstract, body };
}

/** `∀α. ∀β. τ` is `∀α β. τ`. */
function parseForall(parser: Parser): TypeExpr {
  const { start } = parser.token;
  const variables: Name[] = [];
  while (parser.accept('∀')) {
    if (!isTypeVariable(parser.token)) parser.fail('a type variable');
    while (isTypeVariable(parser.token) || (isTypeVariable(parser.peek()) && parser.accept(',')))
      variables.push(parseTypeVariable(parser));
    parser.expect('.');
  }
  const body = parseType(parser);
  return { kind: 'forall', start, end: parser.end, variables, isAbstract: false, body };
}

const startsQuantifier = (second: TokenKind, variable: TokenKind): boolean => second === variable || second === '.';

/** The `x:` or `?x:` of a function's parameter, if it is there. */
function parseTypeLabel(parser: Parser): Label | undefined {
  const optional = parser.is('label') && parser.token.text === '?' && parser.peek().kind === 'name';
  if (!optional && !(parser.is('name') && parser.peek().kind === ':')) return undefined;
  if (optional) parser.take();
  const label = labelOf(parser.take(), optional);
  parser.expect(':');
  return label;
}

export function parseType(parser: Parser): TypeExpr {
  parser.enter();
  const parameters: { start: number; label: Label | undefined; parameter: TypeExpr }[] = [];
  let type: TypeExpr;
  for (;;) {
    const { start } = parser.token;
    const label = parseTypeLabel(parser);
    type = parseIntersection(parser);
    if (label) parser.expect('->');
    else if (!parser.accept('->')) break;
    parameters.push({ start, label, parameter: type });
  }
  for (const { start, label, parameter } of parameters.reverse()) {
    type = { kind: 'arrow', start, end: type.end, label, parameter, result: type };
  }
  let levels = 1;
  for (; parser.accept('as'); levels++) {
    parser.enter();
    const missing = (): Name => ({ ...parser.fail("a type variable such as `'a`"), name: '' });
    const variable = parser.is('type-variable') ? parseTypeVariable(parser) : missing();
    type = { kind: 'alias', start: type.start, end: parser.end, inner: type, variable };
  }
  return parser.leave(type, levels);
}

/** `:> t`, if it is there. */
export const parseCoercion = (parser: Parser): TypeExpr | undefined =>
  parser.accept(':>') ? parseType(parser) : undefined;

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

const atBareTypeName = (parser: Parser): boolean => parser.is('name') && !isTypeVariable(parser.token);

const atTypeName = (parser: Parser): boolean => atBareTypeName(parser) || atTypeQualifier(parser);

export function parseAppliedType(parser: Parser): TypeExpr {
  const { start } = parser.token;
  const isNamed = atBareTypeName(parser) || (atTypeQualifier(parser) && !atOpenedType(parser));
  let args = isNamed ? [] : parseTypeArguments(parser);
  while (args.length !== 1 || atTypeName(parser) || parser.is('#')) {
    if (parser.is('#')) {
      args = [parseClassType(parser, start, args)];
      continue;
    }
    const path = parseTypePath(parser, 'name', "a type's name");
    args = [{ kind: 'named', start, end: parser.end, path, args }];
  }
  return args[0];
}

/** One simple type, or several in parentheses. */
function parseTypeArguments(parser: Parser): TypeExpr[] {
  const opener = parser.token;
  const { start } = opener;
  if (parser.is('type-variable')) return [{ kind: 'variable', ...parseTypeVariable(parser) }];
  if (isTypeVariable(opener)) return [{ kind: 'variable', ...parseTypeVariable(parser), greek: opener.text }];
  if (parser.accept('_')) return [{ kind: 'wildcard', start, end: parser.end }];
  const foreign = parseForeignType(parser);
  if (foreign) return [foreign];
  if (!parser.accept('(')) return [{ kind: 'wildcard', ...parser.fail('a type', '_') }];
  const types = [parseType(parser)];
  while (parser.accept(',')) types.push(parseType(parser));
  parser.expect(')', opener);
  return types.length > 1 ? types : [{ kind: 'group', start, end: parser.end, inner: types[0] }];
}
