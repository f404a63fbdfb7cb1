import { TooLarge, withCommas } from '../../../core/limits';

const deepestType = 1000;

/** Type operators compute, so a short type can have a huge normal form. Every walk of a type or kind pays here. */
export class Fuel {
  private spent = 0;
  private depth = 0;

  constructor(
    private readonly limit = 5_000_000,
    private readonly unit = 'steps of work on the types of one item',
  ) {}

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= this.limit) return;
    throw new TooLarge(`This needs more than ${withCommas(this.limit)} ${this.unit}, which is Weft's limit.`);
  }

  /** Does the work for one node, a level further down. */
  descend<Result>(work: () => Result): Result {
    this.spend(1);
    if (++this.depth > deepestType) {
      throw new TooLarge(`A type here is more than ${withCommas(deepestType)} levels deep, which is Weft's limit.`);
    }
    const result = work();
    this.depth--;
    return result;
  }
}
