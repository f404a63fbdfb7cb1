import type { Budget } from '../../../core/work';
import { equal, isGround, sameSymbol, type Bindings, type Term, type Variable } from './term';

export type Equation = readonly [Term, Term];

/** The values of the pattern's variables that make it the term. The term's own variables are left alone. */
export function match(pattern: Term, term: Term, budget: Budget): Bindings | undefined {
  let bindings: Map<Variable, Term> | undefined;
  const todo = [pattern, term];
  while (todo.length > 0) {
    budget.charge();
    const part = todo.pop()!;
    const wanted = todo.pop()!;
    if (wanted.kind === 'application') {
      if (part.kind !== 'application') return undefined;
      todo.push(wanted.argument, part.argument, wanted.fn, part.fn);
    } else if (wanted.kind === 'variable') {
      const earlier = bindings?.get(wanted);
      if (!earlier) (bindings ??= new Map()).set(wanted, part);
      else if (!equal(earlier, part, budget)) return undefined;
    } else if (!sameSymbol(wanted, part)) {
      return undefined;
    }
  }
  return bindings ?? new Map();
}

function occurs(wanted: Variable, term: Term, unifier: Bindings, budget: Budget): boolean {
  const todo = [term];
  for (let next = todo.pop(); next; next = todo.pop()) {
    budget.charge();
    if (next === wanted) return true;
    if (next.kind === 'variable' && unifier.has(next)) todo.push(unifier.get(next)!);
    else if (next.kind === 'application' && !isGround(next)) todo.push(next.argument, next.fn);
  }
  return false;
}

/** Robinson's algorithm. Of two variables it keeps the older, so that answers use the names in the query. */
export function unify(equations: readonly Equation[], budget: Budget): Bindings | undefined {
  const unifier = new Map<Variable, Term>();
  const resolve = (term: Term): Term => {
    for (budget.charge(); term.kind === 'variable' && unifier.has(term); budget.charge()) term = unifier.get(term)!;
    return term;
  };
  const todo = equations.toReversed();
  for (let next = todo.pop(); next; next = todo.pop()) {
    let [left, right] = [resolve(next[0]), resolve(next[1])];
    if (left === right || sameSymbol(left, right)) continue;
    if (right.kind === 'variable' && (left.kind !== 'variable' || right.birth > left.birth)) {
      [left, right] = [right, left];
    }
    if (left.kind === 'variable' && !occurs(left, right, unifier, budget)) unifier.set(left, right);
    else if (left.kind !== 'application' || right.kind !== 'application') return undefined;
    else todo.push([left.argument, right.argument], [left.fn, right.fn]);
  }
  return unifier;
}
