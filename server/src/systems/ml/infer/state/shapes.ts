/** Patterns without their names and sugar: all that the check for missing and unreachable cases needs. */
import { symbolKey } from '../../../../core/symbol';
import { intValue } from '../../../../language/syntax/literals';
import type { Constant, Pattern } from '../../../../language/syntax/tree';
import type { Constructor, Declaration } from '../../../../language/types/declaration';
import { printPath } from '../../../../language/types/path';
import { list as listDeclaration } from '../../../../language/types/predefined';

/** What kind of value a shape is about: which other tags there are, and how to print it. */
export type Family = Declaration | Constant['type'] | 'tuple' | 'array' | 'lazy';

export interface Tagged {
  readonly kind: 'tagged';
  readonly family: Family;
  /** A constructor's name, a literal's value or an array's length. */
  readonly tag: string;
  readonly args: readonly Shape[];
}

export type Shape =
  { readonly kind: 'anything' } | { readonly kind: 'one-of'; readonly options: readonly Shape[] } | Tagged;

export const anything: Shape = { kind: 'anything' };

export const oneOf = (options: readonly Shape[]): Shape => ({ kind: 'one-of', options });

/** An `exception` case matches no value. */
export const raised = oneOf([]);

export const tagged = (family: Family, tag: string, args: readonly Shape[] = []): Tagged => ({
  kind: 'tagged',
  family,
  tag,
  args,
});

export const tuple = (elements: readonly Shape[]): Shape => tagged('tuple', '', elements);

export const array = (elements: readonly Shape[]): Shape => tagged('array', String(elements.length), elements);

export const record = (owner: Declaration, given: ReadonlyMap<string, Shape>): Shape =>
  tagged(
    owner,
    '',
    [...owner.fields!.keys()].map((name) => given.get(name) ?? anything),
  );

export const list = (heads: readonly Shape[], tail: Shape = tagged(listDeclaration, '[]')): Shape =>
  heads.reduceRight((rest, head) => tagged(listDeclaration, '::', [head, rest]), tail);

/** Several arguments are one tuple here, except those of `::`. */
export function constructed({ owner, name, home, symbol, args }: Constructor, argument: Shape): Shape {
  if (name === '::') return tagged(owner, name, argument.kind === 'tagged' ? argument.args : [anything, anything]);
  // Two modules of one signature have different exceptions.
  const tag = owner.constructors ? name : `${printPath(home)} ${symbolKey(symbol)}`;
  return tagged(owner, tag, args.length > 0 ? [argument] : []);
}

export const lazy = (inner: Shape): Shape => tagged('lazy', '', [inner]);

export function literal({ type, value }: Constant): Shape {
  const isPlain = type === 'string' || type === 'char' || (type === 'int' && /^[1-9]\d{0,14}$|^0$/.test(value));
  return tagged(
    type,
    isPlain
      ? value
      : type !== 'float'
        ? String(intValue(value) ?? value)
        : String(Number(value) || value.replace(/^-?0\.0*$/, '0')),
  );
}

export function characters(from: string, to: string): Shape {
  const [low, high] = [from.charCodeAt(0), to.charCodeAt(0)].sort((a, b) => a - b);
  return oneOf(
    Array.from({ length: high - low + 1 }, (_, offset) => tagged('char', String.fromCharCode(low + offset))),
  );
}

const blanks = (count: number): Shape[] => Array<Shape>(count).fill(anything);

/** A value of the family that has none of the tags; none if there is no such value. */
export function otherThan(family: Family, tags: ReadonlyMap<string, unknown>): Shape | undefined {
  if (typeof family !== 'string') {
    if (!family.constructors) return family.fields ? undefined : anything;
    if (family.constructors.size === tags.size || family.broken) return undefined;
    for (const variant of family.constructors.values())
      if (!tags.has(variant.name)) return constructed(variant, anything);
  }
  if (family === 'tuple' || family === 'lazy' || (family === 'char' && tags.size === 256)) return undefined;
  for (let count = 0; ; count++) {
    const tag =
      family === 'char'
        ? String.fromCharCode((97 + count) % 256)
        : family === 'string'
          ? '*'.repeat(count)
          : String(count);
    if (!tags.has(tag)) return tagged(family, tag, family === 'array' ? blanks(count) : []);
  }
}

function printLiteral(family: Constant['type'], tag: string): string {
  if (family === 'int' || family === 'int32' || family === 'int64')
    return tag + { int: '', int32: 'l', int64: 'L' }[family];
  if (family === 'float') return /^-?\d+$/.test(tag) ? `${tag}.` : tag;
  const escaped = tag.replace(/[^ -~]|[\\"'`]/g, (char) => `\\${String(char.charCodeAt(0)).padStart(3, '0')}`);
  return family === 'char' ? `'${escaped}'` : `"${escaped}"`;
}

/** How a constructor or a field is written where the pattern will be read. */
export type Spelling = (name: string, owner: Declaration) => string;

/** The shape as a pattern. `inside` is the construct that it is an operand of. */
export function printShape(shape: Shape, spell: Spelling, inside?: 'cons' | 'constructor'): string {
  if (shape.kind !== 'tagged')
    return shape.kind === 'anything'
      ? '_'
      : `(${shape.options.map((option) => printShape(option, spell)).join(' | ')})`;
  const { family, tag, args } = shape;
  const all = (shapes: readonly Shape[], separator: string): string =>
    shapes.map((part) => printShape(part, spell)).join(separator);
  const bracketed = (text: string, needed: boolean): string => (needed ? `(${text})` : text);
  if (family === 'tuple') return `(${all(args, ', ')})`;
  if (family === 'lazy')
    return bracketed(`lazy ${printShape(args[0], spell, 'constructor')}`, inside === 'constructor');
  if (family === 'array') return `[|${all(args, '; ')}|]`;
  if (typeof family === 'string')
    return bracketed(printLiteral(family, tag), inside === 'constructor' && /^-/.test(tag) && family !== 'string');

  if (family.fields) {
    const shown = [...family.fields.keys()].flatMap((name, index) =>
      args[index] === anything ? [] : `${spell(name, family)} = ${printShape(args[index], spell)}`,
    );
    return shown.length === 0 ? '_' : `{ ${shown.join('; ')}${shown.length < args.length ? '; _' : ''} }`;
  }
  if (family === listDeclaration) {
    const heads: Shape[] = [];
    let rest: Shape = shape;
    for (; rest.kind === 'tagged' && rest.tag === '::'; rest = rest.args[1]) heads.push(rest.args[0]);
    if (rest.kind === 'tagged') return `[${all(heads, '; ')}]`;
    return bracketed(
      [...heads, rest].map((part) => printShape(part, spell, 'cons')).join(' :: '),
      inside !== undefined,
    );
  }
  if (!family.constructors) return '_';
  const name = spell(tag, family);
  return args.length === 0
    ? name
    : bracketed(`${name} ${printShape(args[0], spell, 'constructor')}`, inside === 'constructor');
}

/** A case of a match. */
export interface Row {
  readonly pattern?: Pattern;
  readonly shape: Shape;
  /** A guard may fail, so the row covers nothing. */
  readonly guarded: boolean;
}
