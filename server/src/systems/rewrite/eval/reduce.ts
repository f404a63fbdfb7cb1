import { Budget, type Work } from '../../../core/work';
import { checkSize, countSteps, stoppedAfter, stoppedBy } from '../terms/limits';
import { rulesFor, type Rule, type RuleBook } from '../terms/rule';
import { arityOf, equal, sizeOf, substitute, withPart } from '../terms/term';
import type { Application, Bindings, Side, Term } from '../terms/term';
import { match } from '../terms/unify';

export const reduceSteps = 500_000;
export const evalSteps = 10_000_000;
const visitsPerStep = 50;

export interface Redex {
  readonly rule: Rule;
  readonly bindings: Bindings;
}

/** An application on the way from the root to the focus. Its part on that `side` may be out of date. */
interface Frame {
  readonly parent: Application;
  readonly side: Side;
  /** The greatest depth at which a change could make this application, or one above it, a redex. */
  readonly watchedTo: number;
}

/**
 * Leftmost outermost rewriting. It keeps its place in the term between steps, and after each goes back up only as
 * far as a rule could notice the change. So a step costs about the same however large the term is.
 */
export class Reduction {
  steps = 0;
  size: number;
  private readonly frames: Frame[] = [];
  private readonly stamp = {};

  constructor(
    public focus: Term,
    private readonly book: RuleBook,
    private readonly budget: Budget,
  ) {
    this.size = sizeOf(focus);
  }

  get term(): Term {
    return this.frames.reduceRight<Term>((part, { parent, side }) => {
      this.budget.charge();
      return withPart(parent, side, part);
    }, this.focus);
  }

  get path(): Side[] {
    return this.frames.map(({ side }) => side);
  }

  /** Moves the focus to the next redex. If there is none, the focus is the normal form. */
  findRedex(): Redex | undefined {
    for (;;) {
      const { focus } = this;
      if (focus.kind !== 'application' || focus.normalIn !== this.stamp) {
        let sight = -Infinity;
        for (const rule of rulesFor(focus, this.book)) {
          this.budget.charge();
          if (arityOf(rule.left) !== arityOf(focus)) continue;
          const bindings = match(rule.left, focus, this.budget);
          if (bindings) return { rule, bindings };
          sight = Math.max(sight, rule.sight);
        }
        if (focus.kind === 'application') {
          const watchedTo = Math.max(this.frames.length + sight, this.frames.at(-1)?.watchedTo ?? -1);
          this.descend(focus, 'fn', watchedTo);
          continue;
        }
      }
      if (!this.leaveNormalForm()) return undefined;
    }
  }

  contract({ rule, bindings }: Redex): void {
    const result = substitute(rule.right, bindings, this.budget);
    this.size += sizeOf(result) - sizeOf(this.focus);
    checkSize(this.size);
    this.focus = result;
    this.steps++;
    const depth = this.frames.length;
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      if (frame.watchedTo < depth && !(frame.side === 'fn' && this.wantsMoreArguments())) break;
      this.ascend();
    }
  }

  private wantsMoreArguments(): boolean {
    return rulesFor(this.focus, this.book).some(({ left }) => arityOf(left) > arityOf(this.focus));
  }

  /** Goes on to the next argument on the right, if there is one. */
  private leaveNormalForm(): boolean {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      const parent = this.ascend();
      if (frame.side === 'fn') {
        this.descend(parent, 'argument', frame.watchedTo);
        return true;
      }
      parent.normalIn = this.stamp;
    }
    return false;
  }

  private descend(parent: Application, side: Side, watchedTo: number): void {
    this.budget.charge();
    this.frames.push({ parent, side, watchedTo });
    this.focus = parent[side];
  }

  private ascend(): Application {
    const { parent, side } = this.frames.pop()!;
    return (this.focus = withPart(parent, side, this.focus));
  }
}

export type Outcome =
  | { readonly kind: 'normal'; readonly term: Term; readonly steps: number }
  | { readonly kind: 'loop' | 'stopped'; readonly reason: string };

/** Brent's method: the term is kept at each power of two, and the later ones are compared with it. */
class LoopDetector {
  private kept: { readonly term: Term; readonly redex: Term; readonly step: number } | undefined;

  /** How many steps ago the reduction was at the same term, if it is found to have been. */
  period(reduction: Reduction, budget: Budget): number | undefined {
    const { kept } = this;
    const { steps, size, focus } = reduction;
    if (
      kept &&
      size === sizeOf(kept.term) &&
      equal(focus, kept.redex, budget) &&
      equal(reduction.term, kept.term, budget)
    ) {
      return steps - kept.step;
    }
    if (!kept || steps > 2 * kept.step) this.kept = { term: reduction.term, redex: focus, step: steps };
    return undefined;
  }
}

/** `observe` is told of each step just before it is taken. */
export function* normalise(
  term: Term,
  book: RuleBook,
  mostSteps: number,
  observe?: (reduction: Reduction, redex: Redex) => void,
): Work<Outcome> {
  const budget = new Budget(mostSteps * visitsPerStep);
  const reduction = new Reduction(term, book, budget);
  const loops = new LoopDetector();
  try {
    for (let redex = reduction.findRedex(); redex; redex = reduction.findRedex()) {
      const period = loops.period(reduction, budget);
      if (period) return { kind: 'loop', reason: `returns to itself in ${countSteps(period)}` };
      if (reduction.steps === mostSteps) return { kind: 'stopped', reason: stoppedAfter(mostSteps) };
      observe?.(reduction, redex);
      reduction.contract(redex);
      if (budget.shouldPause()) yield;
    }
    return { kind: 'normal', term: reduction.focus, steps: reduction.steps };
  } catch (thrown) {
    return { kind: 'stopped', reason: stoppedBy(thrown, reduction.steps) };
  }
}
