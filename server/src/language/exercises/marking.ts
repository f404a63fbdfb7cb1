/** Checks a student's derivation, one line at a time. It never searches, so it has no solution to give away. */
import { error, isError, warning, withSuggestions, type Diagnostic } from '../../core/diagnostic';
import { TooLarge } from '../../core/limits';
import { spanOf } from '../../core/span';
import { closestNames } from '../../core/spelling';
import { plural } from '../../core/text';
import type { Budget, Work } from '../../core/work';
import type { Tree } from '../derivation/tree';
import { BadStep, hasHoles, Unreadable, type Calculus, type Judgement, type Reading, type Rule } from './calculus';
import type { Line, Word, WrittenDerivation } from './lines';
import { Step } from './step';

export interface MarkedLine<T> {
  readonly line: Line<unknown, unknown>;
  readonly premises: MarkedLine<T>[];
  /** None if it could not be read. */
  judgement?: Judgement<T>;
  /** An error if the line is wrong, and a `hole` warning if it is unfinished. */
  diagnostic?: Diagnostic;
}

const plainSpellings: Readonly<Record<string, string>> = { '→': '->', '∧': '&', '∩': '&', '×': '*', ω: 'top' };

export const plainly = (name: string): string => name.replace(/[→∧∩×ω]/, (symbol) => plainSpellings[symbol]);

/** `→I` may be typed as `->I`. Gives the rule with its name as the panel has it. */
export const ruleNamed = <T extends Tree>({ rules }: Calculus<T>, name: string): [string, Rule<T>] | undefined =>
  [...rules].find(([known]) => plainly(known) === plainly(name));

export const isOpen = ({ contextSpan, by, rule }: Line<unknown, unknown>): boolean =>
  rule ? rule.name === '_' : by !== undefined || contextSpan !== undefined;

/** The written order first. Premises may stand in any order, if there are few enough to try them all. */
function* orders<Item>(items: readonly Item[]): Generator<readonly Item[]> {
  if (items.length < 2 || items.length > 3) return yield items;
  for (const [index, first] of items.entries())
    for (const rest of orders(items.toSpliced(index, 1))) yield [first, ...rest];
}

function whyNot<T extends Tree>(
  calculus: Calculus<T>,
  [name, rule]: [string, Rule<T>],
  goal: Judgement<T>,
  premises: readonly Judgement<T>[],
  budget: Budget,
): BadStep | undefined {
  const subject = new Step(calculus, goal, name, budget).show(goal.subject);
  if (!rule.fits(goal)) return new BadStep(`\`${name}\` is the rule for ${rule.about}, and does not fit ${subject}.`);
  let furthest: { readonly failure: BadStep; readonly matched: number } | undefined;
  for (const order of orders(premises)) {
    const step = new Step(calculus, goal, name, budget, order);
    try {
      rule.apply(step);
      const { length } = step.wanted;
      if (length === order.length) return undefined;
      step.fail(`${length === 0 ? 'no premise' : `only ${plural(length, 'premise')}`} here.`, order[length]);
    } catch (thrown) {
      if (!(thrown instanceof BadStep)) throw thrown;
      // The order that suits the rule best tells the real mistake.
      if (!furthest || step.matched > furthest.matched) furthest = { failure: thrown, matched: step.matched };
    }
  }
  return furthest!.failure;
}

