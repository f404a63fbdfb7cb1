/** The queries that evaluate or reduce. They are slow, so they run after the whole file has its types. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { withCommas } from '../../../core/limits';
import { spanOf } from '../../../core/span';
import type { Answer } from '../../../core/system';
import { quote } from '../../../core/text';
import type { Work } from '../../../core/work';
import { deepestStack, evaluate, type Outcome } from '../eval/machine';
import { isBuiltin, printValue } from '../eval/value';
import { fromSyntax } from '../reduction/from-syntax';
import { printTerm } from '../reduction/print';
import { normalOrder, normalOrderWithEta, reduce, type Ending, type Strategy } from '../reduction/strategies';
import { sameTerm } from '../reduction/tree';
import type { Source } from '../eval/sources';
import type { Phrase, PhraseOf, Term } from '../syntax/tree';

const evaluationSteps = 10_000_000;
const reductionSteps = 100_000;

export type RunningQuery = PhraseOf<'#eval' | '#assert' | '#reduce' | '#reduce_eta' | '#assert_beta'>;

export const isRunningQuery = (phrase: Phrase): phrase is RunningQuery =>
  ['#eval', '#assert', '#reduce', '#reduce_eta', '#assert_beta'].includes(phrase.tag);

const holds: Answer = { text: 'holds' };

export function* runQuery(query: RunningQuery, source: Source): Work<Answer | Diagnostic> {
  switch (query.tag) {
    case '#eval': {
      const outcome = yield* evaluate(query.term, source, evaluationSteps);
      return outcome.tag === 'error' ? runtimeError(outcome, query.term) : { text: describeOutcome(outcome) };
    }
    case '#assert': {
      const outcome = yield* evaluate(query.term, source, evaluationSteps);
      if (outcome.tag === 'value' && isBuiltin(outcome.value, 'true')) return holds;
      const reason =
        outcome.tag === 'value' ? 'it evaluates to `false`.' : describeOutcome(outcome).replace(/\.?$/, '.');
      return error('assertion', query.term, `This assertion does not hold: ${reason}`);
    }
    case '#assert_beta':
      return yield* assertBeta(query, source);
    default: {
      const ending = yield* normalise(query.term, source, query.tag === '#reduce' ? normalOrder : normalOrderWithEta);
      return { text: ending.tag === 'done' ? printTerm(ending.term).text : ending.text };
    }
  }
}

export function describeOutcome(outcome: Outcome): string {
  if (outcome.tag !== 'stopped') return outcome.tag === 'value' ? printValue(outcome.value) : outcome.message;
  const why = outcome.tooDeep ? ` (more than ${withCommas(deepestStack)} nested calls)` : '';
  return `stopped after ${withCommas(outcome.steps)} steps${why}`;
}

function runtimeError({ message, place, item }: Outcome & { tag: 'error' }, term: Term): Diagnostic {
  const related = place === term ? [] : [{ ...spanOf(place), item, message: 'It happened here.' }];
  return { ...error('runtime', term, message), related };
}

const normalise = (term: Term, source: Source, strategy: Strategy): Work<Ending> =>
  reduce(() => fromSyntax(term, source), strategy, reductionSteps);

function* assertBeta({ term, other }: PhraseOf<'#assert_beta'>, source: Source): Work<Answer | Diagnostic> {
  const left = yield* normalise(term, source, normalOrder);
  if (left.tag !== 'done') return error('assertion', term, `The left side reaches no normal form: ${left.text}.`);
  const right = yield* normalise(other, source, normalOrder);
  if (right.tag !== 'done') return error('assertion', other, `The right side reaches no normal form: ${right.text}.`);
  if (sameTerm(left.term, right.term)) return holds;
  const [a, b] = [left, right].map((side) => quote(printTerm(side.term).text, 200));
  return error('assertion', { start: term.start, end: other.end }, `The normal forms differ: ${a} and ${b}.`);
}
