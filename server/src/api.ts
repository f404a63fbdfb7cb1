import { defaultTestLimits } from './core/testing';
import { Budget, runToEnd } from './core/work';
import { report, type Report } from './features/report';
import { checkedTests, openProject, prepare, type Workshop } from './grading/assignment';
import { grade, testFile } from './grading/grade';
import { markOf, type Mark } from './grading/marks';
import { inMemory } from './project/file-system';
import { relativeTo, resolve } from './project/paths';
import { Project } from './project/project';
import { systems } from './systems/registry';

export type { Code } from './core/diagnostic';
export type { Position } from './core/lines';
export type { Report, ReportedDiagnostic, ReportedItem, SourceRange } from './features/report';
export type { Mark, TestMark } from './grading/marks';

export interface CheckOptions {
  /** The files that the program can use, as modules or through `#use`: texts by their paths relative to it. */
  readonly files?: Readonly<Record<string, string>>;
  /** The most steps that inference and queries may take in all. What needs more gets a `too-large` error. */
  readonly steps?: number;
}

/** The program's own folder is deep enough down for any path that starts with `..`. */
const folder = '/files'.repeat(100);

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');

/**
 * Checks a whole program and answers its queries. Mistakes in the program are diagnostics in the report, never
 * exceptions. It prints nothing, reads nothing from disk, and keeps nothing from one call to the next.
 */
export function check(text: string, options?: CheckOptions): Report {
  if (typeof text !== 'string') throw new TypeError(`check takes the program as a string, but got ${typeof text}.`);
  const { files = {}, steps } = options ?? {};
  if (steps !== undefined && !(typeof steps === 'number' && steps >= 0)) {
    throw new TypeError(`\`steps\` must be a number that is not negative, but is ${String(steps)}.`);
  }
  const project = new Project(systems, inMemory(textsOf(files)), {
    folders: ['/'],
    isReadOnce: true,
    budget: steps === undefined ? undefined : new Budget(steps, 'steps for this check'),
    // A bug in Weft already shows as an `internal` diagnostic.
    log: () => undefined,
  });
  return report(project.open(`${folder}/<program>`, withoutMark(text)), (path) => relativeTo(folder, path));
}

export interface TestOptions {
  /** The files beside the tests, such as the solution: texts by their paths relative to the tests. */
  readonly files?: Readonly<Record<string, string>>;
  /** The module that each submission is, such as `Hw`. */
  readonly as?: string;
  /** Texts, by the names that their marks will have. */
  readonly submissions?: Readonly<Record<string, string>>;
  /** The paths among `files` that a submission may use. */
  readonly give?: readonly string[];
  /** The budget of an assertion whose `#test` sets none. */
  readonly steps?: number;
}

/**
 * Runs tests as `weft test` does, and gives a mark for each submission; without `as`, one mark for the tests as they are.
 * A bad submission only loses points. It throws if the tests themselves cannot be used.
 */
export function test(text: string, options?: TestOptions): Mark[] {
  if (typeof text !== 'string') throw new TypeError(`test takes the tests as a string, but got ${typeof text}.`);
  const { files = {}, as: module, submissions, give = [], steps = defaultTestLimits.steps } = options ?? {};
  if (!Number.isSafeInteger(steps) || steps <= 0)
    throw new TypeError(`\`steps\` must be a whole number above 0, but is ${String(steps)}.`);
  const texts = textsOf(files);
  const workshop: Workshop = { systems, files: inMemory(texts), folders: ['/'], log: () => undefined };
  const tests = `${folder}/<tests>`;
  const request = { tests, texts: { [tests]: withoutMark(text) }, limits: { ...defaultTestLimits, steps } };
  if (module === undefined && submissions === undefined)
    return [markOf('<tests>', runToEnd(testFile(runToEnd(checkedTests(openProject(workshop, request), tests)))))];

  if (typeof module !== 'string') throw new TypeError('`submissions` need `as`, the name of their module.');
  const handedIn = entriesOf(submissions, '`submissions` must be a plain object from names to texts.');
  if (!Array.isArray(give) || !give.every((path) => typeof path === 'string' && texts.has(pathOf(path))))
    throw new TypeError('`give` must be an array of paths that are among `files`.');
  const assignment = runToEnd(prepare(workshop, { ...request, module, given: give.map(pathOf) }));
  return handedIn.map(([name, own]) => markOf(name, runToEnd(grade(workshop, assignment, own))));
}

const pathOf = (relative: string): string => resolve(folder, `./${relative.replaceAll('\\', '/')}`);

function textsOf(files: unknown): Map<string, string> {
  const entries = entriesOf(files, '`files` must be a plain object from paths to texts.');
  return new Map(entries.map(([path, text]) => [pathOf(path), text]));
}

function entriesOf(texts: unknown, complaint: string): [string, string][] {
  if (typeof texts !== 'object' || texts === null || Symbol.iterator in texts) throw new TypeError(complaint);
  return Object.entries(texts).map(([name, text]) => {
    if (typeof text !== 'string') throw new TypeError(`The text of ${name} must be a string, but got ${typeof text}.`);
    return [name, withoutMark(text)];
  });
}
