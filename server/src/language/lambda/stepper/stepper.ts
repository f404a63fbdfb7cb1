/** Runs the machine and records each step. Where the reader has chosen another redex, that one is contracted. */
import type { Choice, Redex, Step, StepsView } from '../../../core/reasoning';
import type { Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { Budget, type Work } from '../../../core/work';
import { roomFor } from '../../derivation/cut';
import { eta } from '../reduction/eta';
import { usesStore } from '../reduction/library';
import { Machine, type Ending, type Limits } from '../reduction/machine';
import { stepCount } from '../reduction/normalise';
import type { Store } from '../reduction/outcome';
import { stepAt } from '../reduction/reducts';
import { isValue } from '../reduction/rules';
import { callByValue, isWeak, type Strategy } from '../reduction/strategies';
import { sameTerm } from '../terms/equality';
import { printTerm } from '../terms/print';
import { locationName } from '../terms/print-names';
import { mapTerm, node, Refusal, someSubterm, subterms, type Term } from '../terms/term';
import { describe, lastRule } from './wording';

export const stepperLimits: Limits = { steps: 300, size: 10_000, work: 2_000_000 };

export const longestLine = 600;

/** In lines of full length. Nobody reads on through a term that grows, and printing one is slow. */
const longestView = 25;

export interface StepperOptions {
  readonly withEta: boolean;
  readonly whole?: boolean;
  readonly choices: Choice['redexes'];
  /** What to write after each term, and beside it. */
  readonly annotate?: (term: Term) => Pick<Step, 'text' | 'state'>;
}

interface Marked {
  readonly rule: string;
  /** It occurs once in the term. */
  readonly redex: Term;
}

/** A copy in which each node occurs once, so that a node is a place. */
const unshared = (root: Term, kept?: Term): Term =>
  mapTerm(root, (term, parts) => (term === kept ? Object.assign(term, { parts }) : node(term.shape, parts)));

const replaced = (root: Term, place: Term, filling: Term): Term =>
  mapTerm(root, (term, parts) => (term === place ? filling : node(term.shape, parts)));

export class Stepper {
  private readonly steps: Step[] = [];
  private count = 0;
  private store: Store = [];
  /** The states since the reader's last choice. One that comes again will come for ever. */
  private seen: { readonly term: Term; readonly store: Store }[] = [];
  private readonly work = new Budget(stepperLimits.work);
  private readonly line: number;
  private room: number;

  constructor(
    private readonly strategy: Strategy,
    private readonly options: StepperOptions,
  ) {
    this.line = roomFor(longestLine, options);
    this.room = longestView * this.line;
  }

  /** Each step shows the term, with the redex that its rule contracts. The last shows where the reduction ended. */
  *run(first: Term): Work<Pick<StepsView, 'steps' | 'outcome'>> {
    for (let term = first; ;) {
      const machine = new Machine(term, this.strategy, { ...stepperLimits, steps: stepperLimits.steps - this.count });
      let next: Term | undefined;
      let ending: Ending | Refusal;
      try {
        ending = yield* machine.run((shared, { rule, store = this.store }) => {
          const redex = node(shared.shape, shared.parts);
          const whole = machine.whole(redex);
          const period = this.periodOf(whole);
          if (period) return { kind: 'loops', period };
          next = this.record(whole, { rule, redex });
          this.store = store;
          return next && { kind: 'finished' };
        });
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        ending = thrown;
      }
      yield;
      const last = machine.whole();
      const isFinished = !(ending instanceof Refusal) && ending.kind === 'finished';
      if (!next && isFinished && this.options.withEta) next = this.etaStep(last);
      next ??= this.chooseAt(last);
      if (!next) return this.conclude(last, ending, machine);
      term = next;
    }
  }

  private periodOf(term: Term): number | undefined {
    const { seen, store } = this;
    const isSameStore = (other: Store): boolean =>
      other.length === store.length && other.every((value, index) => sameTerm(value, store[index]));
    const before = seen.findLastIndex((earlier) => sameTerm(earlier.term, term) && isSameStore(earlier.store));
    return before < 0 ? undefined : seen.length - before;
  }

  /** A weak strategy does not go under a function, so it has only the whole term to contract. */
  private etaStep(last: Term): Term | undefined {
    const tree = unshared(last);
    for (const [redex] of isWeak(this.strategy) ? [[tree]] : subterms(tree)) {
      const result = eta(redex, this.work);
      if (!result || (this.strategy === callByValue && !isValue(result))) continue;
      if (this.count >= stepperLimits.steps) return undefined;
      const next = replaced(tree, redex, result);
      return this.record(tree, { rule: 'η', redex }) ?? next;
    }
    return undefined;
  }

  /** The reader may go on where the strategy has ended. */
  private chooseAt(last: Term): Term | undefined {
    const isAsked = typeof this.options.choices[this.count] === 'number' && this.count < stepperLimits.steps;
    return isAsked ? this.record(last) : undefined;
  }

  /** Adds the step that the strategy has `marked`, or else the reader's, and then gives the term after it. */
  private record(whole: Term, marked?: Marked): Term | undefined {
    const shown = this.room >= 0 ? this.show(whole, marked) : undefined;
    const chosen = shown?.redexes[this.options.choices[this.count] ?? -1];
    const taken = chosen ?? marked;
    if (!taken) return undefined;
    const isOwn = taken.redex === marked?.redex;
    const result = isOwn ? undefined : stepAt(taken.redex, this.options.withEta, this.work)!.result;
    if (shown) {
      const { text, state, places, redexes } = shown;
      const { rule, redex } = taken;
      this.steps.push({
        rule,
        text,
        state,
        marked: places.get(redex),
        redexes: redexes.map(({ at }) => at),
        source: redex.shape.source,
      });
      this.room -= text.length;
    }
    this.count++;
    this.seen = isOwn ? [...this.seen, { term: whole, store: this.store }] : [];
    return result && replaced(shown!.tree, taken.redex, result);
  }

  private show(whole: Term, marked?: Marked): Shown {
    const tree = unshared(whole, marked?.redex);
    const places = new Map<Term, Span>();
    const text = printTerm(tree, { length: this.line, marked: marked?.redex, places });
    // Out of turn, a step could copy or drop an effect.
    const isFixed = this.store.length > 0 || someSubterm(tree, usesStore);
    const redexes = [...places].flatMap(([redex, { start, end }]) => {
      const rule = redex === marked?.redex ? marked.rule : isFixed ? undefined : this.ruleAt(redex);
      const span = { start, end: Math.min(end, text.length) };
      places.set(redex, span);
      return rule ? { rule, redex, at: { ...span, rule } } : [];
    });
    const { text: suffix, state } = this.options.annotate?.(tree) ?? { text: this.storeText() };
    return { tree, text: text + suffix, state, places, redexes };
  }

  private ruleAt(term: Term): string | undefined {
    if (term.shape.kind === 'global') return 'unfold';
    return this.work.exhausted ? undefined : stepAt(term, this.options.withEta, this.work)?.rule;
  }

  private storeText(): string {
    const cells = this.store.map(
      (value, index) => `${locationName(index)} = ${printTerm(value, { length: this.line })}`,
    );
    return cells.length === 0 ? '' : `, {${shorten(cells.join(', '), this.line)}}`;
  }

  private conclude(last: Term, ending: Ending | Refusal, machine: Machine): Pick<StepsView, 'steps' | 'outcome'> {
    const { steps, count, strategy, store } = this;
    const isCut = steps.length < count;
    if (isCut) steps.push({ rule: '…', text: `${stepCount(count - steps.length)} left out` });
    const { withEta } = this.options;
    const { orderMattered } = machine;
    const outcome = describe({
      ending,
      last,
      store: this.storeText(),
      steps: count,
      strategy,
      limits: stepperLimits,
      withEta,
      orderMattered,
    });
    const rule = lastRule(ending);
    const failure = rule === 'result' || rule === 'stopped' ? undefined : outcome;
    const shown = last.size > stepperLimits.size ? undefined : this.show(last);
    const { text = '…', state, redexes = [] } = shown ?? {};
    const isOpen = !isCut && count < stepperLimits.steps && store.length === 0;
    steps.push({ rule, text, state, redexes: isOpen ? redexes.map(({ at }) => at) : [], failure });
    return { steps, outcome };
  }
}

interface Shown {
  readonly tree: Term;
  readonly text: string;
  readonly state: Step['state'];
  readonly places: ReadonlyMap<Term, Span>;
  /** In the order of the text. */
  readonly redexes: readonly (Marked & { readonly at: Redex })[];
}
