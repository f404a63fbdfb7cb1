/**
 * Grades submissions. Each gets a project of its own, in which its text takes the place of one of the teacher's files,
 * so nothing passes from one submission to the next.
 */
import { isError, messageOf } from '../core/diagnostic';
import { nameInKey } from '../core/facts';
import type { SourceFile } from '../core/symbol';
import type { System } from '../core/system';
import type { Submission, TestLimits } from '../core/testing';
import { codeStart } from '../core/trivia';
import type { Work } from '../core/work';
import type { BugLog } from '../document/containment';
import type { Document } from '../document/document';
import { isIncluded } from '../document/inclusion';
import type { Slot } from '../document/slot';
import { whenReady } from '../document/surroundings';
import { Unreadable } from '../project/disk';
import type { FileSystem } from '../project/file-system';
import { folderOf, isModuleName, moduleNameOf, nameOf, resolve } from '../project/paths';
import { Project } from '../project/project';
import { failed, type TestMark } from './marks';
import { placeOf, runSuites, runTest } from './run-tests';
import { doubtsAbout, teachersItems, testsOf } from './tests';

/** Something that the teacher has to mend before anything can be graded. */
export class BadAssignment extends Error {}

export interface Workshop {
  readonly systems: readonly System[];
  readonly files: FileSystem;
  readonly folders?: readonly string[];
  readonly log: BugLog;
}

export interface Request {
  /** The path of the tests. */
  readonly tests: string;
  /** Texts that win over those of the file system, by path. */
  readonly texts: Readonly<Record<string, string>>;
  readonly limits: TestLimits;
  /** The module that a submission is. */
  readonly module: string;
  /** The paths of the files that a submission may use. */
  readonly given: readonly string[];
}

/** All that is the same for every submission. It is plain data, so that it can be sent to another process. */
export interface Assignment extends Request {
  /** The path at which a submission stands. */
  readonly place: string;
  readonly system: string;
  /** As in `Submission`. */
  readonly expected: readonly string[];
  readonly asked: readonly string[];
  /** The `#test`s, and the cases that the suites have with the teacher's own file. */
  readonly headings: readonly Pick<TestMark, 'name' | 'outOf'>[];
  readonly cases: readonly string[];
  readonly doubts: readonly string[];
}

const withoutExtension = (path: string): string => path.replace(/\.\w+$/, '');

export function openProject(
  { systems, files, folders, log }: Workshop,
  { texts, limits }: Pick<Request, 'texts' | 'limits'>,
  submission?: Submission,
): Project {
  const mayUse = (user: string, path: string): boolean => user !== submission?.path || submission.mayUse(path);
  const project = new Project(systems, files, {
    folders,
    log,
    mayUse,
    isReadOnce: true,
    testing: { limits, submission },
  });
  for (const [path, text] of Object.entries(texts)) project.open(path, text);
  return project;
}

export function* checkedTests(project: Project, path: string): Work<Document> {
  const document = yield* project.load(path);
  if (document instanceof Unreadable) throw new BadAssignment(`${nameOf(path)} cannot be read: ${document.reason}.`);
  yield* document.check();
  return document;
}

function submissionOf({
  place: path,
  given,
  expected,
  asked,
}: Pick<Assignment, 'place' | 'given' | 'expected' | 'asked'>): Submission {
  // A module's implementation and its interface go together.
  const modules = new Set([path, ...given].map(withoutExtension));
  const mayUse = (other: string): boolean => modules.has(withoutExtension(other));
  const holds = (file: SourceFile): boolean =>
    isIncluded(file) ? file.path === path || holds(file.includedAt.file) : file.id === path;
  return {
    path,
    moduleName: moduleNameOf(path),
    expected: new Set(expected),
    asked,
    holds,
    mayUse,
    sees: (file) => mayUse(isIncluded(file) ? file.path : file.id),
  };
}

