import { Budget } from './core/work';
import { report, type Report } from './features/report';
import { inMemory } from './project/file-system';
import { relativeTo, resolve } from './project/paths';
import { Project } from './project/project';
import { systems } from './systems/registry';

export type { Code } from './core/diagnostic';
export type { Position } from './core/lines';
export type { Report, ReportedDiagnostic, ReportedItem, SourceRange } from './features/report';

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

function textsOf(files: unknown): Map<string, string> {
  if (typeof files !== 'object' || files === null || Symbol.iterator in files) {
    throw new TypeError('`files` must be a plain object from paths to texts.');
  }
  return new Map(
    Object.entries(files).map(([path, text]) => {
      if (typeof text !== 'string')
        throw new TypeError(`The text of ${path} must be a string, but got ${typeof text}.`);
      return [resolve(folder, `./${path.replaceAll('\\', '/')}`), withoutMark(text)];
    }),
  );
}
