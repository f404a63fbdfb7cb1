import type { Term } from '../terms/term';

/** The places of parts, from a node down to one of its subterms. */
export type Path = readonly number[];

/** What a rule makes of a node. None if the node is not a redex and no work inside it could make it one. */
export type Outcome =
  | { readonly kind: 'step'; readonly rule: string; readonly result: Term }
  /** The rule cannot tell until this subterm shows its head. */
  | { readonly kind: 'needs'; readonly path: Path }
  | { readonly kind: 'raises'; readonly exception: Term }
  | undefined;

export const step = (rule: string, result: Term): Outcome => ({ kind: 'step', rule, result });

export const needs = (...path: number[]): Outcome => ({ kind: 'needs', path });

/** The ways of reducing a subterm, as bits of `Term.settled`. */
export const modes = { head: 1, normal: 2, value: 4, innermost: 8 } as const;

export type Mode = (typeof modes)[keyof typeof modes];

/** Whether the term is in weak head normal form, as far as is known. */
export function showsHead({ shape: { kind }, settled }: Term): boolean {
  const mayReduce = kind === 'apply' || kind === 'global' || kind === 'if' || kind === 'let rec';
  return !mayReduce || (settled & modes.head) !== 0;
}

/** A path that shares its beginning with others, for walks of deep data. */
export type Trail = { readonly part: number; readonly before: Trail } | undefined;

export function needsAt(trail: Trail): Outcome {
  const path: number[] = [];
  for (; trail; trail = trail.before) path.push(trail.part);
  return { kind: 'needs', path: path.reverse() };
}
