import { withCommas } from '../../../core/limits';
import { Budget } from '../../../core/work';

/** Thrown to end a computation. Its message, if it has one, says which limit other than the steps was reached. */
export class OutOfFuel extends Error {}

/** About a millisecond's work. */
const slice = 20_000;

/** Counts the nodes that are visited, since a single step on a large term can be a lot of work. */
export class Fuel extends Budget {
  private pausedAt = 0;

  constructor(
    visits: number,
    private readonly largestTerm: number,
  ) {
    super(visits);
  }

  burn(visits = 1): void {
    if ((this.spent += visits) > this.limit) throw new OutOfFuel();
  }

  checkSize(size: number): void {
    if (size > this.largestTerm) throw new OutOfFuel(`the term grew past ${withCommas(this.largestTerm)} symbols`);
  }

  /** True once for each slice of work. */
  shouldPause(): boolean {
    if (this.spent - this.pausedAt < slice) return false;
    this.pausedAt = this.spent;
    return true;
  }
}

export const countSteps = (steps: number): string => `${withCommas(steps)} step${steps === 1 ? '' : 's'}`;

/** Describes an `OutOfFuel`, and throws anything else again. */
export function stoppedAfter(steps: number, thrown: unknown): string {
  if (!(thrown instanceof OutOfFuel)) throw thrown;
  return `stopped after ${countSteps(steps)}${thrown.message && ` (${thrown.message})`}`;
}
