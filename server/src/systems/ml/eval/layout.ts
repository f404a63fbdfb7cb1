/** How a variant's values are laid out: constructors with and without arguments are numbered apart, as in OCaml. */
import type { Constructor, Declaration, RecordField } from '../../../language/types/declaration';
import type { FieldLayout, Shape } from './compile/meanings';
import { Block, type Value } from './values/value';

interface Numbering {
  readonly constants: Constructor[];
  readonly blocks: Constructor[];
  /** By each constructor's index. */
  readonly shapes: Shape[];
}

const numberings = new WeakMap<Declaration, Numbering>();

function numberingOf(declaration: Declaration): Numbering {
  if (numberings.has(declaration)) return numberings.get(declaration)!;
  const numbering: Numbering = { constants: [], blocks: [], shapes: [] };
  for (const constructor of declaration.constructors!.values()) {
    const size = constructor.args.length;
    const number = (size === 0 ? numbering.constants : numbering.blocks).push(constructor) - 1;
    numbering.shapes[constructor.index] = size === 0 ? { constant: number } : { tag: number, size };
  }
  numberings.set(declaration, numbering);
  return numbering;
}

export const shapeOf = ({ owner, index }: Constructor): Shape => numberingOf(owner).shapes[index];

export function constructorOf(declaration: Declaration, value: Value): Constructor {
  const { constants, blocks } = numberingOf(declaration);
  return value instanceof Block ? blocks[value.tag] : constants[value as number];
}

export function layoutOf({ index, owner }: RecordField): FieldLayout {
  const fields = owner.fields!;
  return {
    index,
    size: fields.size,
    get immutable() {
      return [...fields.values()].every(({ mutable }) => !mutable);
    },
  };
}
