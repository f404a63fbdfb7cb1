/** The words for the result of `#confluent`. */
import type { Step, StepsView } from '../../../core/reasoning';
import type { Finished } from '../../../core/system';
import { plural } from '../../../core/text';
import type { Work } from '../../../core/work';
import { isLeftLinear, refutes, testConfluence, type Confluence } from '../eval/confluence';
import type { RewriteScope } from '../infer/exports';
import { rulesAbove, ScopeRuleBook } from '../infer/rule-book';
import { numberedNames, printTerm } from '../terms/print';
import type { Rule } from '../terms/rule';
import type { Term } from '../terms/term';
import { caveats } from './running';
import { answered } from './typing';

type Pair = Confluence['pairs'][number];

const mostShown = 100;

/** Prints the terms of one pair, so that a variable has one name in all of them. */
function printerFor({ peak }: Pair): (term: Term) => string {
  const nameOf = numberedNames([], true);
  printTerm(peak, { nameOf });
  return (term) => printTerm(term, { nameOf });
}

function story(pair: Pair, show: (term: Term) => string): string {
  const { peak, sides, fate } = pair;
  const fork = `${show(peak)} rewrites to ${show(sides[0])} and to ${show(sides[1])}`;
  switch (fate.kind) {
    case 'trivial':
      return `both rules rewrite ${show(peak)} to ${show(sides[0])}`;
    case 'joins':
      return `${fork}, which both rewrite to ${show(fate.common)}`;
    case 'two normal forms':
      return `${show(peak)} has the normal forms ${fate.normalForms.map(show).join(' and ')}`;
    case 'unknown':
      return `${fork}, and no common reduct was found`;
  }
}

function explanation({ verdict, pairs, isComplete }: Confluence, rules: readonly Rule[]): string {
  const blamed = pairs.find(({ fate }) => refutes(fate)) ?? pairs.find(({ fate }) => fate.kind === 'unknown');
  if (blamed) {
    const [show, { inner, outer }] = [printerFor(blamed), blamed];
    const overlap =
      inner === outer
        ? `The rule ${outer.label} overlaps itself`
        : `The rules ${inner.label} and ${outer.label} overlap`;
    return `${overlap}: ${story(blamed, (term) => `\`${show(term)}\``)}.`;
  }
  if (!isComplete) return `The budget ran out after ${plural(pairs.length, 'critical pair')}.`;
  const found =
    pairs.length === 0 ? 'No rules overlap' : `Every critical pair ${verdict === 'yes' ? 'has equal sides' : 'joins'}`;
  if (verdict === 'yes') return `${found}, and no left side repeats a variable. So a term has at most one normal form.`;
  const repeats = rules.find((rule) => !isLeftLinear(rule));
  const but = repeats ? `, but the left side of ${repeats.label} repeats a variable` : '';
  return `${found}${but}. The rules are confluent if rewriting always ends, which Weft does not test.`;
}

export function* confluentQuery(scope: RewriteScope): Work<Finished> {
  const book = new ScopeRuleBook(scope);
  const rules = rulesAbove(book);
  const result = yield* testConfluence(rules, book);
  const witness = result.pairs.find(({ fate }) => refutes(fate));
  const text = witness ? `no (${story(witness, printerFor(witness))})` : result.verdict;
  return answered(text, explanation(result, rules), ...caveats(book));
}

export function* criticalPairsView(scope: RewriteScope): Work<StepsView> {
  const book = new ScopeRuleBook(scope);
  const rules = rulesAbove(book);
  const result = yield* testConfluence(rules, book);
  const steps = result.pairs.slice(0, mostShown).map((pair): Step => {
    const show = printerFor(pair);
    const lines = [
      `${pair.outer.label} gives ${show(pair.sides[0])}`,
      `${pair.inner.label} gives ${show(pair.sides[1])}`,
    ];
    const joined = pair.fate.kind === 'joins' ? [{ label: 'Common reduct', lines: [show(pair.fate.common)] }] : [];
    const failure = refutes(pair.fate) ? `${story(pair, (term) => `\`${show(term)}\``)}.` : undefined;
    return { rule: pair.fate.kind, text: show(pair.peak), state: [{ label: 'Pair', lines }, ...joined], failure };
  });
  const cut = result.pairs.length > mostShown ? ` The first ${mostShown} pairs are shown.` : '';
  const outcome = `Result: ${result.verdict}. ${explanation(result, rules)}${cut}`;
  return { kind: 'steps', id: 'critical-pairs', title: 'Critical pairs', steps, outcome, rules: fateNotes };
}

const fateNotes = {
  trivial: { text: 'Two rules apply to this term, and both give the same result.' },
  joins: { text: 'Two rules apply to this term. Their results differ, but rewrite to a common term.' },
  'two normal forms': { text: 'Two rules apply to this term, and it rewrites to two different normal forms.' },
  unknown: { text: 'Two rules apply to this term. No term was found that both results rewrite to.' },
};
