import type { Parser } from './parser';
import type { Token } from './tokens';
import type { Name, Path } from './tree';

export const pathOf = ({ text, start, end }: Token, module?: Name): Path => ({ name: text, start, end, module });

export const isOperator = ({ kind }: Token): boolean =>
  kind === 'infix' || kind === 'prefix' || kind === '=' || kind === '*' || kind === '-' || kind === '+';

/** At `( + )`. */
export const atOperatorName = (parser: Parser): boolean =>
  parser.is('(') && isOperator(parser.peek()) && parser.peek(2).kind === ')';

export function parseOperatorName(parser: Parser, module?: Name): Path {
  parser.take();
  const path = pathOf(parser.take(), module);
  parser.take();
  return path;
}

/** The `List.` or `Random.State.` before a name, if there is one. */
export function parseQualifier(parser: Parser): Name | undefined {
  let module: Name | undefined;
  while (parser.is('capitalised') && parser.peek().kind === '.') {
    const { text, start, end } = parser.take();
    parser.take();
    module = module ? { name: `${module.name}.${text}`, start: module.start, end } : { name: text, start, end };
  }
  return module;
}

export function parsePath(parser: Parser, kind: 'name' | 'capitalised', expected: string): Path {
  return expectPath(parser, kind, expected, parseQualifier(parser));
}

export function expectPath(parser: Parser, kind: 'name' | 'capitalised', expected: string, module?: Name): Path {
  const { name, start, end } = parser.expectName(kind, expected);
  return { name, start, end, module };
}

export function parseModuleName(parser: Parser): Name {
  const { name, start, end, module } = parsePath(parser, 'capitalised', "a module's name");
  return module ? { name: `${module.name}.${name}`, start: module.start, end } : { name, start, end };
}

/** `true`, `false`, `()` and `( :: )` are constructors too. */
export function parseSpecialConstructor(parser: Parser): Path | undefined {
  const { kind, start } = parser.token;
  if (kind === 'true' || kind === 'false') return pathOf(parser.take());
  if (kind !== '(') return undefined;
  const name =
    parser.peek().kind === ')' ? '()' : parser.peek().kind === '::' && parser.peek(2).kind === ')' ? '::' : '';
  if (name === '') return undefined;
  while (parser.take().kind !== ')');
  return { name, start, end: parser.end, module: undefined };
}
