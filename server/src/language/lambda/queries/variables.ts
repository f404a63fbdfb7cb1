/** `#free` and `#subst` (Leiß, 2.1.4 and 2.1.5). */
import { error } from '../../../core/diagnostic';
import { withCommas, TooLarge } from '../../../core/limits';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { shorten } from '../../../core/text';
import { Budget, type Work } from '../../../core/work';
import { standalone } from '../../syntax/tokens';
import { reductionLimits } from '../reduction/normalise';
import { longestTerm, printTerm } from '../terms/print';
import { nameOf } from '../terms/print-names';
import { rebuilt } from '../terms/rebuild';
import { freeNames, node, type Term } from '../terms/term';

export const freeVariables = (term: Term): string =>
  shorten([...freeNames(term)].map(standalone).join(', '), longestTerm) || 'none';

/** What tells one variable or name from another, where nothing in the term binds it. */
function identityOf(term: Term): unknown {
  const { shape } = term;
  return shape.kind === 'global' ? shape.global : shape.kind === 'bound' ? undefined : nameOf(term, undefined);
}

/**
 * `parts` has the variable and then the term of each replacement. Bound variables are numbers, so none can capture:
 * the printer renames a binder where its name would seem to.
 */
export function* substituted(
  first: Term,
  substitutions: readonly (readonly { readonly variable: Span }[])[],
  parts: readonly Term[],
): Work<Finished> {
  const work = new Budget(reductionLimits.work, 'steps of substitution');
  let [term, next] = [first, 0];
  for (const substitution of substitutions) {
    const values = new Map<unknown, Term>();
    for (const { variable } of substitution) {
      const [identity, value] = [identityOf(parts[next++]), parts[next++]];
      if (identity === undefined || values.has(identity)) {
        const problem = identity
          ? error('duplicate', variable, 'This variable is replaced twice in one substitution.')
          : error('bad-pattern', variable, 'Only a variable can be replaced.');
        return { diagnostics: [problem] };
      }
      values.set(identity, value);
    }
    term = yield* rebuilt(term, work, (old, inside) => values.get(identityOf(old)) ?? node(old.shape, inside));
    if (term.size > reductionLimits.size)
      throw new TooLarge(`The result has more than ${withCommas(reductionLimits.size)} parts, which is Weft's limit.`);
  }
  return { diagnostics: [], answer: { text: printTerm(term) } };
}
