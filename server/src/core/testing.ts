/** What a system needs to know of tests and grading. The rest is in grading/, and is the same for all systems. */
import type { Definition, Scope } from './scope';
import type { Span } from './span';
import type { SourceFile } from './symbol';
import { Budget, type Work } from './work';

/** What the teacher allows each assertion of a test. */
export interface TestLimits {
  readonly steps: number;
  /** How many different inputs `#assert_forall` tries. */
  readonly trials: number;
}

export const defaultTestLimits: TestLimits = { steps: 20_000_000, trials: 200 };

/** A `#test` line exports its `TestLimits` under this key, so the object also tells one test from another. */
export const testKey = '##test';

/** None above the first `#test`. */
export const testAround = (scope: Scope): TestLimits | undefined => scope.lookup(testKey) as TestLimits | undefined;

export const limitsAt = (scope: Scope): TestLimits => testAround(scope) ?? scope.testing?.limits ?? defaultTestLimits;

/** For all the definitions that a test needs, together, so that a submission cannot hold up the others with many loops. */
export const setUpBudget = (scope: Scope): Budget =>
  new Budget(scope.testing?.submission ? 10 * Math.max(limitsAt(scope).steps, defaultTestLimits.steps) : Infinity);

/** How `weft test` was called. */
export interface Testing {
  /** For a test that sets none of its own. */
  readonly limits: TestLimits;
  readonly submission?: Submission;
}

/** A student's file, standing in for one of the teacher's. */
export interface Submission {
  readonly path: string;
  readonly moduleName: string;
  /**
   * The keys that the teacher's own version of the file defines. Where the tests open or include the submission, no
   * other name of it hides one that is in scope, so a submission cannot change what `=` or `Solution` means to them.
   */
  readonly expected: ReadonlySet<string>;
  /** The values among those that stand at the top level. If one is missing, the library's of that name does not stand in. */
  readonly asked: readonly string[];
  /** Whether this is the submission, or a text that it includes. */
  holds(file: SourceFile): boolean;
  /** Whether the submission is given this file, by its path or as a source. */
  mayUse(path: string): boolean;
  sees(file: SourceFile): boolean;
}

/** One case of a suite that is written with a library, such as OUnit2. */
export interface SuiteCase {
  readonly name: string;
  /** The item that runs the suite. */
  readonly runner: Definition;
  /** It stands for a suite that could not be started. */
  readonly isWholeSuite?: boolean;
  /** A part of its suite could not be made, so with other code the suite may have other cases. */
  readonly isGuess?: boolean;
  readonly outcome: 'passed' | 'skipped' | 'failed';
  readonly message: string;
  /** Why it could not run, if that is the reason. */
  readonly fault?: Fault;
}

/** A definition that cannot be used. */
export interface Fault {
  /** In words that follow "because". */
  readonly reason: string;
  /** The item whose first error says more. With `about`, only an error that names it does. */
  readonly item?: Definition;
  readonly about?: string;
}

export interface Tester<Syntax = unknown, Export = unknown> {
  /** What is wrong with the definitions that a query uses, directly or not. A signature alone must earn nothing. */
  faultOf(query: Definition<Syntax, Export>): Work<Fault | undefined>;
  /** The values of other files that a query names, with their types. */
  typesUsedBy(query: Definition<Syntax, Export>): readonly (Span & { readonly type: string })[];
  /** Runs the suites that the items of one file start. */
  runSuites(items: readonly Definition<Syntax, Export>[]): Work<readonly SuiteCase[]>;
}
