/** The queries that evaluate or reduce. They are slow, so they run after the whole file has its types. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import { withCommas } from '../../../core/limits';
import { spanOf } from '../../../core/span';
import type { Answer } from '../../../core/system';
import { quote, shorten } from '../../../core/text';
import type { Work } from '../../../core/work';
import { deepestStack, evaluate, type Outcome } from '../eval/machine';
import { isBuiltin, printValue } from '../eval/value';
import { meet } from '../reduction/common-reduct';
import { fromSyntax, outerName } from '../reduction/from-syntax';
import { printTerm } from '../reduction/print';
import { normalOrder, normalOrderWithEta, reduce, type Ending, type Strategy } from '../reduction/strategies';
import { mapNames, sameTerm, type Tree } from '../reduction/tree';
import type { Source } from '../eval/sources';
import type { Phrase, PhraseOf, Term, TypeExpr } from '../syntax/tree';
import { nodesOf } from '../syntax/walk';

const evaluationSteps = 10_000_000;
const reductionSteps = 100_000;

const runningQueries = [
  '#eval',
  '#assert',
  '#reduce',
  '#reduce_eta',
  '#assert_beta',
  '#assert_beta_eta',
  '#free',
  '#subst',
] as const;

export type RunningQuery = PhraseOf<(typeof runningQueries)[number]>;

export const isRunningQuery = (phrase: Phrase): phrase is RunningQuery =>
  runningQueries.some((tag) => tag === phrase.tag);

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
    case '#assert_beta_eta':
      return yield* assertBeta(query, source);
    case '#free':
      return { text: freeVariables(query, source) };
    case '#subst':
      return substituted(query, source);
    case '#reduce':
    case '#reduce_eta': {
      const ending = yield* normalise(query.term, source, query.tag === '#reduce' ? normalOrder : normalOrderWithEta);
      return { text: ending.tag === 'done' ? printTerm(ending.term) : ending.text };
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

const normalise = (term: Term | TypeExpr, source: Source, strategy: Strategy): Work<Ending> =>
  reduce(() => fromSyntax(term, source), strategy, reductionSteps);

const visitsToMeet = 500_000;

/** The sides must have a common reduct, which need not be a normal form. */
function* assertBeta(
  { tag, term, other }: PhraseOf<'#assert_beta' | '#assert_beta_eta'>,
  source: Source,
): Work<Answer | Diagnostic> {
  const span = { start: term.start, end: other.end };
  const withEta = tag === '#assert_beta_eta';
  const strategy = withEta ? normalOrderWithEta : normalOrder;
  const sides = [yield* normalise(term, source, strategy), yield* normalise(other, source, strategy)];
  const ends = sides.flatMap((side) => (side.tag === 'done' ? side.term : []));
  if (ends.length === 2) {
    const [a, b] = ends.map((end) => quote(printTerm(end), 200));
    return sameTerm(ends[0], ends[1]) ? holds : error('assertion', span, `The normal forms differ: ${a} and ${b}.`);
  }
  const meeting = yield* meet(fromSyntax(term, source), fromSyntax(other, source), visitsToMeet, withEta);
  if (meeting === 'common') return holds;
  if (meeting === 'disjoint')
    return error('assertion', span, 'Each side has only finitely many reducts, and they have none in common.');
  return error('undecided', span, 'The assertion is undecided: no common reduct was found within the budget.');
}

/** Top-level and built-in names are not variables. */
function freeVariables(query: PhraseOf<'#free'>, source: Source): string {
  const names = nodesOf(query).flatMap((node) => {
    const isName = node.tag === 'variable' || node.tag === 'typeName' || node.tag === 'typeUnknown';
    return isName && !('binding' in node && node.binding) && outerName(node.name, source).form === 'free'
      ? node.name
      : [];
  });
  return shorten([...new Set(names)].join(', '), 2000) || 'none';
}

/** Bound names are indexes, so nothing is captured. Printing gives a binder a new name where it needs one. */
function substituted({ term, rounds }: PhraseOf<'#subst'>, source: Source): Answer | Diagnostic {
  let result = fromSyntax(term, source);
  for (const round of rounds) {
    const values = new Map<string, Tree>();
    for (const { variable, value } of round) {
      if (values.has(variable.name))
        return error('duplicate', variable, `\`${variable.name}\` is replaced twice at once.`);
      values.set(variable.name, fromSyntax(value, source));
    }
    result = mapNames(result, (name) => values.get(name.text) ?? name);
  }
  return { text: printTerm(result) };
}
