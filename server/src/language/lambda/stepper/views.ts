/** Reduction step by step, for the reasoning panel. */
import { withCommas } from '../../../core/limits';
import type { ReasoningOptions, StepsView } from '../../../core/reasoning';
import type { Definition } from '../../../core/scope';
import { spanOf } from '../../../core/span';
import type { Work } from '../../../core/work';
import { excerpt } from '../../derivation/cut';
import type { Binding, Expr, ItemSyntax, Phrase } from '../../syntax/tree';
import { children, descendants } from '../../syntax/walk';
import type { Resolution } from '../../typed/resolution';
import { callByValue, strategies, type Strategy } from '../reduction/strategies';
import type { Elaborator } from '../resolution';
import { Refusal } from '../terms/term';
import { TopLevel } from '../top-level';
import { longestLine, Stepper, stepperLimits } from './stepper';
import { reductionRules } from './wording';

const tooLargeToStep = `The term has more than ${withCommas(stepperLimits.size)} parts, which is too many to show.`;

export const takesEta = (phrase: Phrase): boolean =>
  phrase.kind === 'query' && (phrase.name === 'reduce_eta' || phrase.name === 'assert_beta_eta');

const withoutLabels =
  'Reduction drops labels: arguments stand in the order of the parameters, and an optional one is `Some e` or `None`.';

function usesLabels(subject: Expr | Binding, names: Resolution): boolean {
  const nodes = [subject, ...descendants(['kind' in subject ? subject : subject.body], children)];
  return nodes.some(
    (node) =>
      ('parameters' in node && node.parameters.some(({ kind }) => kind === 'labelled')) ||
      ('kind' in node && names.arguments?.(node) !== undefined),
  );
}

/** A view for each strategy; none if the item has a syntax error. */
export function* reductionViews(
  definition: Definition<ItemSyntax>,
  subject: Expr | Binding,
  elaborator: Elaborator,
  options: ReasoningOptions = {},
): Work<StepsView[]> {
  const { item } = definition;
  const { phrase } = item.syntax;
  if (item.errors.length > 0) return [];
  const withEta = takesEta(phrase);
  const { whole, choice } = options;
  let hasLabels: boolean | undefined;
  // Resolving names may infer the item again, so the strategies share that.
  const names = elaborator.resolution(definition);
  const shared: Elaborator = {
    ...elaborator,
    resolution: (one) => (one === definition ? names : elaborator.resolution(one)),
  };
  const [withStore, withoutStore] = [new TopLevel(shared, 'with store'), new TopLevel(shared, 'without store')];

  function* viewOf(strategy: Strategy): Work<Pick<StepsView, 'steps' | 'outcome'>> {
    try {
      const [term] = (strategy === callByValue ? withStore : withoutStore).termsOf(definition, [subject]);
      if (term.size > stepperLimits.size) throw new Refusal(tooLargeToStep, spanOf(subject));
      const choices = choice?.view === strategy.id ? choice.redexes : [];
      const { steps, outcome } = yield* new Stepper(strategy, { withEta, whole, choices }).run(term);
      hasLabels ??= usesLabels(subject, names);
      return { steps, outcome: hasLabels ? `${outcome}\n${withoutLabels}` : outcome };
    } catch (thrown) {
      if (!(thrown instanceof Refusal)) throw thrown;
      const { message, source } = thrown;
      const text = excerpt(item.text, subject, longestLine);
      return { steps: [{ rule: 'stopped', text, source, failure: message }], outcome: message };
    }
  }

  const chosen = strategies.find(({ id }) => id === choice?.view);
  const views: StepsView[] = [];
  for (const strategy of chosen ? [chosen] : strategies) {
    const { id, title } = strategy;
    yield;
    views.push({ kind: 'steps', id, title, rules: reductionRules, ...(yield* viewOf(strategy)) });
  }
  return views;
}
