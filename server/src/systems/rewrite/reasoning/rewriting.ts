import type { ReasoningOptions, RuleNote, Step, StepsView } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { Budget, type Work } from '../../../core/work';
import { roomFor } from '../../../language/derivation/cut';
import { detourNote, findNormalForm, type Ending } from '../eval/fair';
import { resultOf, stepsAt, type RewriteStep } from '../eval/reducts';
import { countSteps } from '../terms/limits';
import { follow, samePosition } from '../terms/position';
import { printSubterms, printTerm } from '../terms/print';
import { printRule, type Rule, type RuleBook } from '../terms/rule';
import type { Term } from '../terms/term';

const mostShown = 200;

/** The term in which a step is taken, with every redex that can be seen in it. */
function draw(
  term: Term,
  book: RuleBook,
  width: number,
): { text: string; redexes: (RewriteStep & { start: number; end: number })[] } {
  const { text, subterms } = printSubterms(term, { width });
  const budget = new Budget(Infinity);
  const redexes = subterms.flatMap((span) =>
    stepsAt(term, span.at, book, budget).map((step) => ({ ...step, ...spanOf(span) })),
  );
  return { text, redexes };
}

function shown({ term, at, rule, bindings }: RewriteStep, book: RuleBook, width: number): Step {
  const { text, redexes } = draw(term, book, width);
  const marked = redexes.find((redex) => redex.at.term === at.term && samePosition(redex.at, at));
  const values = [...bindings].filter(([{ name }]) => name !== '_').slice(0, 20);
  const where = { label: 'Where', lines: values.map(([{ name }, value]) => `${name} = ${printTerm(value)}`) };
  return {
    rule: rule.label,
    text,
    marked: marked && spanOf(marked),
    redexes: redexes.map((redex) => ({ ...spanOf(redex), rule: redex.rule.label })),
    state: [{ label: 'Rule', lines: [printRule(rule)] }, ...(values.length > 0 ? [where] : [])],
  };
}

/** Each step shows a term with its redex marked, and the rule that fires there. */
export function* rewritingView(
  id: string,
  start: Term,
  book: RuleBook,
  mostSteps: number,
  options: ReasoningOptions,
): Work<StepsView> {
  const width = roomFor(400, options);
  const choices = options.choice?.view === id ? options.choice.redexes.slice(0, mostShown) : [];

  /** Rewrites on from `term`, and gives the first steps of the way that ended. */
  function* run(term: Term): Work<[Ending, readonly RewriteStep[]]> {
    const outermost: RewriteStep[] = [];
    const ending = yield* findNormalForm(term, book, mostSteps, (reduction, redex) => {
      if (outermost.length > mostShown) return;
      const whole = reduction.term;
      outermost.push({ ...redex, term: whole, at: follow(whole, reduction.path) });
    });
    return [ending, (ending.kind === 'normal' && ending.detour) || outermost];
  }

  // Up to each choice, the steps are those that the reader saw when making it.
  const taken: RewriteStep[] = [];
  let [ending, ahead] = yield* run(start);
  let before = 0;
  for (const [index, choice] of choices.entries()) {
    const due = ahead.at(index - before);
    const chosen = due && choice !== null ? draw(due.term, book, width).redexes[choice] : undefined;
    if (!chosen) continue;
    taken.push(...ahead.slice(0, index - before), chosen);
    before = taken.length;
    [ending, ahead] = yield* run(resultOf(chosen, new Budget(Infinity)));
  }
  const all = [...taken, ...ahead.slice(0, mostShown + 1)];

  const steps: Step[] = [];
  const rules: Record<string, RuleNote> = { 'normal form': { text: 'No rule applies anywhere in this term.' } };
  for (const step of all.slice(0, mostShown)) {
    yield void steps.push(shown(step, book, width));
    rules[step.rule.label] = noteOn(step.rule);
  }
  if (ending.kind === 'normal') steps.push({ rule: 'normal form', text: printTerm(ending.term, { width }) });
  const result = ending.kind === 'normal' ? `a normal form after ${countSteps(before + ending.steps)}` : ending.reason;
  const fair = ending.kind === 'normal' && ending.detour ? ` ${detourNote}` : '';
  const cut = all.length > mostShown ? ` The first ${mostShown} are shown.` : '';
  return { kind: 'steps', id, title: 'Rewriting', steps, rules, outcome: `Result: ${result}.${fair}${cut}` };
}

export const noteOn = (rule: Rule): RuleNote => ({
  text: `The rule \`${printRule(rule)}\`. The rules of a symbol are numbered from the top.`,
});
