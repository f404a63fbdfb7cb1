import { spanOf } from '../../core/span';
import { parseFactors, parsePolymorphicType, parseType, parseTypeVariable } from './parse-types';
import { skipUntil, startsItem } from './parse-unsupported';
import type { Parser } from './parser';
import type { ConstructorSyntax, FieldSyntax, Name, TypeDefinition } from './tree';

export function parseTypeDefinition(parser: Parser): TypeDefinition {
  const { start } = parser.token;
  const parameters = parseTypeParameters(parser);
  const name = parser.expectName('name', 'a name for the type, starting with a small letter');
  const body = parser.accept('=') ? parseTypeBody(parser) : {};
  const features = { '+=': 'Extensible types', constraint: 'Type constraints', '=': 'Types that repeat another type' };
  const { text, start: from } = parser.token;
  if (Object.hasOwn(features, text) && !parser.is('string')) {
    parser.take();
    parser.unsupported(from, features[text as keyof typeof features]);
    skipUntil(parser, (kind) => kind === 'and');
  }
  return { start, end: parser.end, name, parameters, ...body };
}

function parseTypeParameters(parser: Parser): TypeDefinition['parameters'] {
  const parseParameter = (): TypeDefinition['parameters'][number] => {
    const variance = parser.accept('+') ? '+' : parser.accept('-') ? '-' : undefined;
    if (parser.is('type-variable')) return { ...parseTypeVariable(parser), variance };
    const { start, end } = parser.is('_') ? parser.take() : parser.fail("a type variable such as `'a`", '_');
    return { name: '_', start, end, variance };
  };
  const opener = parser.token;
  if (!parser.accept('(')) return ['type-variable', '_', '+', '-'].includes(opener.kind) ? [parseParameter()] : [];
  const parameters = [parseParameter()];
  while (parser.accept(',')) parameters.push(parseParameter());
  parser.expect(')', opener);
  return parameters;
}

function parseTypeBody(parser: Parser): Pick<TypeDefinition, 'manifest' | 'constructors' | 'fields'> {
  const opener = parser.token;
  if (parser.accept('private')) parser.unsupported(opener.start, 'Private types');
  if (parser.accept('..')) return (parser.unsupported(opener.start, 'Extensible types'), {});
  if (parser.accept('{')) {
    if (parser.is('}')) parser.fail("a field's name", 'name');
    return { fields: parser.elementsUntil('}', opener, parseField) };
  }
  const hasBar = parser.accept('|');
  if (hasBar && (startsItem(parser.token.kind) || parser.is('and'))) return { constructors: [] };
  const isVariant = hasBar || builtInLength(parser) > 0 || (parser.is('capitalised') && parser.peek().kind !== '.');
  if (!isVariant) return { manifest: parseType(parser) };
  const inline = new Map<string, FieldSyntax>();
  const constructors = [parseConstructor(parser, inline)];
  while (parser.is('|')) {
    const { start } = parser.take();
    constructors.push(parseConstructor(parser, inline));
    parser.repeated(start);
  }
  return inline.size > 0 ? { constructors, fields: [...inline.values()] } : { constructors };
}

function parseField(parser: Parser): FieldSyntax {
  const { start } = parser.token;
  const mutable = parser.accept('mutable');
  const name = parser.expectName('name', "a field's name");
  parser.expect(':');
  const type = parsePolymorphicType(parser);
  if (type.kind === 'forall') parser.unsupported(type.start, 'Polymorphic record fields');
  return { start, end: parser.end, name, mutable, type };
}

/** How many tokens `true`, `false`, `[]`, `()` or `( :: )` takes, if one of them is next. */
function builtInLength(parser: Parser): number {
  if (parser.is('true') || parser.is('false')) return 1;
  if (parser.is('[')) return parser.peek().kind === ']' ? 2 : 0;
  if (!parser.is('(')) return 0;
  return parser.peek().kind === ')' ? 2 : parser.peek().kind === '::' && parser.peek(2).kind === ')' ? 3 : 0;
}

function parseConstructorName(parser: Parser): Name {
  const length = builtInLength(parser);
  if (length === 0) return parser.expectName('capitalised', 'a constructor, starting with a capital letter');
  const { start } = parser.token;
  for (let taken = 0; taken < length; taken++) parser.take();
  parser.unsupported(start, 'New meanings for `[]`, `::`, `()`, `true` and `false`');
  return { name: '', start, end: parser.end };
}

/** The fields of a record after `of` go into `inline`, so that their uses raise no more errors. */
export function parseConstructor(parser: Parser, inline?: Map<string, FieldSyntax>): ConstructorSyntax {
  const name = parseConstructorName(parser);
  const { start } = parser.token;
  let args: ConstructorSyntax['args'] = [];
  if (parser.accept(':')) {
    if (parsePolymorphicType(parser).kind === 'arrow') args = [{ kind: 'wildcard', start, end: parser.end }];
    parser.unsupported(start, 'GADTs');
  } else if (parser.is('of') && parser.peek().kind === '{') {
    const { end } = parser.take();
    for (const field of parser.elementsUntil('}', parser.take(), parseField)) {
      inline?.set(field.name.name, { ...field, mutable: true, type: { ...spanOf(field.type), kind: 'wildcard' } });
    }
    parser.unsupported(start, 'Records inside constructors');
    args = [{ kind: 'wildcard', start: end, end: parser.end }];
  } else if (parser.accept('of')) {
    args = parseFactors(parser);
  }
  return { start: name.start, end: parser.end, name, args };
}
