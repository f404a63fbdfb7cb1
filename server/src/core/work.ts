/** A computation that yields every millisecond or so, so that a newer edit or a cancellation gets its turn. */
export type Work<Result> = Generator<void, Result, void>;

export function runToEnd<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Counts steps and not time, so that the same text always gets the same answer. */
export class Budget {
  spent = 0;

  constructor(readonly limit: number) {}

  /** False once the budget has run out. */
  spend(steps = 1): boolean {
    this.spent += steps;
    return this.spent <= this.limit;
  }

  get exhausted(): boolean {
    return this.spent > this.limit;
  }
}
