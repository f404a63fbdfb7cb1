/** Reduction step by step, for the reasoning panel. */
import { withCommas } from '../../../core/limits';
import type { ReasoningOptions, StepsView } from '../../../core/reasoning';
import type { Definition } from '../../../core/scope';
import { spanOf } from '../../../core/span';
import type { Work } from '../../../core/work';
import { excerpt } from '../../derivation/cut';
import type { Binding, Expr, ItemSyntax, Phrase } from '../../syntax/tree';
import { callByValue, strategies, type Strategy } from '../reduction/strategies';
import type { Elaborator } from '../resolution';
import { Refusal } from '../terms/term';
import { TopLevel } from '../top-level';
import { longestLine, Stepper, stepperLimits } from './stepper';
import { reductionRules } from './wording';

const tooLargeToStep = `The term has more than ${withCommas(stepperLimits.size)} parts, which is too many to show.`;

export const takesEta = (phrase: Phrase): boolean =>
  phrase.kind === 'query' && (phrase.name === 'reduce_eta' || phrase.name === 'assert_beta_eta');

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

  function* viewOf(strategy: Strategy): Work<Pick<StepsView, 'steps' | 'outcome'>> {
    try {
      const [term] = new TopLevel(elaborator, strategy === callByValue ? 'with store' : 'without store').termsOf(
        definition,
        [subject],
      );
      if (term.size > stepperLimits.size) throw new Refusal(tooLargeToStep, spanOf(subject));
      const choices = choice?.view === strategy.id ? choice.redexes : [];
      return yield* new Stepper(strategy, { withEta, whole, choices }).run(term);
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
    views.push({ kind: 'steps', id, title, rules: reductionRules, ...(yield* viewOf(strategy)) });
  }
  return views;
}
