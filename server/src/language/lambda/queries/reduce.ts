/** `#reduce` and `#reduce_eta`. */
import type { Scope } from '../../../core/scope';
import type { Answer } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import type { ItemSyntax } from '../../syntax/tree';
import { etaNormalForm } from '../reduction/eta';
import { normalise, reductionLimits, stepCount, whyStopped, type Reduction } from '../reduction/normalise';
import { printTerm } from '../terms/print';
import type { Term } from '../terms/term';
import type { TopLevel } from '../top-level';
import { churchMeanings, namesFor } from './recognise';

const inBranch =
  'It was reducing the branches of a test that it cannot decide, where a recursive function unfolds for ever. ' +
  'Give the function values in place of variables.';

export function withoutNormalForm({ ending, steps, isInBranch }: Reduction): Answer {
  if (ending.kind === 'loops') {
    return { text: `no normal form (the term returns to itself after ${stepCount(ending.period)})` };
  }
  const why = whyStopped(ending.kind === 'stopped' ? ending.limit : 'work', reductionLimits);
  const notes = [`${why} The term may have a normal form, or none.`, ...(isInBranch ? [inBranch] : [])];
  return { text: `stopped after ${stepCount(steps)}`, notes };
}

export function* reduce(term: Term, withEta: boolean, scope: Scope<ItemSyntax>, topLevel: TopLevel): Work<Answer> {
  const reduction = yield* normalise(term);
  const { normalForm: beta, steps } = reduction;
  const normalForm = beta && withEta ? yield* etaNormalForm(beta, new Budget(reductionLimits.work)) : beta;
  if (!beta || !normalForm) return withoutNormalForm(reduction);
  const notes = [
    ...churchMeanings(beta),
    ...(yield* namesFor(normalForm, withEta, scope, topLevel)),
    `Normal order takes ${stepCount(steps)}${withEta ? ', before the η-steps' : ''}.`,
  ];
  return { text: printTerm(normalForm), notes };
}
