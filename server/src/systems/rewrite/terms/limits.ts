import { TooLarge, withCommas } from '../../../core/limits';
import { OverBudget } from '../../../core/work';

export function checkSize(size: number, largest = 1_000_000): void {
  if (size > largest) throw new TooLarge(`the term grew past ${withCommas(largest)} symbols`);
}

export const countSteps = (steps: number): string => `${withCommas(steps)} step${steps === 1 ? '' : 's'}`;

export const stoppedAfter = (steps: number): string => `stopped after ${countSteps(steps)}`;

/** Says which limit ended a computation, and throws anything else again. */
export function stoppedBy(thrown: unknown, steps: number): string {
  if (!(thrown instanceof TooLarge)) throw thrown;
  return thrown instanceof OverBudget ? stoppedAfter(steps) : `${stoppedAfter(steps)} (${thrown.message})`;
}
