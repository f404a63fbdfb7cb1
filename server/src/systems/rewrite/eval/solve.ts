import { Budget, type Work } from '../../../core/work';
import { checkSize, stoppedBy } from '../terms/limits';
import type { Rule, RuleBook } from '../terms/rule';
import { applyAll, applyUnifier, sizeOf, type Term, type Variable } from '../terms/term';
import { match } from '../terms/unify';
import { Narrower } from './narrow';
import { normalise } from './reduce';

const mostAnswers = 10;
const mostSteps = 20_000;
const mostVisits = 5_000_000;
const largestTerm = 100_000;
/** For tidying each dead end that is shown. */
const tidyingSteps = 2_000;

/** A node of the search: what is left to narrow, and the values that the query's unknowns have been given. */
export interface Goal {
  readonly term: Term;
  readonly values: readonly Term[];
}

/** The query itself, in which each unknown is its own value. */
export interface Start extends Goal {
  readonly values: readonly Variable[];
}

/** Whether the values have the types that the query gives its unknowns. */
export type TypeTest = (start: Start, values: readonly Term[], budget: Budget) => boolean;

export type Verdict =
  | { readonly kind: 'answer' | 'repeat' | 'ill-typed' }
  | { readonly kind: 'stuck'; readonly call: Term }
  | { readonly kind: 'branches'; readonly branches: readonly { readonly rule: Rule; readonly goal: Goal }[] };

export interface Solutions {
  readonly answers: readonly Goal[];
  /** The first few goals with a call that no rule applies to, rewritten as far as they go if there is no answer. */
  readonly deadEnds: readonly Goal[];
  /** Why the search ended early, if it did. */
  readonly stopped: string | undefined;
}

const asOneTerm = ({ term, values }: Goal): Term => applyAll(term, values);

/** Breadth first, and within a level in the order of the rules. `observe` is told what became of each goal. */
export function* solve(
  start: Start,
  book: RuleBook,
  isWellTyped: TypeTest,
  observe?: (goal: Goal, verdict: Verdict) => void,
): Work<Solutions> {
  const budget = new Budget(mostVisits);
  const narrower = new Narrower(book, budget);
  const answers: Goal[] = [];
  const deadEnds: Goal[] = [];
  const steps = new Budget(mostSteps);

  const isCoveredBy = (goals: readonly Goal[], goal: Goal): boolean =>
    goals.some((other) => match(asOneTerm(other), asOneTerm(goal), budget));

  function explore(goal: Goal): Verdict {
    const found = narrower.stepsOf(goal.term);
    if ('stuck' in found) {
      const isNew = deadEnds.length < mostAnswers && !isCoveredBy(deadEnds, goal);
      if (isNew && isWellTyped(start, goal.values, budget)) deadEnds.push(goal);
      return { kind: 'stuck', call: found.stuck };
    }
    if (found.length === 0) {
      if (isCoveredBy(answers, goal)) return { kind: 'repeat' };
      if (!isWellTyped(start, goal.values, budget)) return { kind: 'ill-typed' };
      answers.push(goal);
      return { kind: 'answer' };
    }
    const branches = found.map(({ rule, unifier, result }) => {
      steps.charge();
      const [term, ...values] = [result, ...goal.values].map((part) => applyUnifier(part, unifier, budget));
      for (const part of [term, ...values]) checkSize(sizeOf(part), largestTerm);
      return { rule, goal: { term, values } };
    });
    return { kind: 'branches', branches };
  }

  function* search(): Work<string | undefined> {
    for (let level: Goal[] = [start], below: Goal[] = []; level.length > 0; level = below, below = []) {
      for (const goal of level) {
        if (answers.length === mostAnswers) return `stopped after ${mostAnswers} answers`;
        const verdict = explore(goal);
        observe?.(goal, verdict);
        if (verdict.kind === 'branches') for (const branch of verdict.branches) below.push(branch.goal);
        if (budget.shouldPause()) yield;
      }
    }
    return undefined;
  }

  let stopped: string | undefined;
  try {
    stopped = yield* search();
  } catch (thrown) {
    stopped = stoppedBy(thrown, Math.min(steps.spent, mostSteps));
  }
  if (answers.length === 0 && !stopped) {
    if (deadEnds.length === 0) deadEnds.push(start);
    for (const [index, goal] of deadEnds.entries()) {
      const outcome = yield* normalise(goal.term, book, tidyingSteps);
      if (outcome.kind === 'normal') deadEnds[index] = { ...goal, term: outcome.term };
    }
  }
  return { answers, deadEnds, stopped };
}
