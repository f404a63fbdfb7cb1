export interface TestMark {
  readonly name: string;
  readonly points: number;
  readonly outOf: number;
  /** Why it failed. It is empty exactly if the test passed. */
  readonly message: string;
}

/** What `weft test --format json` prints for a submission, and what `test(…)` of the API returns. */
export interface Mark {
  readonly file: string;
  readonly points: number;
  readonly outOf: number;
  readonly tests: readonly TestMark[];
}

export const hasPassed = ({ message }: TestMark): boolean => message === '';

export const failed = ({ name, outOf }: Pick<TestMark, 'name' | 'outOf'>, message: string): TestMark => ({
  name,
  points: 0,
  outOf,
  message,
});

export const passed = ({ name, outOf }: Pick<TestMark, 'name' | 'outOf'>): TestMark => ({
  name,
  points: outOf,
  outOf,
  message: '',
});

/** Rounded, so that three tests of 0.1 make 0.3. */
const sum = (amounts: readonly number[]): number => Number(amounts.reduce((a, b) => a + b, 0).toFixed(9));

export const markOf = (file: string, tests: readonly TestMark[]): Mark => ({
  file,
  points: sum(tests.map(({ points }) => points)),
  outOf: sum(tests.map(({ outOf }) => outOf)),
  tests,
});
