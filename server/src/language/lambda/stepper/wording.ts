/** What the reduction views say of their rules, and of how a reduction ended. */
import type { RuleNote } from '../../../core/reasoning';
import { Budget } from '../../../core/work';
import { eta } from '../reduction/eta';
import type { Ending, Limits } from '../reduction/machine';
import { stepCount, whyStopped } from '../reduction/normalise';
import { primitives } from '../reduction/primitives';
import { contract, isFaulty, isPartial, primitiveOf } from '../reduction/rules';
import { callByValue, isWeak, type Strategy } from '../reduction/strategies';
import { quoteTerm } from '../terms/print';
import { isFunction, Refusal, someSubterm, subterms, type Term } from '../terms/term';

export const reductionRules: Readonly<Record<string, RuleNote>> = {
  β: {
    text: 'Puts the argument in place of the parameter. A binder is renamed if it would capture a variable.',
    conclusion: '(fun x -> e) a  →  e[x := a]',
  },
  η: {
    text: 'A function that only passes its parameter on to `f` is `f`, if `x` is not free in `f`.',
    conclusion: 'fun x -> f x  →  f',
  },
  δ: { text: 'A built-in operation gives its result.', conclusion: '1 + 2  →  3' },
  let: { text: 'Puts the right side in place of the name.', conclusion: 'let x = a in e  →  e[x := a]' },
  'let rec': {
    text: 'Moves the definition to each use of its name.',
    conclusion: 'let rec f = a in e  →  e[f := let rec f = a in f]',
  },
  rec: { text: 'Unfolds the fixed point once.', conclusion: 'rec x. e  →  e[x := rec x. e]' },
  unfold: { text: 'Replaces a top-level or recursive name by its term.' },
  if: {
    text: 'Takes the first branch for `true`, and the second for `false`.',
    conclusion: 'if true then a else b  →  a',
  },
  match: { text: 'Takes the first case whose pattern fits. A guard becomes an `if`.' },
  ref: { text: 'Puts the value in a new cell `l` of the store.', conclusion: 'ref v, {…}  →  l, {…, l = v}' },
  '!': { text: 'Reads a cell.', conclusion: '!l, {l = v}  →  v, {l = v}' },
  ':=': { text: 'Replaces what a cell holds.', conclusion: 'l := w, {l = v}  →  (), {l = w}' },
  ';': { text: 'Drops the value on the left, once its effects have happened.', conclusion: 'v; e  →  e' },
  result: { text: 'The strategy has no further step to take.' },
  loops: { text: 'The term has been here before, so the reduction never ends.' },
  raises: { text: 'The next step raises an exception, which ends the reduction.' },
  stuck: { text: 'The term is no value, and no rule applies to it.' },
  stopped: { text: 'The view goes no further: it has reached a limit, or a form that it has no rule for.' },
  '…': { text: 'Steps that were taken, and are not shown.' },
};

export interface Conclusion {
  readonly ending: Ending | Refusal;
  readonly last: Term;
  /** As it is printed after a term. */
  readonly store: string;
  readonly steps: number;
  readonly strategy: Strategy;
  readonly limits: Limits;
  readonly withEta: boolean;
  readonly orderMattered: boolean;
}

const isVariable = ({ shape }: Term): boolean => shape.kind === 'free';

/** The variable that a stuck redex waits for. One inside a function does not count. */
function awaited(redex: Term): Term | undefined {
  const pending = redex.shape.kind === 'if' ? [redex.parts[0]] : redex.parts.toReversed();
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (isVariable(term)) return term;
    if (term.shape.kind === 'primitive' && !primitives.has(term.shape.name)) return undefined;
    if (!isFunction(term)) for (const part of term.parts.toReversed()) pending.push(part);
  }
  return undefined;
}

/** A redex that is neither faulty nor waiting has a rule, but not one that reduction knows. */
const isUncovered = (ending: Ending): boolean => ending.kind === 'stuck' && !ending.isFaulty && !awaited(ending.redex);

