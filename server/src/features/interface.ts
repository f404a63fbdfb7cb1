import type { Work } from '../core/work';
import type { Document } from '../document/document';

/** The text of the file's inferred interface; none in a system without modules. */
export function* inferredInterface(document: Document): Work<string | undefined> {
  document.needEnding();
  yield* document.check();
  const { ending, system, file } = document;
  return ending && system.interfaceOf?.(ending.checked!, file);
}
