import type { Step, StepsView } from '../../../core/reasoning';
import type { Work } from '../../../core/work';
import { normalise } from '../eval/reduce';
import { countSteps } from '../terms/limits';
import { printMarked, printTerm } from '../terms/print';
import { printRule, type RuleBook } from '../terms/rule';
import type { Term } from '../terms/term';

const mostShown = 200;
const width = 400;

/** Each step shows a term with its redex marked, and the rule that fires there. */
export function* rewritingView(term: Term, book: RuleBook, mostSteps: number): Work<StepsView> {
  const steps: Step[] = [];
  let taken = 0;
  const outcome = yield* normalise(term, book, mostSteps, (reduction, { rule, bindings }) => {
    if (++taken > mostShown) return;
    const values = [...bindings].filter(([{ name }]) => name !== '_').slice(0, 20);
    const where = { label: 'Where', lines: values.map(([{ name }, value]) => `${name} = ${printTerm(value)}`) };
    steps.push({
      rule: rule.label,
      ...printMarked(reduction.term, { width, path: reduction.path }),
      state: [{ label: 'Rule', lines: [printRule(rule)] }, ...(values.length > 0 ? [where] : [])],
    });
  });
  if (outcome.kind === 'normal') steps.push({ rule: 'normal form', text: printTerm(outcome.term, { width }) });
  const ending = outcome.kind === 'normal' ? `a normal form after ${countSteps(outcome.steps)}` : outcome.reason;
  const cut = taken > mostShown ? ` The first ${mostShown} are shown.` : '';
  return { kind: 'steps', id: 'rewriting', title: 'Rewriting', steps, outcome: `Result: ${ending}.${cut}` };
}
