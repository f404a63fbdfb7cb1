/** `let rec x = x + 1` would need `x` before it exists. This is OCaml's test for that. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { descendants } from '../../../language/syntax/walk';
import type { Binding, Term, TypedItem, Variable } from '../../../language/typed/tree';
import { subterms, termsOf, variablesOf } from '../../../language/typed/walk';
import { unwrapped, makesCell, modes, usagesIn } from './use-modes';

const building = new Set(['tuple', 'array', 'construct', 'record', 'lazy', 'structure', 'set-field', 'new-exception']);

/** Whether room for the result can be set aside before it is computed. `values` has those of the `let`s around it. */
function hasKnownSize(term: Term, values = new Map<Variable, Term>()): boolean {
  for (;;) {
    switch (term.kind) {
      case 'let':
        for (const { pattern, value } of term.bindings)
          if (pattern.kind === 'bind' && !pattern.inner) values.set(pattern.variable, value);
        term = term.body;
        break;
      case 'sequence':
        term = term.elements[term.elements.length - 1];
        break;
      case 'variable': {
        const value = term.members.length === 0 ? values.get(term.variable) : undefined;
        if (!value) return false;
        values.delete(term.variable);
        term = value;
        break;
      }
      case 'operation': {
        const body = unwrapped(term);
        if (!body) return building.has(term.operation.name);
        term = body;
        break;
      }
      case 'apply':
        return makesCell(term);
      case 'function':
      case 'constant':
      case 'loop':
        return true;
      case 'rec':
      case 'match':
      case 'try':
      case 'if':
      case 'hole':
      case 'broken':
        return false;
    }
  }
}

function errorsInGroup(bindings: readonly Binding[]): Diagnostic[] {
  const defined = new Set(bindings.flatMap(({ pattern }) => variablesOf(pattern)));
  return bindings.flatMap(({ value }) => {
    if (value.kind === 'function') return [];
    const allowed = hasKnownSize(value) ? modes.stored : modes.ignored;
    const early = [...usagesIn(value)].find(([variable, { mode }]) => defined.has(variable) && mode > allowed);
    if (!early) return [];
    const [{ name }, { use }] = early;
    const advice = 'A `let rec` should define a function. Is a parameter missing?';
    return error('bad-recursion', use, `\`${name}\` is needed here before its own definition is finished.\n${advice}`);
  });
}

/** The errors in all the item's `let rec`s. */
export function recursionErrorsIn(item: TypedItem): Diagnostic[] {
  const local = descendants(termsOf(item), subterms).flatMap((term) =>
    term.kind === 'let' && term.recursive ? errorsInGroup(term.bindings) : [],
  );
  return item.kind === 'definition' && item.recursive ? [...local, ...errorsInGroup(item.bindings)] : local;
}
