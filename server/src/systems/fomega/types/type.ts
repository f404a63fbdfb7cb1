import type { Connective, Quantifier } from '../syntax/tree';
import type { Kind } from './kind';

/** A type variable is known by its identity; the name is for printing. */
export interface Variable {
  readonly tag: 'variable';
  readonly name: string;
  readonly kind: Kind;
}

/**
 * A missing annotation, always of kind `*`. Its solution may mention only its `parameters`, the type variables that
 * were in scope where it arose. That is the whole of the escape check.
 */
export interface Cell {
  readonly parameters: readonly Variable[];
  /** The number of `let`s around the outermost place that mentions it. */
  level: number;
  solution?: Type;
  /** It would have been solved but for an error that is already reported. */
  excused?: boolean;
}

/** A use of a cell. `given` is what its parameters stand for here, since `t [T]` may have replaced them. */
export interface Unknown {
  readonly tag: 'unknown';
  readonly cell: Cell;
  readonly given: readonly Type[];
}

export interface Binder {
  readonly tag: 'binder';
  readonly quantifier: Quantifier;
  readonly variable: Variable;
  readonly body: Type;
}

/** Types are kept in β-normal form: the operator of an `application` is never a `λ`. */
export type Type =
  | Variable
  | Unknown
  | Binder
  | { readonly tag: 'constant'; readonly name: string }
  | { readonly tag: 'application'; readonly operator: Type; readonly argument: Type }
  | { readonly tag: 'connective'; readonly connective: Connective; readonly left: Type; readonly right: Type }
  | { readonly tag: 'record' | 'variant'; readonly fields: ReadonlyMap<string, Type> }
  | { readonly tag: 'faulty' };

export interface Kinded {
  readonly type: Type;
  readonly kind: Kind;
}

/** The type of something whose error has been reported. It fits everywhere, so it causes no more. */
export const faulty: Type = { tag: 'faulty' };

export const nat: Type = { tag: 'constant', name: 'Nat' };
export const bool: Type = { tag: 'constant', name: 'Bool' };
export const unit: Type = { tag: 'constant', name: 'Unit' };
export const list: Type = { tag: 'constant', name: 'List' };

export const variable = (name: string, kind: Kind): Variable => ({ tag: 'variable', name, kind });

export const connect = (left: Type, connective: Connective, right: Type): Type => ({
  tag: 'connective',
  connective,
  left,
  right,
});

export const arrow = (from: Type, to: Type): Type => connect(from, '->', to);

export const isArrow = (type: Type): type is Type & { readonly tag: 'connective'; readonly connective: '->' } =>
  type.tag === 'connective' && type.connective === '->';

export const bind = (quantifier: Quantifier, variable: Variable, body: Type): Binder => ({
  tag: 'binder',
  quantifier,
  variable,
  body,
});

export const binds = (type: Type, quantifier: Quantifier): type is Binder =>
  type.tag === 'binder' && type.quantifier === quantifier;

export const unknown = (parameters: readonly Variable[], level: number): Unknown => ({
  tag: 'unknown',
  cell: { parameters, level },
  given: parameters,
});

export function partsOf(type: Type): readonly Type[] {
  switch (type.tag) {
    case 'binder':
      return [type.body];
    case 'application':
      return [type.operator, type.argument];
    case 'connective':
      return [type.left, type.right];
    case 'record':
    case 'variant':
      return [...type.fields.values()];
    case 'variable':
    case 'unknown':
    case 'constant':
    case 'faulty':
      return [];
  }
}

/** The parts that must agree for the types to agree; none if their shapes differ. The order of labels is free. */
export function pairedParts(a: Type, b: Type): [Type, Type][] | undefined {
  if (a.tag !== b.tag) return undefined;
  if ('fields' in a && 'fields' in b) {
    const sameLabels = a.fields.size === b.fields.size && [...a.fields.keys()].every((label) => b.fields.has(label));
    return sameLabels ? [...a.fields].map(([label, field]) => [field, b.fields.get(label)!]) : undefined;
  }
  const sameConnective = a.tag === 'connective' && b.tag === 'connective' && a.connective === b.connective;
  if (a !== b && a.tag !== 'application' && !sameConnective) return undefined;
  const others = partsOf(b);
  return partsOf(a).map((part, index) => [part, others[index]]);
}
