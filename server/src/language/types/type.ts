/** Types are graphs of mutable nodes. Unification links one node to another, and `resolve` follows the links. */
import type { Span } from '../../core/span';
import type { Declaration } from './declaration';

export type TypeKind =
  /** Unification may link it to any type. At the generic level it is quantified. */
  | 'variable'
  /** Stands for every type at once, so it equals only itself. Also the variables that a `forall` binds. */
  | 'rigid'
  /** In an exported type, a variable that could not be generalised. A later item may settle it. */
  | 'weak'
  /** Parts: the parameter and the result. */
  | 'arrow'
  | 'tuple'
  /** Parts: the arguments of `declaration`. */
  | 'named'
  /** Parts: the bound variables and then the body. */
  | 'forall';

/**
 * A variable's level is the depth of the outermost `let` that can see it. Any other node's level is at least that of
 * every variable inside it, so a walk can skip the parts that cannot concern it.
 */
export const groundLevel = 0;
/** Variables that outlive their item. */
export const fileLevel = 1;
export const genericLevel = 0x3fffffff;

export interface Type {
  readonly kind: TypeKind;
  readonly parts: readonly Type[];
  readonly declaration: Declaration | undefined;
  /** For an arrow whose parameter has one: `x`, or `?x` if it is optional, and then its type is an `option`. */
  readonly label: string | undefined;
  level: number;
  link: Type | undefined;
  /** The code that made the link. */
  origin: Span | undefined;
  /** For a variable: the name that the user wrote, or `unknownName`. For a weak one: the key of its settlement. Else `fixedName`, `guessedName` or none. */
  name: string | undefined;
  /** Bounds the length of the chains of links that end here. */
  rank: number;
  /** Part of an export, so other items share it and it must never change. */
  frozen: boolean;
  /** Scratch space for walks. */
  mark: number;
  image: Type | undefined;
}

/** The name of a variable that stands for the type of something broken. */
export const unknownName = '?';

/** The name of a node that an annotation spells out or a `let` has generalised. */
export const fixedName = ':';

/** The name of an arrow that was guessed from a call. Its labels, unlike a known function's, cannot come in another order. */
export const guessedName = '~';

/** It is never linked, so no abbreviation takes its place. */
export const isFixed = (type: Type): boolean => type.frozen || type.name === fixedName;

const noParts: readonly Type[] = [];

function node(
  kind: TypeKind,
  parts: readonly Type[],
  level: number,
  declaration?: Declaration,
  name?: string,
  label?: string,
): Type {
  return {
    kind,
    parts,
    declaration,
    label,
    level,
    link: undefined,
    origin: undefined,
    name,
    rank: 0,
    frozen: false,
    mark: 0,
    image: undefined,
  };
}

export function resolve(type: Type): Type {
  while (type.link) type = type.link;
  return type;
}

export function highestLevel(parts: readonly Type[]): number {
  let level = groundLevel;
  for (let index = 0; index < parts.length; index++) level = Math.max(level, resolve(parts[index]).level);
  return level;
}

export const variable = (level: number, name?: string): Type => node('variable', noParts, level, undefined, name);
export const rigid = (level: number, name?: string): Type => node('rigid', noParts, level, undefined, name);
export const weak = (key: string): Type => node('weak', noParts, genericLevel, undefined, key);

export function compound(kind: TypeKind, parts: readonly Type[], declaration?: Declaration, label?: string): Type {
  return node(kind, parts, highestLevel(parts), declaration, undefined, label);
}

export const arrow = (parameter: Type, result: Type, label?: string): Type =>
  compound('arrow', [parameter, result], undefined, label);
export const tuple = (elements: readonly Type[]): Type => compound('tuple', elements);
export const named = (declaration: Declaration, args = noParts): Type => compound('named', args, declaration);

/** The bound variables are rigid, at the ground level, and listed in the order in which the body first uses them. */
export const forall = (bound: readonly Type[], body: Type): Type => compound('forall', [...bound, body]);

export function arrows(parameters: readonly Type[], result: Type): Type {
  for (let index = parameters.length - 1; index >= 0; index--) result = arrow(parameters[index], result);
  return result;
}

export const isOptional = (label: string | undefined): boolean => label?.[0] === '?';

/** `x` for both `x` and `?x`. */
export const labelName = (label: string | undefined): string | undefined =>
  isOptional(label) ? label!.slice(1) : label;

/** In an exported type: the type of something broken, which fits everywhere. */
export const unknownForAll = (): Type => variable(genericLevel, unknownName);
