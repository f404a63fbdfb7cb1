import { limits } from '../../core/limits';
import type { Parser } from './parser';
import type { Token, TokenKind } from './tokens';
import type { ModulePath, Name, Path } from './tree';

export const pathOf = ({ text, start, end }: Token, module?: ModulePath): Path => ({ name: text, start, end, module });

export const isOperator = ({ kind }: Token): boolean =>
  kind === 'infix' || kind === 'prefix' || kind === '=' || kind === '*' || kind === '-' || kind === '+';

export const indexBrackets: Partial<Record<TokenKind, TokenKind>> = { '(': ')', '[': ']', '{': '}' };

/**
 * How many tokens the symbols of an indexing operator take, such as the `%` of `.%(`, if they start at this distance
 * and directly after the dot. The lexer cannot tell, since the dot of `λr.!(r)` is another.
 */
export function indexSymbolsLength(parser: Parser, distance: number, dotEnd: number): number {
  let length = 0;
  for (let end = dotEnd; length < 4; length++) {
    const token = parser.peek(distance + length);
    const isSymbol = token.kind !== 'string' && token.kind !== 'char' && /^[-!$%&*+/:=>?@^|]/.test(token.text);
    if (token.start !== end || !isSymbol) return token.kind in indexBrackets ? length : 0;
    end = token.end;
  }
  return 0;
}

/** How many tokens stand between the parentheses of `( + )`, `( let* )` or `( .%(;..)<- )`, if one is next. */
function operatorNameLength(parser: Parser): number {
  if (!parser.is('(')) return 0;
  const next = parser.peek();
  if (next.kind !== '.')
    return Number((isOperator(next) || next.kind === 'binding-operator') && parser.peek(2).kind === ')');
  const symbols = indexSymbolsLength(parser, 2, next.end);
  if (symbols === 0) return 0;
  let distance = 2 + symbols;
  const closer = indexBrackets[parser.peek(distance++).kind];
  if (parser.peek(distance).kind === ';' && parser.peek(distance + 1).kind === '..') distance += 2;
  if (parser.peek(distance++).kind !== closer) return 0;
  if (parser.peek(distance).kind === '<-') distance++;
  return parser.peek(distance).kind === ')' ? distance - 1 : 0;
}

export const atOperatorName = (parser: Parser): boolean => operatorNameLength(parser) > 0;

export function parseOperatorName(parser: Parser, module?: ModulePath): Path {
  const length = operatorNameLength(parser);
  parser.take();
  const { start } = parser.token;
  let name = '';
  for (let taken = 0; taken < length; taken++) name += parser.take().text;
  const { end } = parser;
  parser.take();
  return { name, start, end, module };
}

export const parseValueName = (parser: Parser): Name =>
  atOperatorName(parser) ? parseOperatorName(parser) : parser.expectName('name', 'a name');

/** The `List.` or `Random.State.` before a name, if there is one. */
export function parseQualifier(parser: Parser): ModulePath | undefined {
  let module: ModulePath | undefined;
  let length = 0;
  for (; parser.is('capitalised') && parser.peek().kind === '.'; length++) {
    module = pathOf(parser.take(), module);
    parser.take();
    parser.enter();
  }
  return parser.leave(module, length);
}

export function parsePath(parser: Parser, kind: 'name' | 'capitalised', expected: string): Path {
  return expectPath(parser, kind, expected, parseQualifier(parser));
}

export function expectPath(parser: Parser, kind: 'name' | 'capitalised', expected: string, module?: ModulePath): Path {
  const { name, start, end } = parser.expectName(kind, expected);
  return { name, start, end, module };
}

export const parseModulePath = (parser: Parser): ModulePath => parsePath(parser, 'capitalised', "a module's name");

/** How many tokens the arguments in `F(X)(M.Y).t` take, if the name at this distance is such a functor's. */
export function atFunctorApplication(parser: Parser, distance = 0): number {
  if (parser.peek(distance + 1).kind !== '(') return 0;
  for (let length = 0, depth = 0; length < 4 * limits.nesting; length++) {
    const { kind } = parser.peek(distance + 1 + length);
    if (kind === '(') depth++;
    else if (depth === 0) return kind === '.' ? length : 0;
    else if (kind === ')') depth--;
    else if (kind !== 'capitalised' && kind !== '.') break;
  }
  return 0;
}

/** At `M.` or `F(X).` */
export const atTypeQualifier = (parser: Parser): boolean =>
  parser.is('capitalised') && (parser.peek().kind === '.' || atFunctorApplication(parser) > 0);

/** A module's name after its `outer` path, and any arguments that it is applied to. */
function parseAppliedName(parser: Parser, outer: ModulePath | undefined, start: number): ModulePath {
  let module: ModulePath = expectPath(parser, 'capitalised', "a module's name", outer);
  let applications = 0;
  for (; parser.is('('); applications++) {
    const opener = parser.take();
    parser.enter();
    const argument = parseExtendedPath(parser);
    parser.expect(')', opener);
    module = { name: '', start, end: parser.end, module, argument };
  }
  return parser.leave(module, applications);
}

/** A module's path in a type or a signature, where it may apply functors. */
export function parseExtendedPath(parser: Parser): ModulePath {
  const { start } = parser.token;
  return parseAppliedName(parser, parseTypeQualifier(parser), start);
}

function parseTypeQualifier(parser: Parser): ModulePath | undefined {
  const { start } = parser.token;
  let module: ModulePath | undefined;
  let length = 0;
  for (; atTypeQualifier(parser); length++) {
    module = parseAppliedName(parser, module, start);
    parser.expect('.');
    parser.enter();
  }
  return parser.leave(module, length);
}

export const parseTypePath = (parser: Parser, kind: 'name' | 'capitalised', expected: string): Path =>
  expectPath(parser, kind, expected, parseTypeQualifier(parser));

/** `true`, `false`, `()` and `( :: )` are constructors too. */
export function parseSpecialConstructor(parser: Parser, module?: ModulePath): Path | undefined {
  const { kind, start } = parser.token;
  if (!module && (kind === 'true' || kind === 'false')) return pathOf(parser.take());
  if (kind !== '(') return undefined;
  const isCons = parser.peek().kind === '::' && parser.peek(2).kind === ')';
  if (!isCons && (module || parser.peek().kind !== ')')) return undefined;
  while (parser.take().kind !== ')');
  return { name: isCons ? '::' : '()', start, end: parser.end, module };
}
