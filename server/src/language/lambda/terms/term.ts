/**
 * Terms, with de Bruijn indexes for bound variables: substitution cannot capture, and terms that differ only in the
 * names of their binders are equal. Binders keep the user's names for printing. Terms are immutable and share parts.
 */
import { spanOf, type Span } from '../../../core/span';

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

export interface Constructor {
  readonly name: string;
  /** Its place in the order of its type's values, if a type declares it. */
  readonly rank?: number;
  /** All the constructors of its type, by name, if a type declares it. */
  readonly siblings?: ReadonlyMap<string, unknown>;
  /** Tells apart two exceptions of one name. */
  readonly identity?: string;
}

export type Pattern =
  | { readonly kind: 'any' }
  /** `index` is in the `names` of its case. */
  | { readonly kind: 'bind'; readonly index: number; readonly inner?: Pattern }
  | { readonly kind: 'literal'; readonly low: Literal; readonly high?: Literal }
  | { readonly kind: 'construct'; readonly constructor: Constructor; readonly argument?: Pattern }
  | { readonly kind: 'cons'; readonly heads: readonly Pattern[]; readonly tail: Pattern }
  | { readonly kind: 'tuple' | 'or'; readonly parts: readonly Pattern[] };

/** A case binds `names`, the last of them innermost, in two parts: its guard (`true` if none) and its body. */
export interface Alternative {
  readonly pattern: Pattern;
  readonly names: readonly string[];
}

/** A node without its parts. `source` is its place in the item that is being worked on. */
export type Shape = { readonly source?: Span } & (
  | { readonly kind: 'bound'; readonly index: number }
  | { readonly kind: 'free'; readonly name: string }
  /** A value of the library that has no term. It may have a δ-rule. */
  | { readonly kind: 'primitive'; readonly name: string }
  /** A cell of the store. */
  | { readonly kind: 'location'; readonly index: number }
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
  /** Parts: a definition for each name, and then the body. `rec x. a` is `let rec x = a in x`. */
  | { readonly kind: 'let rec'; readonly names: readonly string[]; readonly notation: 'let' | 'rec' }
  /** No part or one; `::` has two. */
  | ({ readonly kind: 'construct' } & Constructor)
  /** It may have been written `argument |> callee` or `callee @@ argument`. */
  | { readonly kind: 'apply'; readonly notation?: '|>' | '@@' }
  /** OCaml runs the parts of a tuple from the left only where it is the subject of a `match`. */
  | { readonly kind: 'tuple'; readonly isSubject?: boolean }
  | { readonly kind: 'if' | 'sequence' }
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

export const uncovered = (what: string, source?: Span): Refusal =>
  new Refusal(`Reduction does not cover ${what}.`, source && spanOf(source));

export const needsStore = (what: string, source?: Span): Refusal =>
  new Refusal(`Only call by value covers ${what}: another order would copy or drop the effects.`, source);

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

export const sameConstructor = (a: Constructor, b: Constructor): boolean =>
  a.name === b.name && a.identity === b.identity;

export const areOfTwoTypes = (a: Constructor, b: Constructor): boolean =>
  a.siblings?.has(b.name) === false || b.siblings?.has(a.name) === false;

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

export function someSubterm(root: Term, test: (term: Term, depth: number) => boolean): boolean {
  for (const [term, depth] of subterms(root)) if (test(term, depth)) return true;
  return false;
}

/** Makes a new term from the leaves up. `rebuild` gets each node, what its parts have become, and its binder depth. */
export function mapTerm(root: Term, rebuild: (term: Term, parts: Term[], depth: number) => Term): Term {
  const visits = [{ term: root, parts: [] as Term[], depth: 0 }];
  for (;;) {
    const { term, parts, depth } = visits[visits.length - 1];
    if (parts.length < term.parts.length) {
      visits.push({ term: term.parts[parts.length], parts: [], depth: depth + bindersOver(term.shape, parts.length) });
      continue;
    }
    visits.pop();
    const rebuilt = rebuild(term, parts, depth);
    if (visits.length === 0) return rebuilt;
    visits[visits.length - 1].parts.push(rebuilt);
  }
}

/** In the order of the text, which is not the term's: a `let` has its body first. */
export function freeNames(root: Term): Set<string> {
  const uses: { readonly name: string; readonly source?: Span }[] = [];
  for (const [term] of subterms(root)) if (term.shape.kind === 'free' && !isHole(term)) uses.push(term.shape);
  return new Set(uses.sort((a, b) => (a.source?.start ?? 0) - (b.source?.start ?? 0)).map(({ name }) => name));
}
