/** The derivation tree of the everyday run, as far as it fits. */
import { messageOf, type Wording } from '../../../core/diagnostic';
import type { Derivation, TreeView } from '../../../core/reasoning';
import { encloses, spanOf, type Span } from '../../../core/span';
import { plural } from '../../../core/text';
import type { Binding, Expr } from '../../../language/syntax/tree';
import { isFailure } from '../infer/state/problems';
import { Goals, type Goal } from './goals';
import { typingRules } from './rule-notes';
import { errorOf, isBinding, type Subject } from './subject';
import { inBackticks } from './wording';

const mostNodes = 500;
const deepest = 80;
const mostPremises = 24;
const mostErrors = 10;

/** The rule of a judgement whose premises are left out. */
const cutRule = '⋮';

type Failure = Span & Wording;

class Tree {
  isCut = false;
  private nodesLeft = mostNodes;

  /** Each error goes to the smallest step around it. The way to an error is kept when there is no room for more. */
  grow(goal: Goal, errors: readonly Failure[], depth: number): Derivation {
    const all = goal.premises();
    const hasRoom = depth < deepest && (--this.nodesLeft > 0 || errors.length > 0);
    const holderOf = (error: Failure): Goal | undefined =>
      hasRoom
        ? all.findLast(({ rule, source }) => encloses(source, error) && (rule || goal.rule !== 'Inst'))
        : undefined;
    const holders = errors.map(holderOf);
    const shown = hasRoom ? all.filter((premise, index) => index < mostPremises || holders.includes(premise)) : [];
    const errorsOf = (holder?: Goal): Failure[] => errors.filter((_, index) => holders[index] === holder);

    const judgement = goal.judgement();
    const premises = shown.map((premise) => this.grow(premise, errorsOf(premise), depth + 1));
    const missing = all.length - shown.length;
    if (missing > 0) {
      this.isCut = true;
      premises.push({ rule: '', judgement: `${cutRule} ${plural(missing, 'premise')} left out`, premises: [] });
    }
    return {
      rule: goal.rule,
      judgement,
      premises,
      source: spanOf(goal.source),
      failure: errorsOf().map(messageOf).at(0),
    };
  }
}

function resultOf({ analysis: { item }, write }: Subject, root: Derivation, error: Failure | undefined): string {
  if (item.errors.length > 0)
    return `There is a syntax error, so this is only what could be read.\n${messageOf(item.errors[0])}`;
  if (error) return `It fails at ${inBackticks(write.source(error))}. ${messageOf(error)}`;
  return `So ${inBackticks(root.judgement.replace(/^⊢ /, ''))}.`;
}

export function derivationView(subject: Subject, node: Expr | Binding): TreeView {
  const { item, inference } = subject.analysis;
  const { phrase } = item.syntax;
  const goals = new Goals(subject);
  const goal = isBinding(node)
    ? goals.ofDefinition(node, phrase.kind === 'definition' && phrase.recursive)
    : goals.of(node);
  const problems = inference.checker.problems.filter(isFailure).slice(0, 20 * mostErrors);
  const errors: Failure[] = [...item.errors, ...problems.map((problem) => errorOf(problem, subject))]
    .filter((error) => encloses(node, error))
    .slice(0, mostErrors);

  const tree = new Tree();
  const root = tree.grow(goal, errors, 0);
  const result = resultOf(subject, root, errors.at(0));
  const outcome = tree.isCut
    ? `${result}\nThe tree is too large to show whole. Select a part to see all of it.`
    : result;
  return { kind: 'derivation', id: 'derivation', title: 'Derivation', root, outcome, rules: typingRules };
}
