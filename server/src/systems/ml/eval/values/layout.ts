/** How a variant's values are laid out: constructors with and without arguments are numbered apart, as in OCaml. */
import type { Constructor, Declaration } from '../../../../language/types/declaration';
import { Block, type Value } from './value';

export type Shape =
  | { readonly constant: number }
  /** The siblings are the type's other constructors, which a match must tell this one from. */
  | { readonly tag: number; readonly hasConstantSiblings: boolean; readonly hasBlockSiblings: boolean };

interface Numbering {
  readonly constants: Constructor[];
  readonly blocks: Constructor[];
  /** By each constructor's index. */
  readonly numbers: number[];
}

const numberings = new WeakMap<Declaration, Numbering>();

function numberingOf(declaration: Declaration): Numbering {
  if (numberings.has(declaration)) return numberings.get(declaration)!;
  const numbering: Numbering = { constants: [], blocks: [], numbers: [] };
  for (const constructor of declaration.constructors!.values()) {
    const sameSort = constructor.args.length === 0 ? numbering.constants : numbering.blocks;
    numbering.numbers[constructor.index] = sameSort.push(constructor) - 1;
  }
  numberings.set(declaration, numbering);
  return numbering;
}

export function shapeOf({ owner, index, args }: Constructor): Shape {
  const { constants, blocks, numbers } = numberingOf(owner);
  if (args.length === 0) return { constant: numbers[index] };
  return { tag: numbers[index], hasConstantSiblings: constants.length > 0, hasBlockSiblings: blocks.length > 1 };
}

export function constructorOf(declaration: Declaration, value: Value): Constructor {
  const { constants, blocks } = numberingOf(declaration);
  return value instanceof Block ? blocks[value.tag] : constants[value as number];
}

/** A lazy value is a block with one of these tags. Its field is the function, then its value or its exception. */
export const enum LazyState {
  Forcing = 244,
  Failed,
  Delayed,
  Forced = 250,
}

export const isLazy = ({ tag }: Block): boolean =>
  (tag >= LazyState.Forcing && tag <= LazyState.Delayed) || tag === LazyState.Forced;
