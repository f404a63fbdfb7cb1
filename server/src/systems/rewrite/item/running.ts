/** The queries that rewrite or narrow. */
import { error } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import { typeTestIn } from '../infer/answer-types';
import type { Names } from '../infer/names';
import type { ScopeRuleBook } from '../infer/rule-book';
import { answerWidth, printSolutions } from '../eval/print-goal';
import { evalSteps, normalise, reduceSteps, type Outcome } from '../eval/reduce';
import { solve } from '../eval/solve';
import type { AssertBeta, TermNode } from '../syntax/tree';
import { countSteps } from '../terms/limits';
import { printTerm } from '../terms/print';
import { equal } from '../terms/term';
import { answered, fails, holds } from './typing';

const caveats = ({ incomplete }: ScopeRuleBook): string[] =>
  incomplete ? [`A rule of \`${incomplete.name}\` is unfinished or has an error, and was left out.`] : [];

export function* reduceQuery(term: TermNode, names: Names, book: ScopeRuleBook, mostSteps: number): Work<Finished> {
  const outcome = yield* normalise(names.termOf(term), book, mostSteps);
  if (outcome.kind !== 'normal') return answered(outcome.reason, ...caveats(book));
  const text = printTerm(outcome.term, { width: answerWidth });
  return answered(text, `A normal form after ${countSteps(outcome.steps)}.`, ...caveats(book));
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

function withoutNormalForm(term: TermNode, outcome: Exclude<Outcome, { kind: 'normal' }>): Finished {
  if (outcome.kind === 'loop') return fails(term, `This term has ${outcome.reason}.`);
  return { diagnostics: [error('undecided', term, `The assertion is undecided: rewriting ${outcome.reason}.`)] };
}

export function* assertTrue(term: TermNode, names: Names, book: ScopeRuleBook): Work<Finished> {
  const outcome = yield* normalise(names.termOf(term), book, evalSteps);
  if (outcome.kind !== 'normal') return withoutNormalForm(term, outcome);
  if (outcome.term.kind === 'symbol' && /^[Tt]rue$/.test(outcome.term.name)) return holds;
  return refuted(term, `This rewrites to \`${printTerm(outcome.term)}\`, not to \`True\`.`, book);
}

export function* assertSameNormalForm({ term, other }: AssertBeta, names: Names, book: ScopeRuleBook): Work<Finished> {
  const left = yield* normalise(names.termOf(term), book, reduceSteps);
  if (left.kind !== 'normal') return withoutNormalForm(term, left);
  const right = yield* normalise(names.termOf(other), book, reduceSteps);
  if (right.kind !== 'normal') return withoutNormalForm(other, right);
  if (equal(left.term, right.term, new Budget(Infinity))) return holds;
  const message = `The normal forms differ: \`${printTerm(left.term)}\` and \`${printTerm(right.term)}\`.`;
  return refuted({ start: term.start, end: other.end }, message, book);
}
