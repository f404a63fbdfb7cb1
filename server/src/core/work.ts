import { TooLarge, withCommas } from './limits';

/**
 * A computation that yields every millisecond or so, so that a newer edit or a cancellation gets its turn.
 * It yields a promise to wait for a file, which happens only where files are read asynchronously.
 */
export type Work<Result> = Generator<void | Promise<void>, Result, void>;

/** Yielded by work that waits for other work. It gives up the rest of its slice. */
export const giveWay = Promise.resolve();

export function runToEnd<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value && step.value !== giveWay)
      throw new Error('this work must wait for a file, so it cannot be done at once');
  }
}

/** About a millisecond's work, where a step is a visit to one node. */
const stepsPerSlice = 20_000;

/**
 * Counts steps or bytes and not time, so that the same text always gets the same answer. Budgets nest: what an item's
 * budget spends, its file's spends too, and the process's. A budget has run out once it or one around it has.
 */
export class Budget {
  spent = 0;
  private pausedAt = 0;

  constructor(
    readonly limit: number,
    /** What it counts, as it follows the number in a message: `steps of inference for one item`. */
    readonly unit = 'steps',
    private readonly outer?: Budget,
  ) {}

  /** A budget inside this one. */
  part(limit: number, unit = this.unit): Budget {
    return new Budget(limit, unit, this);
  }

  /** False once the budget has run out. */
  spend(amount = 1): boolean {
    this.spent += amount;
    return (this.outer === undefined || this.outer.spend(amount)) && this.spent <= this.limit;
  }

  /** As `spend`, for work that cannot stop halfway: it throws once the budget has run out. */
  charge(amount = 1): void {
    if (!this.spend(amount)) throw new OverBudget(this.overdrawn!);
  }

  /** Gives back what was spent, to the budgets around it too: for memory that has been let go. */
  refund(amount = this.spent): void {
    this.spend(-amount);
  }

  /** How much can still be spent. */
  get left(): number {
    return Math.max(0, Math.min(this.limit - this.spent, this.outer?.left ?? Infinity));
  }

  get exhausted(): boolean {
    return this.overdrawn !== undefined;
  }

  /** The innermost budget, from this one outwards, that has run out. */
  get overdrawn(): Budget | undefined {
    return this.spent > this.limit ? this : this.outer?.overdrawn;
  }

  /** True once for each slice of work, which is when a `Work` should yield. */
  shouldPause(slice = stepsPerSlice): boolean {
    if (this.spent - this.pausedAt < slice) return false;
    this.pausedAt = this.spent;
    return true;
  }
}

export class OverBudget extends TooLarge {
  constructor(readonly budget: Budget) {
    super(`This needs more than ${withCommas(budget.limit)} ${budget.unit}, which is Weft's limit.`);
  }
}
