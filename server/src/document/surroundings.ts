import type { Scope, Unit } from '../core/scope';
import { loneFile, type SourceFile } from '../core/symbol';
import type { Testing } from '../core/testing';
import type { Budget, Work } from '../core/work';
import type { Document } from './document';

/** What a document knows of its place among other files. */
export interface Surroundings {
  readonly source: SourceFile;
  readonly isToplevel?: boolean;
  /** Nothing will be edited, so there is no need to note which item read what, nor to find more warnings than are shown. */
  readonly isReadOnce?: boolean;
  readonly budget?: Budget;
  readonly testing?: Testing;
  /** None for a text that stands alone. */
  readonly files?: OtherFiles;
  /** For a text that `#use` includes: the scope at that line. */
  outer?: Scope;
}

export const alone: Surroundings = { source: loneFile };

/** The text that `#use` names, or a sentence that says why there is none. */
export type Included =
  { readonly path: string; readonly text: string; isLatin1?(): boolean } | { readonly problem: string };

/** Any of these may throw `NotYet`. A document that they give is checked to its end. */
export interface OtherFiles {
  unit(name: string): Unit | undefined;
  unitNames(): readonly string[];
  hasInterface(): boolean;
  ownInterface(): Unit | undefined;
  implementationOf(file: SourceFile): Document | undefined;
  /** Only for a file that this one is already known to depend on. */
  documentOf(file: SourceFile): Document | undefined;
  /** The name is relative to the file that is being included, if any, and otherwise to this one. */
  include(name: string, from?: string): Included;
  /** Whether a unit has this message as its problem. */
  isAboutUnit(message: string): boolean;
  /** Told of each edit to the document, and to its forks. */
  edited(document: Document): void;
}

/** The answer needs a file that is not yet read or checked. Whoever asked starts again once `wait` is done. */
export class NotYet {
  constructor(readonly wait: () => Work<void>) {}
}

/** Tries until nothing is missing. */
export function* patiently<Result>(attempt: () => Work<Result>): Work<Result> {
  for (;;) {
    try {
      return yield* attempt();
    } catch (thrown) {
      if (!(thrown instanceof NotYet)) throw thrown;
      yield* thrown.wait();
    }
  }
}

export function* whenReady<Result>(answer: () => Result): Work<Result> {
  // eslint-disable-next-line require-yield
  return yield* patiently(function* () {
    return answer();
  });
}

/** For a caller that cannot pause: does the missing work at once, and gives up only if a file has to be waited for. */
export function atOnce<Result>(answer: () => Result): Result | undefined {
  const work = whenReady(answer);
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value) return undefined;
  }
}
