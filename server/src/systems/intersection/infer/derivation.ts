/** What inference leaves behind: a derivation for the term as it is written. */
import type { Span } from '../../../core/span';
import type { Term } from '../../../language/lambda/terms/term';
import type { Environment } from './environment';
import type { Type } from '../types/type';

/** A subterm, with what its variables stand for. */
export interface Closure {
  readonly term: Term;
  readonly environment: Environment;
  /** Whether it is written in the item, and not in a definition that has been unfolded. */
  readonly own: boolean;
}

export type Meaning = Argument | Parameter;

/** An argument, a component of a tuple, or the whole term. It is typed anew for each use that is made of it. */
export interface Argument extends Closure {
  readonly kind: 'argument';
  readonly derivations: Judgement[];
  /** The types of `derivations`. */
  readonly conjuncts: Type[];
  /** The nearest place in the item that it comes from. */
  readonly place: Span;
}

/** A variable that stands for no term: a free one, or the parameter of a function that gets no argument. */
export interface Parameter {
  readonly kind: 'parameter';
  readonly name: string;
  /** The type of each use, and where in the item that use comes from. */
  readonly conjuncts: Type[];
  readonly offsets: number[];
}

/** One subterm at one type. The rule is the one for the subterm's kind. */
export interface Judgement extends Closure {
  readonly type: Type;
  /** For the function of an application, the body of a function, or the term of a top-level name. */
  readonly premise?: Judgement;
  /** The argument of an application, or the components of a tuple. */
  readonly operands?: readonly Argument[];
  /** What a variable, or the parameter of a function, stands for. */
  readonly meaning?: Meaning;
}

export interface Typing {
  readonly kind: 'typed';
  readonly root: Argument;
  readonly assumptions: readonly Parameter[];
  /** Those about subterms that are written in the item, in the order in which reduction reaches them. */
  readonly judgements: readonly Judgement[];
  readonly variables: readonly Type[];
  /** In System E, parts are left at `top` because the term has no normal form, or because the budget ran out. */
  readonly precision: 'principal' | 'no normal form' | 'unfinished';
  /** In System E: a literal or tuple that is applied, which leaves that application at `top`. */
  readonly misapplied?: Term;
  /** It passed through a definition that has an error. */
  readonly guessed: boolean;
}

export type Failure =
  /** What is at `place`, perhaps only a `part` of the whole, leads to `term`, which leads to itself again. */
  | { readonly kind: 'loops'; readonly place: Span; readonly term: Term; readonly part: boolean }
  /** A literal or tuple is applied to an argument. */
  | { readonly kind: 'misused'; readonly place: Span; readonly term: Term; readonly call: Span }
  | { readonly kind: 'undecided'; readonly place: Span; readonly steps: number };

export type Verdict = Typing | Failure;