function unknownRule(rule: Word, names: readonly string[]): Diagnostic {
  const unknown = error('bad-step', rule, `There is no rule called \`${rule.name}\` in this system.`);
  const similar = closestNames(rule.name, names);
  return similar.length > 0
    ? withSuggestions(unknown, similar)
    : { ...unknown, details: [`Its rules are ${names.map((name) => `\`${name}\``).join(', ')}.`] };
}

export const needsNoRule = <T extends Tree>(
  { sideCondition }: Calculus<T>,
  { line, judgement }: MarkedLine<T>,
): boolean =>
  !line.by &&
  judgement !== undefined &&
  (judgement.relation === '≡' || (!line.contextSpan && line.parent !== undefined)) &&
  !!sideCondition?.fits(judgement);

function verdictOn<T extends Tree>(
  calculus: Calculus<T>,
  marked: MarkedLine<T>,
  budget: Budget,
): Diagnostic | undefined {
  const { line, judgement, premises } = marked;
  if (!judgement) return undefined;
  calculus.checkForm?.(judgement);
  const isCondition = needsNoRule(calculus, marked);
  if (!isCondition && (!line.rule || isOpen(line)))
    return warning('hole', line.rule ?? line, 'This goal is still open: name its rule after `by`.');

  const rule = isCondition
    ? (['A side condition', calculus.sideCondition!] as [string, Rule<T>])
    : ruleNamed(calculus, line.rule!.name);
  if (!isCondition && judgement.relation === '≡')
    return error(
      'bad-step',
      line.rule!,
      'An equivalence needs no rule, so leave out `by`. Weft compares the normal forms.',
    );
  if (!rule) return unknownRule(line.rule!, [...calculus.rules.keys()]);
  const given = premises.flatMap((premise) => premise.judgement ?? []);
  const canCheck = given.length === premises.length && judgement.subject.form !== 'hole';
  const failure = canCheck ? whyNot(calculus, rule, judgement, given, budget) : undefined;
  if (!failure)
    return hasHoles(judgement) ? warning('hole', line.judgement, 'This judgement still has a `_`.') : undefined;
  const culprit = premises.find((premise) => premise.judgement === failure.premise);
  const related = culprit && [{ ...spanOf(culprit.line.judgement), message: 'This is the premise.' }];
  return { ...error('bad-step', line, failure.message), related };
}

/** The lines in the order of the text, so the conclusion is the first. */
export function* markLines<Assumption, Claim, T extends Tree>(
  { lines }: WrittenDerivation<Assumption, Claim>,
  { calculus, judgement }: Reading<Assumption, Claim, T>,
  budget: Budget,
): Work<MarkedLine<T>[]> {
  const all = lines.map((line): MarkedLine<T> => ({ line, premises: [] }));

  function* forEachLine(work: (marked: MarkedLine<T>, index: number) => void): Work<void> {
    for (const [index, marked] of all.entries()) {
      if (budget.exhausted) return;
      try {
        budget.charge(1 + (marked.line.end - marked.line.start) + marked.line.context.length);
        work(marked, index);
      } catch (thrown) {
        if (thrown instanceof Unreadable) marked.diagnostic = thrown.diagnostic;
        else if (thrown instanceof BadStep) marked.diagnostic = error('bad-step', marked.line, thrown.message);
        else if (thrown instanceof TooLarge) marked.diagnostic = error('too-large', marked.line, thrown.message);
        else throw thrown;
      }
      if (budget.shouldPause(2_000)) yield;
    }
  }

  for (const marked of all) if (marked.line.parent !== undefined) all[marked.line.parent].premises.push(marked);
  yield* forEachLine((marked, index) => {
    const { context, claim, contextSpan, by, parent } = lines[index];
    // A side condition is in the context of its conclusion.
    const isCondition = !contextSpan && !by && parent !== undefined;
    marked.judgement = claim && judgement(isCondition ? lines[parent].context : context, claim);
  });
  yield* forEachLine((marked) => (marked.diagnostic ??= verdictOn(calculus, marked, budget)));
  return all;
}

/** `holds`, or how much is left to do. None if a line is wrong or unread. */
export function resultOf(all: readonly MarkedLine<Tree>[]): string | undefined {
  const isWrong = ({ judgement, diagnostic }: MarkedLine<Tree>): boolean =>
    !judgement || (!!diagnostic && isError(diagnostic));
  if (all.length === 0 || all.some(isWrong)) return undefined;
  const unfinished = all.filter(({ diagnostic }) => diagnostic).length;
  return unfinished === 0 ? 'holds' : plural(unfinished, 'open goal');
}