/** Where the tests look for the module, whether or not the teacher has a file there. */
function* placeFor(project: Project, { tests, module }: Request): Work<string> {
  if (!isModuleName(module)) throw new BadAssignment(`\`${module}\` is not the name of a module, such as \`Hw\`.`);
  if (module === moduleNameOf(tests)) throw new BadAssignment(`\`${module}\` is the file with the tests.`);
  const { text } = yield* checkedTests(project, tests);
  const included = [...text.matchAll(/^[ \t]*#use[ \t]*"([^"\n]+)"/gm)].find(
    ([, name]) => moduleNameOf(name) === module,
  );
  if (included) return resolve(folderOf(tests), included[1]);
  const found = yield* whenReady(() => project.finder.find(tests, module));
  if (found?.kind === 'problem' && found.code === 'duplicate') throw new BadAssignment(found.message);
  if (found?.kind === 'files') return found.implementation ?? found.interface!.replace(/i$/, '');
  return resolve(folderOf(tests), `${module[0].toLowerCase()}${module.slice(1)}.ml`);
}

function* checkedIfThere(project: Project, path: string): Work<Document | undefined> {
  const document = yield* project.load(path);
  if (document instanceof Unreadable) return undefined;
  yield* document.check();
  return document;
}

const isOwnDefinition = ({ item: { text } }: Slot): boolean => !/^(open|#use)\b/.test(text.slice(codeStart(text)));

const keysOf = ({ checked }: Slot): string[] => [...checked!.exports.keys()];

/** Reads the tests with the teacher's own version of the module, and refuses those that could give wrong marks. */
export function* prepare(workshop: Workshop, request: Request): Work<Assignment> {
  const plain = openProject(workshop, request);
  const place = yield* placeFor(plain, request);
  const starter = yield* checkedIfThere(plain, place);
  const signature = yield* checkedIfThere(plain, `${withoutExtension(place)}.mli`);
  const slots = [starter, signature].flatMap((own) => own?.slots.filter(isOwnDefinition) ?? []);
  const expected = slots.flatMap(keysOf);
  const asked = slots
    .flatMap((slot) => (slot.home.parent ? [] : keysOf(slot)))
    .filter((key) => nameInKey('value', key));

  const project = openProject(workshop, request, submissionOf({ ...request, place, expected, asked }));
  project.open(place, starter?.text ?? '');
  const document = yield* checkedTests(project, request.tests);
  for (const site of teachersItems(document)) {
    const mistake = site.slot.item.errors.find(isError);
    if (mistake) throw new BadAssignment(`the tests have an error.\n${placeOf(site, mistake)}: ${messageOf(mistake)}`);
  }
  const isUsed = [place, `${withoutExtension(place)}.mli`].some((path) => project.known(path)?.dependents.size);
  if (!isUsed) throw new BadAssignment(`the tests do not use ${nameOf(place)}, so all would get the same mark.`);
  const headings = testsOf(document).map(({ name, outOf }) => ({ name, outOf }));
  const cases = (yield* runSuites(document)).map(({ mark }) => mark.name);
  if (headings.length + cases.length === 0) throw noTests(request.tests);
  const system = starter?.text.includes('#system') ? starter.system.name : document.system.name;
  return { ...request, place, system, expected, asked, headings, cases, doubts: doubtsAbout(document) };
}

export const noTests = (path: string): BadAssignment =>
  new BadAssignment(`${nameOf(path)} has no \`#test\`, no assertion and no OUnit2 suite.`);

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

/** A suite that does not start has one case, which says why. It counts as all the cases that it should have had. */
function* gradeCases(assignment: Assignment, document: Document): Work<TestMark[]> {
  if (assignment.cases.length === 0) return [];
  const results = yield* runSuites(document);
  const stillborn = results.find(({ isWholeSuite }) => isWholeSuite);
  if (!stillborn) return results.map(({ mark }) => mark);
  const marks = new Map(results.map(({ mark }) => [mark.name, mark]));
  return assignment.cases.map((name) => marks.get(name) ?? failed({ name, outOf: 1 }, stillborn.mark.message));
}

/** Runs the tests of a file as it is. */
export function* testFile(document: Document): Work<TestMark[]> {
  const marks: TestMark[] = [];
  for (const test of testsOf(document)) marks.push((yield* runTest(test)).mark);
  marks.push(...(yield* runSuites(document)).map(({ mark }) => mark));
  if (marks.length === 0) throw noTests(document.source.id);
  return marks;
}
