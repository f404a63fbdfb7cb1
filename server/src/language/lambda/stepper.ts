/** Reduction step by step, for the reasoning panel. */
import { withCommas } from '../../core/limits';
import type { Step, StepsView } from '../../core/reasoning';
import type { Definition } from '../../core/scope';
import { spanOf } from '../../core/span';
import { shorten } from '../../core/text';
import type { Work } from '../../core/work';
import type { Binding, Expr, ItemSyntax } from '../syntax/tree';
import { localsAround } from './names';
import { Machine, type Ending, type Limits } from './reduction/machine';
import { stepCount, whyStopped } from './reduction/normalise';
import { modes } from './reduction/outcome';
import { strategies, type Strategy } from './reduction/strategies';
import { sameTerm } from './terms/equality';
import { printMarked, printTerm } from './terms/print';
import { node, Refusal, type Term } from './terms/term';
import { TopLevel } from './top-level';

const stepperLimits: Limits = { steps: 300, size: 10_000, work: 2_000_000 };

const tooLargeToStep = `The term has more than ${withCommas(stepperLimits.size)} parts, which is too many to show.`;

const longestLine = 600;

/** Characters in all the steps of a view. Nobody reads on through a term that grows, and printing one is slow. */
const longestView = 15_000;

function nameOfResult({ shape, parts }: Term, { modes: [mode] }: Strategy): string {
  if (mode !== modes.value && mode !== modes.head) return 'The normal form is';
  const isPartial = shape.kind === 'apply' && parts[0].shape.kind === 'primitive';
  const isStuck = shape.kind === 'if' || (shape.kind === 'apply' && !isPartial);
  if (isStuck) return 'No rule applies to';
  return mode === modes.value ? 'The value is' : 'The weak head normal form is';
}

function describe(ending: Ending, last: Term, steps: number, strategy: Strategy): string {
  const quoted = (term: Term): string => `\`${printTerm(term, { length: 200 })}\``;
  switch (ending.kind) {
    case 'finished':
      return `${nameOfResult(last, strategy)} ${quoted(last)}, after ${stepCount(steps)}.`;
    case 'loops':
      return `The term returns to itself after ${stepCount(ending.period)}, so this reduction never ends.`;
    case 'raises':
      return `The term raises ${quoted(ending.exception)}, after ${stepCount(steps)}.`;
    case 'stopped':
      return `Stopped after ${stepCount(steps)}. ${whyStopped(ending.limit, stepperLimits)}`;
  }
}

/** Each step shows the term, with the redex that its rule contracts. The last shows where the reduction ended. */
function* viewOf(term: Term, strategy: Strategy): Work<StepsView> {
  const machine = new Machine(term, strategy, stepperLimits);
  const seen: { readonly whole: Term; readonly redex: Term; readonly rule: string }[] = [];
  let ending: Ending | Refusal;
  try {
    ending = yield* machine.run(({ rule, redex: shared }) => {
      // A copy occurs only here, however often the term shares the redex.
      const redex = node(shared.shape, shared.parts);
      const whole = machine.whole(redex);
      const before = seen.findLastIndex((earlier) => sameTerm(earlier.whole, whole));
      if (before >= 0) return { kind: 'loops', period: seen.length - before };
      seen.push({ whole, redex, rule });
      return undefined;
    });
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    ending = thrown;
  }

  const steps: Step[] = [];
  let room = longestView;
  for (const { whole, redex, rule } of seen) {
    if (room < 0) {
      steps.push({ rule: '…', text: `${stepCount(seen.length - steps.length)} left out` });
      break;
    }
    steps.push({ rule, ...printMarked(whole, { length: longestLine, marked: redex }), source: redex.shape.source });
    room -= steps[steps.length - 1].text.length;
    yield;
  }
  const last = machine.whole();
  const outcome = ending instanceof Refusal ? ending.message : describe(ending, last, seen.length, strategy);
  const rule = ending instanceof Refusal ? 'stopped' : ending.kind === 'finished' ? 'result' : ending.kind;
  const failure = rule === 'raises' || rule === 'loops' ? outcome : undefined;
  steps.push({ rule, text: printTerm(last, { length: longestLine }), failure });
  return { kind: 'steps', id: strategy.id, title: strategy.title, steps, outcome };
}

function refusedView({ id, title }: Strategy, { message, source }: Refusal, written: string): StepsView {
  const step = { rule: 'stopped', text: shorten(written.replace(/\s+/g, ' '), longestLine), source, failure: message };
  return { kind: 'steps', id, title, steps: [step], outcome: message };
}

/** A view for each strategy; none if the item has a syntax error. */
export function* reductionViews(definition: Definition<ItemSyntax>, subject: Expr | Binding): Work<StepsView[]> {
  const { item } = definition;
  if (item.errors.length > 0) return [];
  let term: Term;
  try {
    term = new TopLevel().termOf(definition, subject, localsAround(item, subject));
    if (term.size > stepperLimits.size) throw new Refusal(tooLargeToStep, spanOf(subject));
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    return strategies.map((strategy) => refusedView(strategy, thrown, item.text.slice(subject.start, subject.end)));
  }
  const views: StepsView[] = [];
  for (const strategy of strategies) views.push(yield* viewOf(term, strategy));
  return views;
}
