/**
 * Bounds the work of checking a whole file. Each item has steps in proportion to its length, and draws what more it needs
 * from one pool, in the order of the file. Ordinary items draw nothing, so an edit to one changes nothing for the others.
 */
import { limits } from '../core/limits';
import { Budget, type Work } from '../core/work';
import type { Slot } from './slot';

/** So that a short item may use a large type. */
const leastLength = 100;

export function allowanceOf(slot: Slot, outer: Budget | undefined): Budget {
  const budget = new Budget(limits.pooledSteps, 'steps of type inference for one file', outer);
  budget.spent = slot.drawnAbove - limits.stepsPerCharacter * (slot.item.text.length + leastLength);
  return budget;
}

export function settleAllowance(slot: Slot, { spent, limit }: Budget): void {
  slot.drawn = Math.max(Math.min(spent, limit) - slot.drawnAbove, 0);
  slot.ranDry = spent > limit;
}

/** Notes what the items above have drawn. False if that would change how far this one gets. */
export function followAllowance(slot: Slot, previous: Slot | undefined): boolean {
  slot.drawnAbove = previous ? previous.drawnAbove + previous.drawn : 0;
  const left = limits.pooledSteps - slot.drawnAbove - slot.drawn;
  return slot.ranDry ? left === 0 : left >= 0;
}

/** Not every system tells its caller's budget of its slow work, but each pauses often. */
const stepsPerPause = 1000;

/** Does the work for as long as the caller's budget lasts, and then throws. */
export function* within<Result>(budget: Budget, work: Work<Result>): Work<Result> {
  for (budget.charge(); ; budget.charge(stepsPerPause)) {
    const step = work.next();
    if (step.done) return (budget.charge(), step.value);
    yield step.value;
  }
}
