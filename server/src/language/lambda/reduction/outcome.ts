import type { Shape, Term } from '../terms/term';

/** The places of parts, from a node down to one of its subterms. */
export type Path = readonly number[];

/** What each cell holds, by the index of its location. */
export type Store = readonly Term[];

export interface Contraction {
  readonly kind: 'step';
  readonly rule: string;
  readonly result: Term;
  /** Set if the rule uses the store: what it leaves there. */
  readonly store?: Store;
}

/** What a rule makes of a node. None if the node is not a redex and no work inside it could make it one. */
export type Outcome =
  | Contraction
  /** The rule cannot tell until this subterm shows its head. */
  | { readonly kind: 'needs'; readonly path: Path }
  | { readonly kind: 'raises'; readonly exception: Term }
  /** A part has a head that the rule can never take, as in `fst true`. */
  | { readonly kind: 'faulty' }
  | undefined;

export const step = (rule: string, result: Term, store?: Store): Contraction => ({ kind: 'step', rule, result, store });

const headsOfValues = new Set<Shape['kind']>(['literal', 'construct', 'tuple', 'fun', 'cases', 'location']);

/** For parts that do not suit their rule. A variable may yet stand for one that does. */
export const unsuited = (...parts: Term[]): Outcome =>
  parts.every(({ shape }) => headsOfValues.has(shape.kind)) ? { kind: 'faulty' } : undefined;

export const needs = (...path: number[]): Outcome => ({ kind: 'needs', path });

/** The ways of reducing a subterm, as bits of `Term.settled`. */
export const modes = { head: 1, normal: 2, value: 4, innermost: 8 } as const;

export type Mode = (typeof modes)[keyof typeof modes];

/** Whether the term is in weak head normal form, as far as is known. */
export function showsHead({ shape: { kind }, settled }: Term): boolean {
  const mayReduce = kind === 'apply' || kind === 'global' || kind === 'if' || kind === 'let rec' || kind === 'sequence';
  return !mayReduce || (settled & modes.head) !== 0;
}

/** A path that shares its beginning with others, for walks of deep data. */
export type Trail = { readonly part: number; readonly before: Trail } | undefined;

export function needsAt(trail: Trail): Outcome {
  const path: number[] = [];
  for (; trail; trail = trail.before) path.push(trail.part);
  return { kind: 'needs', path: path.reverse() };
}
