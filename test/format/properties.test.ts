import fc from 'fast-check';
import { programs } from '../syntax/programs';
import { assertFormatsSafely } from './support';

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) };

describe('formatting random programs', () => {
  for (const commentEvery of [1, 6, 1000]) {
    it(`keeps the tree and the comments, and is stable, with a comment in one gap of ${commentEvery}`, () => {
      fc.assert(fc.property(programs(commentEvery), fc.constantFrom(20, 80), assertFormatsSafely), runs);
    });
  }
});