export function lastRule(ending: Ending | Refusal): string {
  if (ending instanceof Refusal || isUncovered(ending)) return 'stopped';
  return ending.kind === 'finished' ? 'result' : ending.kind;
}

function faultIn(root: Term, limits: Limits): string | undefined {
  const work = new Budget(limits.work);
  for (const [term] of subterms(root)) {
    if (!work.spend()) break;
    if (term.reach === 0 && isFaulty(term, work)) return `It is faulty: no rule can ever apply to ${quoteTerm(term)}.`;
    if (term.reach > 0 && isFaulty(term, work))
      return 'It is faulty: it holds a redex to which no rule can ever apply.';
  }
  return undefined;
}

/** A name of the library that reduction leaves as it is, though it has a meaning. */
function unknownName(root: Term): Term | undefined {
  for (const [term] of subterms(root))
    if (term.shape.kind === 'primitive' && !primitives.has(term.shape.name)) return term;
  return undefined;
}

/** Why a term at which a strategy has ended may not be what running it gives. */
function leftUndone({ last, strategy, limits }: Conclusion): string | undefined {
  if (strategy === callByValue) return undefined;
  const name = unknownName(last);
  if (name) return `Reduction has no rule for ${quoteTerm(name)}, and treats it as a free variable.`;
  const work = new Budget(limits.work);
  for (const [term] of subterms(last)) {
    const outcome = primitiveOf(term) && work.spend() && contract(term, work);
    if (outcome && outcome.kind === 'raises' && outcome.exception.reach === 0)
      return `A part of it would raise ${quoteTerm(outcome.exception)}, and only call by value has a rule for that.`;
  }
  return undefined;
}

function nameOfResult({ last, strategy, withEta }: Conclusion): string {
  if (!isWeak(strategy)) return withEta ? 'The βη-normal form is' : 'The normal form is';
  if (strategy === callByValue) return 'The value is';
  const isStuck = last.shape.kind === 'if' || (last.shape.kind === 'apply' && !isPartial(last));
  return isStuck ? 'No rule applies to' : 'The weak head normal form is';
}

function sentences(conclusion: Conclusion): (string | false | undefined)[] {
  const { ending, last, store, strategy, limits, withEta } = conclusion;
  if (ending instanceof Refusal) return [ending.message];
  const after = `after ${stepCount(conclusion.steps)}`;
  switch (ending.kind) {
    case 'finished':
      return [
        `${nameOfResult(conclusion)} ${quoteTerm(last)}${store && ` with the store \`${store.slice(2)}\``}, ${after}.`,
        faultIn(last, limits) ?? leftUndone(conclusion),
        withEta &&
          isWeak(strategy) &&
          someSubterm(last, (term) => eta(term, new Budget(limits.work)) !== undefined) &&
          'This strategy leaves the η-redexes that are still in it.',
      ];
    case 'loops':
      return [`The term returns to itself after ${stepCount(ending.period)}, so this reduction never ends.`];
    case 'raises':
      return [`The term raises ${quoteTerm(ending.exception)}, ${after}.`];
    case 'stopped':
      return [
        `Stopped ${after}.`,
        ending.limit === 'steps' ? 'A view takes no more.' : whyStopped(ending.limit, limits),
      ];
    case 'stuck': {
      const redex = quoteTerm(ending.redex);
      if (ending.isFaulty) return [`The term is stuck ${after}. It is faulty: no rule can ever apply to ${redex}.`];
      const variable = awaited(ending.redex);
      if (!variable)
        return [`Stopped ${after}. Reduction has no rule for ${quoteTerm(unknownName(ending.redex) ?? ending.redex)}.`];
      const waits = `The term is stuck ${after}: ${redex} waits for the free variable ${quoteTerm(variable)}.`;
      return [waits, faultIn(last, limits) ?? 'That is no fault.'];
    }
  }
}

export function describe(conclusion: Conclusion): string {
  const order = 'Operands run from right to left here, as in `#eval`; from left to right, the effects could differ.';
  return [...sentences(conclusion), conclusion.orderMattered && order].filter(Boolean).join(' ');
}
