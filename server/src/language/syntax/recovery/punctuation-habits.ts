/** Commas and colons as other languages have them: in types, in parameters and in records. */
import type { ParseFailure } from '../parser';
import type { TokenKind } from '../tokens';
import { insertion, replaced, word, type Move } from './changes';
import { closingBrackets, isOpeningBracket } from './grammar';
import type { Placed } from './token-stream';

interface Brackets {
  readonly open: number;
  /** The last token, if they are not closed. */
  readonly close: number;
  /** The indexes of the tokens in them that are in no further brackets. */
  readonly own: readonly number[];
}

/** The innermost brackets around the token at `index`, which may be the closing one. */
function bracketsAround(tokens: readonly Placed[], index: number, kind: TokenKind): Brackets | undefined {
  const step = (at: number): number =>
    Number(isOpeningBracket(tokens[at].kind)) - Number(closingBrackets.has(tokens[at].kind));
  let open = index - 1;
  for (let depth = 0; open >= 0 && (depth += step(open)) <= 0;) open--;
  if (tokens[open]?.kind !== kind) return undefined;
  const own: number[] = [];
  let close = open + 1;
  for (let depth = 0; close < tokens.length - 1 && (depth += step(close)) >= 0; close++)
    if (depth === 0) own.push(close);
  return { open, close, own };
}

const isPlainlyType = ({ kind, text }: Placed): boolean =>
  kind === 'type-variable' || /^(int|float|string|char|bool|unit|list|option|array|t)$/.test(text);

/** `A of int, int`, `(int, int)` and `(p : int, int)`. */
export function commaInType(tokens: readonly Placed[], stop: number, { expected }: ParseFailure): Move[] {
  const reason = 'The parts of a tuple type are joined by `*`, not `,`.';
  const starring = (cost: number, indexes: readonly number[]): Move[] => {
    const commas = indexes.map((index) => tokens[index]).filter(({ kind }) => kind === ',');
    return commas.length > 0 ? [{ cost, changes: commas.map((at) => replaced(at, '*', reason)) }] : [];
  };
  if (expected === "a type's name" && tokens[stop - 1].kind === ')')
    return starring(4, bracketsAround(tokens, stop - 1, '(')?.own ?? []);
  if (tokens[stop].kind !== ',') return [];
  const own = bracketsAround(tokens, stop, '(')?.own ?? [];
  if (own.some((index) => index < stop && tokens[index].kind === ':'))
    return starring(
      isPlainlyType(tokens[stop - 1]) ? 4 : 7,
      own.filter((index) => index >= stop),
    );
  return tokens.slice(0, stop).some(({ kind }) => ['type', 'of', 'val', ':'].includes(kind)) ? starring(7, [stop]) : [];
}

/** `(x : int, y : int)` */
export function annotatedParts(tokens: readonly Placed[], stop: number): Move[] {
  const { open = 0, close = 0, own = [] } = (tokens[stop].kind === ',' && bracketsAround(tokens, stop, '(')) || {};
  const commas = own.filter((index) => tokens[index].kind === ',');
  const starts = [open, ...commas];
  if (commas.length === 0 || !starts.every((index) => tokens[index + 2]?.kind === ':')) return [];
  const reason = 'Each name with a type needs parentheses of its own, as in `((x : int), (y : int))`.';
  const cost = isPlainlyType(tokens[stop - 1]) ? 3 : 7;
  const inTuple = starts.flatMap((index, part) => [
    insertion(tokens[index + 1], [word('(')], reason),
    insertion(tokens[starts[part + 1] ?? close], [word(')')]),
  ]);
  return [{ cost, changes: inTuple }];
}

/** `{ x : 1, y : 2 }` as a value, and `{ x = int, y = int }` as a type. */
export function foreignRecord(tokens: readonly Placed[], stop: number): Move[] {
  const braces = bracketsAround(tokens, stop, '{');
  if (!braces) return [];
  const isType =
    tokens.slice(0, braces.open).findLast(({ kind }) => kind === 'type' || kind === 'let')?.kind === 'type';
  const [right, wrong] = isType ? ([':', '='] as const) : (['=', ':'] as const);
  const changes = braces.own.flatMap((index) => {
    const [name, sign] = [tokens[index], tokens[index + 1]];
    const before = tokens[index - (tokens[index - 1].kind === 'mutable' ? 2 : 1)];
    if (name.kind !== 'name' || (sign.kind !== right && sign.kind !== wrong)) return [];
    if (!['{', ';', ',', 'with'].includes(before.kind)) return [];
    const reason = isType
      ? "A field's type comes after `:`, not `=`."
      : 'A field is given its value with `=`, not `:`.';
    return [
      ...(before.kind === ',' ? [replaced(before, ';', 'The fields of a record are separated by `;`, not `,`.')] : []),
      ...(sign.kind === wrong ? [replaced(sign, right, reason)] : []),
    ];
  });
  return changes.length > 0 ? [{ cost: 4, changes }] : [];
}
