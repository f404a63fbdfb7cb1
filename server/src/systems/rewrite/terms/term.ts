/** The terms that are rewritten. They can be far deeper than any source text, so no walk over them recurses. */
import type { Budget } from '../../../core/work';
import { checkSize } from './limits';

export interface SymbolTerm {
  readonly kind: 'symbol';
  readonly name: string;
  /** Differs from the name if the name is declared more than once. */
  readonly id: string;
}

/** Two variables are the same if they are the same object. */
export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  /** 0 if the user named it, and infinite for `_`. A search numbers those that it makes up in order. */
  readonly birth: number;
}

export interface Application {
  readonly kind: 'application';
  readonly fn: Term;
  readonly argument: Term;
  /** `f a b` has the head `f` and the arity 2. */
  readonly head: SymbolTerm | Variable;
  readonly arity: number;
  /** How many names it has when it is written out. */
  readonly size: number;
  /** Whether it has no variables. */
  readonly ground: boolean;
  /** The reduction that last found it to be in normal form. */
  normalIn: object | undefined;
}

export type Term = SymbolTerm | Variable | Application;

export type Bindings = ReadonlyMap<Variable, Term>;

export const variable = (name: string, birth = 0): Variable => ({ kind: 'variable', name, birth });

export const headOf = (term: Term): SymbolTerm | Variable => (term.kind === 'application' ? term.head : term);
export const arityOf = (term: Term): number => (term.kind === 'application' ? term.arity : 0);
export const sizeOf = (term: Term): number => (term.kind === 'application' ? term.size : 1);
export const isGround = (term: Term): boolean => (term.kind === 'application' ? term.ground : term.kind === 'symbol');

export const sameSymbol = (a: Term, b: Term): boolean => a.kind === 'symbol' && b.kind === 'symbol' && a.id === b.id;

export function apply(fn: Term, argument: Term): Application {
  return {
    kind: 'application',
    fn,
    argument,
    head: headOf(fn),
    arity: arityOf(fn) + 1,
    size: sizeOf(fn) + sizeOf(argument),
    ground: isGround(fn) && isGround(argument),
    normalIn: undefined,
  };
}

export const applyAll = (fn: Term, args: readonly Term[]): Term => args.reduce<Term>(apply, fn);

export type Side = 'fn' | 'argument';

export function withPart(parent: Application, side: Side, part: Term): Application {
  if (parent[side] === part) return parent;
  return side === 'fn' ? apply(part, parent.argument) : apply(parent.fn, part);
}

/** Outermost first, and then from left to right. */
export function* subterms(term: Term): Generator<Term, void, void> {
  const todo = [term];
  for (let next = todo.pop(); next; next = todo.pop()) {
    yield next;
    if (next.kind === 'application') todo.push(next.argument, next.fn);
  }
}

export function equal(a: Term, b: Term, budget: Budget): boolean {
  const todo = [a, b];
  while (todo.length > 0) {
    budget.charge();
    const right = todo.pop()!;
    const left = todo.pop()!;
    if (left === right || sameSymbol(left, right)) continue;
    if (left.kind !== 'application' || right.kind !== 'application' || left.size !== right.size) return false;
    todo.push(left.argument, right.argument, left.fn, right.fn);
  }
  return true;
}

function replaceVariables(term: Term, bindings: Bindings, budget: Budget, repeatedly: boolean): Term {
  /** A `null` says that the parts of the application below it are done. */
  const todo: (Term | null)[] = [term];
  const done: Term[] = [];
  while (todo.length > 0) {
    const next = todo.pop() as Term | null;
    if (next === null) {
      const before = todo.pop() as Application;
      const argument = done.pop()!;
      const fn = done.pop()!;
      const after = fn === before.fn && argument === before.argument ? before : apply(fn, argument);
      budget.charge();
      checkSize(after.size);
      done.push(after);
    } else if (next.kind === 'application' && !next.ground) {
      todo.push(next, null, next.argument, next.fn);
    } else {
      const value = next.kind === 'variable' ? bindings.get(next) : undefined;
      if (value && repeatedly) todo.push(value);
      else done.push(value ?? next);
    }
  }
  return done[0];
}

export const substitute = (term: Term, bindings: Bindings, budget: Budget): Term =>
  replaceVariables(term, bindings, budget, false);

/** For the result of `unify`, in which one variable's value may mention another. */
export const applyUnifier = (term: Term, unifier: Bindings, budget: Budget): Term =>
  replaceVariables(term, unifier, budget, true);
