import type { Budget } from '../../../core/work';
import { kindUnknown, mapKind, unknownsOfKind, type Kind, type KindUnknown } from './kind';
import { forEachPart, substitute } from './substitute';
import { unknown, type Cell, type Kinded, type Type, type Unknown, type Variable } from './type';

/** The level of an unknown that a scheme quantifies. */
export const generic = Infinity;

/** What a name stands for: a term's type, whose kind is `*`, or a type's definition and its kind. */
export interface Scheme extends Kinded {
  /** Whether it has generic unknowns, which each use replaces with new ones. */
  readonly polymorphic: boolean;
  /** Those unknowns. A definition further out may later make others of its unknowns generic. */
  readonly quantified?: readonly (Cell | KindUnknown)[];
}

/** The unsolved types and kinds, from left to right, with repeats. */
export function unknownsOf({ type, kind }: Kinded, budget: Budget): (Cell | KindUnknown)[] {
  const found: (Cell | KindUnknown)[] = unknownsOfKind(kind, budget);
  forEachPart(type, budget, (part) => {
    if (part.tag === 'unknown') found.push(part.cell);
    if (part.tag === 'binder') for (const inKind of unknownsOfKind(part.variable.kind, budget)) found.push(inKind);
  });
  return found;
}

/** Quantifies the unknowns that nothing at `level` or further out mentions. */
export function generalise(subject: Kinded, level: number, budget: Budget): Scheme {
  const own = unknownsOf(subject, budget).filter((cell) => cell.level > level);
  for (const cell of own) cell.level = generic;
  return { type: subject.type, kind: subject.kind, polymorphic: own.length > 0, quantified: [...new Set(own)] };
}

/** The new unknowns may also mention the type variables that are in scope at the use. */
export function instantiate(scheme: Scheme, level: number, inScope: readonly Variable[], budget: Budget): Kinded {
  if (!scheme.polymorphic) return scheme;
  const kinds = new Map<KindUnknown, Kind>();
  const cells = new Map<Cell, Cell>();
  const visible = new Set(inScope);

  const freshKind = (old: KindUnknown): Kind => {
    if (old.level !== generic) return old;
    if (!kinds.has(old)) kinds.set(old, kindUnknown(level));
    return kinds.get(old)!;
  };
  const freshType = (old: Unknown): Type => {
    if (old.cell.level !== generic) return old;
    budget.charge(inScope.length);
    const { parameters } = old.cell;
    const isInner = (_: unknown, index: number): boolean => !visible.has(parameters[index]);
    if (!cells.has(old.cell)) cells.set(old.cell, unknown([...inScope, ...parameters.filter(isInner)], level).cell);
    const cell = cells.get(old.cell)!;
    const inner = old.given.filter(isInner);
    return { tag: 'unknown', cell, given: inner.length === 0 ? cell.parameters : [...inScope, ...inner] };
  };
  return {
    type: substitute(scheme.type, { unknown: freshType, kind: freshKind }, budget),
    kind: mapKind(scheme.kind, budget, freshKind),
  };
}
