/**
 * Grades a submission. It gets a project of its own, in which its text takes the place of one of the teacher's files, so
 * nothing passes from one submission to the next.
 */
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { checkedTests, noTests, openProject, submissionOf, type Assignment, type Workshop } from './assignment';
import { failed, type TestMark } from './marks';
import { runSuites, runTest } from './run-tests';
import { testsOf } from './tests';

/** The marks from the test numbered `first` on, for a submission that cannot be tested. */
export const failAll = ({ headings, cases }: Assignment, message: string, first = 0): TestMark[] =>
  [...headings, ...cases.map((name) => ({ name, outOf: 1 }))].slice(first).map((test) => failed(test, message));

/** For a caller that has to go on if the work ends abruptly. */
export interface GradingObserver {
  /** The number of the first `#test` to run. */
  readonly first?: number;
  checked?(): void;
  marked?(mark: TestMark): void;
}

export function* grade(
  workshop: Workshop,
  assignment: Assignment,
  text: string,
  { first = 0, checked, marked }: GradingObserver = {},
): Work<TestMark[]> {
  const { place, system } = assignment;
  const project = openProject(workshop, assignment, submissionOf(assignment));
  const submission = project.open(place, text);
  const document = yield* checkedTests(project, assignment.tests);
  // Another system may accept what this one does not, even programs that go wrong.
  yield* submission.parse();
  if (submission.slots[0].system.name === 'directive' && submission.system.name !== system)
    return failAll(
      assignment,
      `It is written for the system \`${submission.system.name}\`, and not for \`${system}\`.`,
    );
  checked?.();

  const marks: TestMark[] = [];
  for (const test of testsOf(document).slice(first)) {
    marks.push((yield* runTest(test)).mark);
    marked?.(marks.at(-1)!);
  }
  return [...marks, ...(yield* gradeCases(assignment, document))];
}

/** All submissions get as many cases as the teacher's own file has, whatever they do to the suite. */
function* gradeCases({ cases, areCasesKnown }: Assignment, document: Document): Work<TestMark[]> {
  const results = cases.length > 0 ? yield* runSuites(document) : [];
  const stillborn = results.find(({ isWholeSuite }) => isWholeSuite);
  if (!stillborn && results.length === cases.length)
    return results.map(({ mark }, index) => ({ ...mark, name: cases[index] }));
  if (!stillborn && !areCasesKnown) return results.map(({ mark }) => mark);
  const marks = new Map(results.map(({ mark }) => [mark.name, mark]));
  const why = stillborn?.mark.message ?? 'With this submission, the suite does not have this case.';
  return cases.map((name) => marks.get(name) ?? failed({ name, outOf: 1 }, why));
}

/** Runs the tests of a file as it is. */
export function* testFile(document: Document): Work<TestMark[]> {
  const marks: TestMark[] = [];
  for (const test of testsOf(document)) marks.push((yield* runTest(test)).mark);
  marks.push(...(yield* runSuites(document)).map(({ mark }) => mark));
  if (marks.length === 0) throw noTests(document.source.id);
  return marks;
}
