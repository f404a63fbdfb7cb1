/** Definitions of types and exceptions. */
import { parseEquals } from './parse-modules';
import { atTypeQualifier, parsePath, parseTypePath } from './parse-names';
import { parseFactors, parsePolymorphicType, parseType, parseTypeVariable } from './parse-types';
import { skipExtensionName, skipTypeConstraints, startsItem, unknown } from './parse-unsupported';
import type { Parser } from './parser';
import { isTypeVariable } from './tokens';
import type { ConstructorSyntax, FieldSyntax, Name, Phrase, PhraseOf, TypeDefinition } from './tree';

export function parseTypeDefinitions(parser: Parser, inSignature: boolean): Phrase {
  const { start } = parser.take();
  skipExtensionName(parser);
  const isNonrec = parser.accept('nonrec');
  const definitions: TypeDefinition[] = [];
  let removes = false;
  do {
    const from = parser.token.start;
    const parameters = parseTypeParameters(parser);
    if (atTypeQualifier(parser) || parser.peek().text === '+=') return parseExtension(parser, start);
    const name = parser.expectName('name', 'a name for the type, starting with a small letter');
    if (definitions.length === 0) removes = inSignature && parser.token.text === ':=';
    if (removes) parseEquals(parser);
    const body = removes || parser.accept('=') ? parseTypeBody(parser) : {};
    skipTypeConstraints(parser);
    const marks = parser.accept('[@@unboxed]') ? { isUnboxed: true } : {};
    definitions.push({ start: from, end: parser.end, name, parameters, ...body, ...marks });
  } while (parser.accept('and'));
  return { kind: 'types', start, end: parser.end, recursive: !isNonrec && !removes, removes, definitions };
}

/** `type t += A | B`, after its parameters. */
function parseExtension(parser: Parser, start: number): Phrase {
  parseTypePath(parser, 'name', "a type's name");
  if (parser.token.text !== '+=' || !parser.accept('infix')) parser.fail('`+=`');
  parser.unsupported(start, 'Extensible types');
  parser.accept('private');
  parser.accept('|');
  const constructors: Name[] = [];
  do {
    constructors.push(parseConstructor(parser).name);
    if (parser.accept('=')) parsePath(parser, 'capitalised', 'a constructor');
  } while (parser.accept('|'));
  return unknown(parser, start, { constructors });
}

/** Unless it is `plain`, it may be another name for an exception. */
export function parseException(parser: Parser, plain: boolean): PhraseOf<'exception'> {
  const { start } = parser.take();
  skipExtensionName(parser);
  const declared = parseConstructor(parser);
  const isAlias = !plain && declared.end === declared.name.end && parser.accept('=');
  const original = isAlias ? parsePath(parser, 'capitalised', "an exception's name") : undefined;
  return { kind: 'exception', start, end: parser.end, declared, original };
}

/** `!`, `+!` and the like. */
const atInjectivity = ({ token }: Parser): boolean => token.kind !== 'string' && /^(![-+]?|[-+]!)$/.test(token.text);

export function parseTypeParameters(parser: Parser): TypeDefinition['parameters'] {
  const parseParameter = (): TypeDefinition['parameters'][number] => {
    const injective = atInjectivity(parser) ? parser.take() : undefined;
    const variance = (['+', '-'] as const).find((sign) => injective?.text.includes(sign) ?? parser.accept(sign));
    const marks = { variance, isInjective: injective && true };
    if (isTypeVariable(parser.token)) return { ...parseTypeVariable(parser), ...marks };
    const { start, end } = parser.is('_') ? parser.take() : parser.fail("a type variable such as `'a`", '_');
    return { name: '_', start, end, ...marks };
  };
  const opener = parser.token;
  const isParameter = isTypeVariable(opener) || ['_', '+', '-'].includes(opener.kind) || atInjectivity(parser);
  if (!parser.accept('(')) return isParameter ? [parseParameter()] : [];
  const parameters = [parseParameter()];
  while (parser.accept(',')) parameters.push(parseParameter());
  parser.expect(')', opener);
  return parameters;
}

type TypeBody = Pick<TypeDefinition, 'isPrivate' | 'manifest' | 'constructors' | 'fields'>;

function parseTypeBody(parser: Parser): TypeBody {
  const isPrivate = parser.accept('private');
  const representation = parseRepresentation(parser);
  if (representation) return { isPrivate, ...representation };
  const manifest = parseType(parser);
  if (isPrivate || !parser.accept('=')) return { isPrivate, manifest };
  const repeated = { isPrivate: parser.accept('private'), manifest };
  return { ...repeated, ...(parseRepresentation(parser) ?? void parser.fail('a constructor or a record')) };
}

/** The constructors or fields, if they are next. */
function parseRepresentation(parser: Parser): TypeBody | undefined {
  if (parser.is('..')) return (parser.unsupported(parser.take().start, 'Extensible types'), {});
  if (parser.is('{')) return { fields: parseFields(parser) };
  const hasBar = parser.accept('|');
  if (hasBar && (startsItem(parser.token.kind) || parser.is('and') || parser.is('end'))) return { constructors: [] };
  const isVariant = hasBar || builtInLength(parser) > 0 || (parser.is('capitalised') && !atTypeQualifier(parser));
  if (!isVariant) return undefined;
  const constructors = [parseConstructor(parser)];
  while (parser.is('|')) {
    const { start } = parser.take();
    constructors.push(parseConstructor(parser));
    parser.repeated(start);
  }
  return { constructors };
}

function parseFields(parser: Parser): FieldSyntax[] {
  const opener = parser.take();
  if (parser.is('}')) parser.fail("a field's name", 'name');
  return parser.elementsUntil('}', opener, parseField);
}

function parseField(parser: Parser): FieldSyntax {
  const { start } = parser.token;
  const mutable = parser.accept('mutable');
  const name = parser.expectName('name', "a field's name");
  parser.expect(':');
  const type = parsePolymorphicType(parser);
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
  const texts = Array.from({ length }, () => parser.take().text);
  if (parser.isLibrary) return { name: length === 3 ? texts[1] : texts.join(''), start, end: parser.end };
  parser.unsupported(start, 'New meanings for `[]`, `::`, `()`, `true` and `false`');
  return { name: '', start, end: parser.end };
}

const parseArguments = (parser: Parser): Pick<ConstructorSyntax, 'args' | 'fields'> =>
  parser.is('{') ? { args: [], fields: parseFields(parser) } : { args: parseFactors(parser) };

function parseConstructor(parser: Parser): ConstructorSyntax {
  const name = parseConstructorName(parser);
  const rest = parser.is(':') ? parseGeneralised(parser) : parser.accept('of') ? parseArguments(parser) : { args: [] };
  return { start: name.start, end: parser.end, name, ...rest };
}

/** `: 'a. args -> result`, which makes a GADT. */
function parseGeneralised(parser: Parser): Pick<ConstructorSyntax, 'args' | 'fields' | 'result'> {
  const { start } = parser.take();
  let variables = 0;
  while (parser.peek(variables).kind === 'type-variable') variables++;
  if (parser.peek(variables).kind === '.') while (parser.take().kind !== '.');
  const first = parseArguments(parser);
  const isResult = first.args.length === 1 && !parser.is('->');
  if (!isResult) parser.expect('->');
  const rest = isResult ? { args: [], result: first.args[0] } : { ...first, result: parseType(parser) };
  parser.unsupported(start, 'GADTs');
  return rest;
}
