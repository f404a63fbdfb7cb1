import { TooLarge, withCommas } from '../../../core/limits';
import { Budget } from '../../../core/work';

/** Type operators compute, so a short type can have a huge normal form. Every walk of a type or kind pays here. */
export const typeBudget = (ofFile?: Budget): Budget =>
  new Budget(5_000_000, 'steps of work on the types of one item', ofFile);

const deepestType = 1000;
let depth = 0;

/** Does the work for one node of a type or kind, a level further down. */
export function descend<Result>(budget: Budget, work: () => Result): Result {
  budget.charge();
  if (depth === deepestType) {
    throw new TooLarge(`A type here is more than ${withCommas(deepestType)} levels deep, which is Weft's limit.`);
  }
  depth++;
  try {
    return work();
  } finally {
    depth--;
  }
}
