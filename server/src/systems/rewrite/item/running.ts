/** The queries that rewrite or narrow. */
import { error } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import { typeTestIn } from '../infer/answer-types';
import type { Names } from '../infer/names';
import type { ScopeRuleBook } from '../infer/rule-book';
import { answerWidth, printSolutions } from '../eval/print-goal';
import { areEqual, detourNote, findNormalForm, meet, type Ending } from '../eval/fair';
import { evalSteps, reduceSteps } from '../eval/reduce';
import { solve } from '../eval/solve';
import type { AssertBeta, TermNode } from '../syntax/tree';
import { countSteps } from '../terms/limits';
import { printTerm } from '../terms/print';
import { answered, fails, holds } from './typing';

export const caveats = ({ incomplete }: ScopeRuleBook): string[] =>
  incomplete ? [`A rule of \`${incomplete.name}\` is unfinished or has an error, and was left out.`] : [];

export function* reduceQuery(term: TermNode, names: Names, book: ScopeRuleBook, mostSteps: number): Work<Finished> {
  const outcome = yield* findNormalForm(names.termOf(term), book, mostSteps);
  if (outcome.kind !== 'normal') return answered(outcome.reason, ...caveats(book));
  const text = printTerm(outcome.term, { width: answerWidth });
  const detour = outcome.detour ? [detourNote] : [];
  return answered(text, `A normal form after ${countSteps(outcome.steps)}.`, ...detour, ...caveats(book));
}

export function* solveQuery(term: TermNode, names: Names, book: ScopeRuleBook): Work<Finished> {
  const unknowns = names.unknownsIn(term);
  const solutions = yield* solve({ term: names.termOf(term), values: unknowns }, book, typeTestIn(book.scope));
  const { answers, deadEnds } = solutions;
  const stuck =
    answers.length > 0
      ? 'Other branches got stuck at a call that no rule applies to.'
      : 'No answer was found: branches got stuck at a call that no rule applies to.';
  return answered(printSolutions(solutions, unknowns), ...(deadEnds.length > 0 ? [stuck] : []), ...caveats(book));
}

/** An assertion that misses a broken rule fails only because of that rule's own error. */
function refuted(span: Span, message: string, book: ScopeRuleBook): Finished {
  return book.missesError
    ? answered('undecided', ...caveats(book))
    : fails(span, [message, ...caveats(book)].join('\n'));
}

const undecided = (span: Span, reason: string): Finished => ({
  diagnostics: [error('undecided', span, `The assertion is undecided: ${reason}.`)],
});

function withoutNormalForm(term: TermNode, { kind, reason }: Exclude<Ending, { kind: 'normal' }>): Finished {
  if (kind === 'none') return fails(term, `This term has ${reason}.`);
  return undecided(term, `no normal form was found.\nThe result of rewriting is: ${reason}`);
}

export function* assertTrue(term: TermNode, names: Names, book: ScopeRuleBook): Work<Finished> {
  const outcome = yield* findNormalForm(names.termOf(term), book, evalSteps);
  if (outcome.kind !== 'normal') return withoutNormalForm(term, outcome);
  if (outcome.term.kind === 'symbol' && /^[Tt]rue$/.test(outcome.term.name)) return holds;
  return refuted(term, `This rewrites to \`${printTerm(outcome.term)}\`, not to \`True\`.`, book);
}

const visitsToMeet = 400_000;

/** `#assert_beta` holds if the sides have a common reduct, which need not be a normal form. */
export function* assertCommonReduct({ term, other }: AssertBeta, names: Names, book: ScopeRuleBook): Work<Finished> {
  const span = { start: term.start, end: other.end };
  const [left, right] = [names.termOf(term), names.termOf(other)];
  const near = yield* meet(left, right, book, new Budget(visitsToMeet / 100));
  if (near.common) return holds;
  const [a, b] = [yield* findNormalForm(left, book, reduceSteps), yield* findNormalForm(right, book, reduceSteps)];
  const ends = a.kind === 'normal' && b.kind === 'normal' ? ([a.term, b.term] as const) : undefined;
  if (ends && areEqual(...ends)) return holds;
  const { common, isComplete } = near.isComplete ? near : yield* meet(left, right, book, new Budget(visitsToMeet));
  if (common) return holds;
  if (ends)
    return refuted(span, `The normal forms differ: ${ends.map((end) => `\`${printTerm(end)}\``).join(' and ')}.`, book);
  if (isComplete)
    return refuted(span, 'Each side rewrites to only finitely many terms, and they have none in common.', book);
  return undecided(span, 'no common reduct was found within the budget');
}
