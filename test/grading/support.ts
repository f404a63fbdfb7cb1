import { test, type TestOptions } from '../../server/src/api';

/** The tests of one submission, which is the module `Hw`. */
export const marksOf = (tests: string, submission: string, options: TestOptions = {}) =>
  test(tests, { as: 'Hw', submissions: { submission }, steps: 200_000, ...options })[0].tests;

/** The names of the tests that it passes. */
export const passedBy = (...args: Parameters<typeof marksOf>) =>
  marksOf(...args)
    .filter(({ message }) => message === '')
    .map(({ name }) => name)
    .join(' ');
