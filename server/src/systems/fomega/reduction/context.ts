/** A context whose types are trees, for derivations. */
import { printTerm, type PrintOptions } from './print';
import { isTypeName } from '../syntax/tree';
import { freeNames, type Tree } from './tree';

/** `x : T`, `X :: K`, or for a `tlet`, `X :: K = S`. */
export interface Entry {
  readonly name: string;
  readonly type: Tree;
  readonly definition?: Tree;
}

export function printEntry({ name, type, definition }: Entry, options?: PrintOptions): string {
  const meaning = definition ? ` = ${printTerm(definition, { ...options, keepsStars: true })}` : '';
  return `${name} ${isTypeName(name) ? '::' : ':'} ${printTerm(type, options)}${meaning}`;
}

/** The name, with primes until neither the context nor the trees have it. */
export function freshName(name: string, context: readonly Entry[], ...trees: Tree[]): string {
  const taken = new Set(context.map((entry) => entry.name));
  for (const tree of [...context.flatMap(({ type, definition }) => [type, definition ?? type]), ...trees])
    freeNames(tree, taken);
  while (taken.has(name)) name += "'";
  return name;
}
