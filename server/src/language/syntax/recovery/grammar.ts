/** What can be said of a token without parsing. Recovery uses it to guess; only the parser decides. */
import type { TokenKind } from '../tokens';

const kinds = (...list: TokenKind[]): ReadonlySet<TokenKind> => new Set(list);

const atoms: TokenKind[] = ['name', 'capitalised', 'int', 'float', 'char', 'string', 'true', 'false', '_'];

export const operandEnds = kinds(...atoms, 'type-variable', ')', ']', '|]', '}', 'end', 'done');

export const operandStarts = kinds(...atoms, '(', '[', '[|', '{', 'begin', 'prefix');

/** These start an expression, but not one that can be an argument. */
export const keywordForms = kinds('let', 'if', 'match', 'try', 'fun', 'function', 'while', 'for', 'assert');

export const closingBrackets = kinds(')', ']', '|]', '}', 'end', 'done');

export const blockOpeners = kinds('begin', 'struct', 'sig', 'object');

/** These go on with something that has begun, so no item starts with one. */
export const continuations = kinds(
  ...closingBrackets,
  ...(['in', 'then', 'else', 'with', 'when', 'do', 'to', 'downto', 'and', 'as', 'of'] as const),
  ...(['|', '->', '=', ',', ';', ':', '::', '<-', '*', '.', 'infix'] as const),
);

/** The token that each opener waits for. */
export const closerOf: Partial<Record<TokenKind, TokenKind>> = {
  '(': ')',
  '[': ']',
  '[|': '|]',
  '[%%': ']',
  '{': '}',
  begin: 'end',
  struct: 'end',
  sig: 'end',
  object: 'end',
  do: 'done',
  let: 'in',
  if: 'then',
  match: 'with',
  try: 'with',
  while: 'do',
  for: 'do',
};

export const isOpeningBracket = (kind: TokenKind): boolean =>
  closingBrackets.has(closerOf[kind] ?? kind) && !closingBrackets.has(kind);

/** False only if no program has the two side by side. It spares the search most of its trials. */
export function mayFollow(before: TokenKind | undefined, after: TokenKind): boolean {
  if (before === undefined || before === ';;') return !continuations.has(after) || after === 'end';
  if (operandEnds.has(before)) return after === 'let' || !keywordForms.has(after);
  if (!continuations.has(after) && after !== 'end-of-file') return true;
  if (after === '|' && (before === 'with' || before === 'function' || before === '=')) return true;
  return (
    before === ';' || before === '(' || after === ')' || (closingBrackets.has(after) && closerOf[before] === after)
  );
}
