/** The leftmost outermost redex may loop while another would end the loop. A fair strategy gives each redex its turn. */
import { Budget, type Work } from '../../../core/work';
import { follow, pathTo, positionsIn } from '../terms/position';
import type { RuleBook } from '../terms/rule';
import { equal, type Term } from '../terms/term';
import { normalise, type Redex, type Reduction } from './reduce';
import { asFarAsPossible, exploreBoth, Reducts, resultOf, stepsAt, stepsTo, TermNumbers } from './reducts';
import type { RewriteStep } from './reducts';

const mostVisits = 400_000;

export type Ending =
  /** `detour` has the steps, if they are not those of the leftmost outermost strategy. */
  | { readonly kind: 'normal'; readonly term: Term; readonly steps: number; readonly detour?: readonly RewriteStep[] }
  | { readonly kind: 'none' | 'unknown'; readonly reason: string };

export const detourNote = 'Always taking the leftmost outermost redex does not get there, so another order was used.';

const byDetour = (term: Term, detour: readonly RewriteStep[]): Ending => ({
  kind: 'normal',
  term,
  steps: detour.length,
  detour,
});

/** Parallel outermost: each round contracts all the outermost redexes. If no rules overlap, it finds any normal form. */
function* inRounds(term: Term, book: RuleBook): Work<Ending | undefined> {
  const budget = new Budget(mostVisits);
  const numbers = new TermNumbers(budget);
  const taken: RewriteStep[] = [];
  for (const seen = new Set<number>(); !seen.has(numbers.of(term));) {
    seen.add(numbers.of(term));
    const round: RewriteStep[] = [];
    for (const at of positionsIn({ term }, budget, (position) => round.at(-1)?.at !== position)) {
      round.push(...stepsAt(term, at, book, budget).slice(0, 1));
    }
    if (round.length === 0) return byDetour(term, taken);
    for (const step of round) {
      taken.push({ ...step, term, at: follow(term, pathTo(step.at)) });
      term = resultOf(taken.at(-1)!, budget);
    }
    if (budget.shouldPause()) yield;
  }
  return undefined;
}

/** Where rules overlap, the choice of the rule matters too. */
function* byEveryStep(term: Term, book: RuleBook): Work<Ending | 'none'> {
  const budget = new Budget(mostVisits);
  const reducts = new Reducts(term, book, new TermNumbers(budget));
  while (!reducts.isComplete) {
    reducts.explore();
    const [found] = reducts.normalForms;
    if (found) return byDetour(found.term, stepsTo(found));
    if (budget.shouldPause()) yield;
  }
  return 'none';
}

/** Leftmost outermost rewriting, which `observe` is told of, and if that does not end, a fair search. */
export function* findNormalForm(
  term: Term,
  book: RuleBook,
  mostSteps: number,
  observe?: (reduction: Reduction, redex: Redex) => void,
): Work<Ending> {
  const outcome = yield* normalise(term, book, mostSteps, observe);
  if (outcome.kind === 'normal') return outcome;
  const fair = (yield* asFarAsPossible(inRounds(term, book))) ?? (yield* asFarAsPossible(byEveryStep(term, book)));
  if (fair && fair !== 'none') return fair;
  if (outcome.kind === 'stopped') return { kind: 'unknown', reason: outcome.reason };
  return fair
    ? { kind: 'none', reason: `no normal form (it ${outcome.reason})` }
    : {
        kind: 'unknown',
        reason: `undecided (outermost rewriting ${outcome.reason}, and no other order was seen to end)`,
      };
}

export interface Meeting {
  readonly common?: Term;
  /** Whether every reduct of both terms was found. */
  readonly isComplete: boolean;
  /** Two different normal forms, if the terms have that many between them. */
  readonly normalForms: readonly Term[];
}

/** Looks for a common reduct. With `thorough` it goes on after finding one, to look for two normal forms. */
export function* meet(left: Term, right: Term, book: RuleBook, budget: Budget, thorough = false): Work<Meeting> {
  const numbers = new TermNumbers(budget);
  const sides = [new Reducts(left, book, numbers), new Reducts(right, book, numbers)] as const;
  const normalForms = (): Term[] => distinct(sides.flatMap((side) => side.normalForms.map(({ term }) => term)));
  let common: Term | undefined;
  yield* asFarAsPossible(
    exploreBoth(sides, budget, (found) => {
      common = found;
      return thorough ? normalForms().length > 1 : found !== undefined;
    }),
  );
  return { common, isComplete: sides.every((side) => side.isComplete), normalForms: normalForms() };
}

export const areEqual = (a: Term, b: Term): boolean => equal(a, b, new Budget(Infinity));

/** The first term, and the first that differs from it. */
export function distinct(terms: readonly Term[]): Term[] {
  const other = terms.find((term) => !areEqual(term, terms[0]));
  return other ? [terms[0], other] : terms.slice(0, 1);
}
