/**
 * Terms, with de Bruijn indexes for bound variables: substitution cannot capture, and terms that differ only in the
 * names of their binders are equal. Binders keep the user's names for printing. Terms are immutable and share parts.
 */
import type { Span } from '../../../core/span';
import type { Pattern } from '../../syntax/tree';

/** A top-level name, which abbreviates its term. */
export interface Global {
  readonly name: string;
  readonly recursive: boolean;
  /** May throw `Refusal`. */
  term(): Term;
}

export type Literal =
  | { readonly type: 'int'; readonly value: bigint }
  | { readonly type: 'float'; readonly value: number }
  | { readonly type: 'char' | 'string'; readonly value: string };

/** A case binds `names`, the last of them innermost, in two parts: its guard (`true` if none) and its body. */
export interface Alternative {
  readonly pattern: Pattern;
  readonly names: readonly string[];
}

/** A node without its parts. `source` is its place in the item that is being worked on. */
export type Shape = { readonly source?: Span } & (
  | { readonly kind: 'bound'; readonly index: number }
  | { readonly kind: 'free' | 'primitive'; readonly name: string }
  | { readonly kind: 'global'; readonly global: Global }
  | { readonly kind: 'literal'; readonly literal: Literal }
  /** `let x = a in b` is the redex `(fun x -> b) a`, in another notation. */
  | { readonly kind: 'fun'; readonly name: string; readonly notation: 'fun' | 'let'; readonly binder?: Span }
  /** Likewise, `match a with cases` is `(function cases) a`. */
  | {
      readonly kind: 'cases';
      readonly cases: readonly Alternative[];
      readonly notation: 'fun' | 'function' | 'let' | 'match';
    }
  /** Parts: a definition for each name, and then the body. */
  | { readonly kind: 'let rec'; readonly names: readonly string[] }
  /** No part or one; `::` has two. */
  | { readonly kind: 'construct'; readonly name: string }
  | { readonly kind: 'apply' | 'if' | 'tuple' }
);

export type ShapeOf<Kind extends Shape['kind']> = Shape & { readonly kind: Kind };

export interface Term {
  readonly shape: Shape;
  readonly parts: readonly Term[];
  /** The number of nodes, a shared one counting each time. */
  readonly size: number;
  /** How many of the binders around the term it reaches out to. */
  readonly reach: number;
  /** The same for terms that differ only in their names. */
  readonly hash: number;
  /** A cache: the reduction modes that are known to have nothing to do here. */
  settled: number;
}

/** Something that reduction does not cover. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly source?: Span,
    /** The cause is an error that has been reported already. */
    readonly reported = false,
  ) {
    super(message);
  }
}

/** How many variables a node binds in one of its parts. */
export function bindersOver(shape: Shape, part: number): number {
  if (shape.kind === 'fun') return 1;
  if (shape.kind === 'cases') return shape.cases[part >> 1].names.length;
  return shape.kind === 'let rec' ? shape.names.length : 0;
}

export function mix(hash: number, more: number): number {
  const product = Math.imul(hash + 0x3779b9, 0x2c1b3c6d) ^ more;
  return (product ^ (product >>> 13)) >> 1;
}

export function node(shape: Shape, parts: readonly Term[] = []): Term {
  let size = 1;
  let reach = shape.kind === 'bound' ? shape.index + 1 : 0;
  let hash = mix(shape.kind.length, shape.kind === 'global' ? shape.global.name.length : reach);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    size += part.size;
    if (part.reach > reach) reach = Math.max(reach, part.reach - bindersOver(shape, index));
    hash = mix(hash, part.hash);
  }
  return { shape, parts, size, reach, hash, settled: 0 };
}

export const bound = (index: number, source?: Span): Term => node({ kind: 'bound', index, source });
export const free = (name: string, source?: Span): Term => node({ kind: 'free', name, source });
export const literal = (value: Literal, source?: Span): Term => node({ kind: 'literal', literal: value, source });
export const apply = (callee: Term, argument: Term, source?: Span): Term =>
  node({ kind: 'apply', source }, [callee, argument]);
export const construct = (name: string, parts: readonly Term[] = [], source?: Span): Term =>
  node({ kind: 'construct', name, source }, parts);
export const boolean = (value: boolean): Term => construct(String(value));

export const isConstructor = ({ shape }: Term, name: string): boolean =>
  shape.kind === 'construct' && shape.name === name;

export const isHole = ({ shape }: Term): boolean => shape.kind === 'free' && shape.name === '_';

export const isFunction = ({ shape }: Term): boolean => shape.kind === 'fun' || shape.kind === 'cases';

/** The term and all that is inside it, left to right, each with the number of binders that the term puts around it. */
export function* subterms(root: Term): Generator<readonly [Term, number]> {
  const pending: (readonly [Term, number])[] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    yield next;
    const [{ shape, parts }, depth] = next;
    for (let index = parts.length - 1; index >= 0; index--) {
      pending.push([parts[index], depth + bindersOver(shape, index)]);
    }
  }
}
