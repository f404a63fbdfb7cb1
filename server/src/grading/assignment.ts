/** Reads the teacher's side once: where a submission stands, what it may see, and which tests there are. */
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
import { folderOf, isInterface, isModuleName, moduleNameOf, nameOf, resolve } from '../project/paths';
import { Project } from '../project/project';
import type { TestMark } from './marks';
import { errorsOf, placeOf, runSuites } from './run-tests';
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
  /** False if a suite cannot be made whole with the teacher's own file. */
  readonly areCasesKnown: boolean;
  /** What the teacher should be warned of. */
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

export function submissionOf({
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
  if (found?.kind === 'files') return yield* implementationFor(project, (found.implementation ?? found.interface)!);
  // It may be in a library that wraps it, or be used only by another file.
  const reached = new Set([project.file(tests)]);
  for (const file of reached) {
    if (file.source.moduleName === module) return yield* implementationFor(project, file.path);
    for (const dependency of file.dependencies) reached.add(dependency);
  }
  return resolve(folderOf(tests), `${module[0].toLowerCase()}${module.slice(1)}.ml`);
}

function* implementationFor(project: Project, path: string): Work<string> {
  return isInterface(path) ? ((yield* project.counterpartOf(path)) ?? path.replace(/i$/, '')) : path;
}

function* checkedIfThere(project: Project, path: string): Work<Document | undefined> {
  const document = yield* project.load(path);
  if (document instanceof Unreadable) return undefined;
  yield* document.check();
  return document;
}

const isOwnDefinition = ({ item: { text } }: Slot): boolean => !/^(open|#use)\b/.test(text.slice(codeStart(text)));

const keysOf = ({ checked }: Slot): string[] => [...checked!.exports.keys()];

/** Students start from the teacher's file and its interface, so they will use what those do. */
function withheldFrom(project: Project, own: readonly (Document | undefined)[], { mayUse }: Submission): string[] {
  const withheld = new Map<string, string>();
  for (const { source } of own.filter((document) => document !== undefined)) {
    for (const { path } of project.file(source.id).dependencies)
      if (!mayUse(path)) withheld.set(nameOf(path), nameOf(source.id));
  }
  return [...withheld].map(
    ([name, user]) => `${user} uses ${name}, which the submissions cannot see without \`--give\`.`,
  );
}

/** One that the tests have with the teacher's own file will most likely cost every submission points. */
function firstErrorIn(tests: Document): string[] {
  for (const site of teachersItems(tests)) {
    const error = errorsOf(site).find(({ code }) => code !== 'assertion');
    if (error) return [`with your own files, the tests have an error.\n${placeOf(site, error)}: ${messageOf(error)}`];
  }
  return [];
}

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

  const submission = submissionOf({ ...request, place, expected, asked });
  const project = openProject(workshop, request, submission);
  project.open(place, starter?.text ?? '');
  const document = yield* checkedTests(project, request.tests);
  for (const site of teachersItems(document)) {
    const mistake = site.slot.item.errors.find(isError);
    if (mistake) throw new BadAssignment(`the tests have an error.\n${placeOf(site, mistake)}: ${messageOf(mistake)}`);
  }
  const isUsed = [place, `${withoutExtension(place)}.mli`].some((path) => project.known(path)?.dependents.size);
  if (!isUsed) throw new BadAssignment(`the tests do not use ${nameOf(place)}, so all would get the same mark.`);
  const headings = testsOf(document).map(({ name, outOf }) => ({ name, outOf }));
  const results = yield* runSuites(document);
  const cases = results.map(({ mark }) => mark.name);
  const areCasesKnown = !results.some(({ isGuess }) => isGuess);
  if (headings.length + cases.length === 0) throw noTests(request.tests);
  const doubts = [
    ...doubtsAbout(document),
    ...withheldFrom(plain, [starter, signature], submission),
    ...(asked.length > 0 ? firstErrorIn(document) : []),
  ];
  if (results.some(({ isWholeSuite }) => isWholeSuite))
    doubts.push(`with your own ${nameOf(place)} the suite does not start, so marks may be out of different totals.`);
  const system = starter?.text.includes('#system') ? starter.system.name : document.system.name;
  return { ...request, place, system, expected, asked, headings, cases, areCasesKnown, doubts };
}

export const noTests = (path: string): BadAssignment =>
  new BadAssignment(`${nameOf(path)} has no \`#test\`, no assertion and no OUnit2 suite.`);
