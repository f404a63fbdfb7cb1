/** When the parts of a term run. Operands run from right to left, as in OCaml's toplevel. */
import type { Term } from '../../../../language/typed/tree';
import { subterms } from '../../../../language/typed/walk';
import { matchingActs, patternsOf } from './effects';
import type { Program } from './program';
import { isHarmless } from './search';

/**
 * The parts of `parent` that may run before `child`. None unless `child` runs exactly once whenever `parent` does,
 * and under the same handlers: not in a function, a branch, a loop or a `try`.
 */
function runBefore(parent: Term, child: Term): readonly Term[] | undefined {
  const parts = subterms(parent);
  const index = parts.indexOf(child);
  switch (parent.kind) {
    case 'constant':
    case 'variable':
    case 'hole':
    case 'function':
    case 'rec':
    case 'try':
    case 'broken':
      return undefined;
    case 'if':
      return index === 0 ? [] : undefined;
    case 'match':
      return index === 0 && !patternsOf(parent).some(matchingActs) ? [] : undefined;
    case 'loop':
      return 'condition' in parent.over || child === parent.body ? undefined : parts.slice(0, index);
    case 'let': {
      if (parent.recursive && child !== parent.body) return undefined;
      // A pattern that can fail would raise between the parts.
      const matched = parent.bindings.slice(0, index).map(({ pattern }) => pattern);
      const areNames = matched.every((one) => one.kind === 'wildcard' || (one.kind === 'bind' && !one.inner));
      return areNames ? parts.slice(0, index) : undefined;
    }
    case 'sequence':
      return parts.slice(0, index);
    case 'apply':
      return parts.slice(index + 1);
    case 'operation':
      // A tuple's order depends on where it stands, so either order is allowed for.
      return parent.operation.name === 'tuple' ? parts.toSpliced(index, 1) : parts.slice(index + 1);
  }
}

/** The same for a term at any depth in `outer`. */
export function runBeforeWithin(program: Program, outer: Term, inner: Term): Term[] | undefined {
  const passed: Term[] = [];
  while (inner !== outer) {
    const parent = program.parentOf(inner);
    const earlier = parent && runBefore(parent, inner);
    if (!earlier) return undefined;
    for (const term of earlier) passed.push(term);
    inner = parent;
  }
  return passed;
}

/** Whether one run of `outer` may run `inner` more than once. */
export function repeatsWithin(program: Program, outer: Term, inner: Term): boolean {
  for (let term: Term | undefined = inner; term !== outer;) {
    term = program.parentOf(term);
    if (!term || term.kind === 'function' || term.kind === 'loop' || term.kind === 'rec') return true;
  }
  return false;
}

/** Lowering gives a call of these an order of its own. As a value, each is an ordinary function. */
const controlPrimitives = ['%sequand', '%sequor', '%revapply', '%apply'];

/**
 * How many terms run in another order for the way in which they are written: the tuple of `match a, b with` runs from left
 * to right, and `( && ) a b` may skip `b`. To name such a part, or to write it out, changes what it does.
 */
export function specialOrders(program: Program): number {
  return program.terms.filter((term) => {
    if (term.kind === 'variable') return controlPrimitives.includes(term.variable.traits?.primitive ?? '');
    const subject = term.kind === 'match' ? term.subject : undefined;
    if (subject?.kind !== 'operation' || subject.operation.name !== 'tuple') return false;
    return subject.args.filter((part) => !isHarmless(program, part)).length > 1;
  }).length;
}
