import { arrow, type Type } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import { effort } from '../../../language/types/effort';
import type { TypeTest } from '../eval/solve';
import type { SymbolTerm, Term } from '../terms/term';
import { symbolNamed, type RewriteScope } from './exports';
import { fresh, instanceOfSymbol, typePerVariable } from './infer';

/** A symbol whose name has been declared again is no longer in scope, and is given the benefit of the doubt. */
function typeOfSymbol({ name, id }: SymbolTerm, scope: RewriteScope): Type {
  const declared = symbolNamed(name, scope);
  return declared?.term.id === id ? instanceOfSymbol(declared) : fresh();
}

/** Narrowing unifies terms without their types: `f Z` and `Cons x xs` unify, but no `Cons x` takes a number. */
export const typeTestIn =
  (scope: RewriteScope): TypeTest =>
  (start, values, budget) => {
    const unifier = new Unifier();
    const { variable: typeOfVariable } = typePerVariable();

    function hasType(whole: Term, type: Type): boolean {
      const todo: [Term, Type][] = [[whole, type]];
      for (let next = todo.pop(); next; next = todo.pop()) {
        const [term, wanted] = next;
        if (term.kind === 'application') {
          const parameter = fresh();
          todo.push([term.argument, parameter], [term.fn, arrow(parameter, wanted)]);
          continue;
        }
        const before = effort.steps;
        if (unifier.unify(wanted, term.kind === 'symbol' ? typeOfSymbol(term, scope) : typeOfVariable(term)))
          return false;
        budget.charge(1 + effort.steps - before);
      }
      return true;
    }

    // The search of an ill-typed query can still be watched, and has no types to keep.
    if (!hasType(start.term, fresh())) return true;
    return start.values.every((unknown, index) => hasType(values[index], typeOfVariable(unknown)));
  };
