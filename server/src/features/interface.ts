import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { whenReady } from '../document/surroundings';
import { pathOf, projectOf } from '../project/project';

/** The text of the file's inferred interface; none in a system without modules. */
export function* inferredInterface(document: Document): Work<string | undefined> {
  document.needEnding();
  yield* document.check();
  const { ending, system, file } = document;
  const text = ending && system.interfaceOf?.(ending.checked!, file);
  return text && (yield* opensFor(document, text)) + text;
}

/** A type is printed with the name of its file, which a dune library that wraps it must first bring into scope. */
function* opensFor(document: Document, text: string): Work<string> {
  const finder = projectOf(document)?.finder;
  const wrappers = new Set<string>();
  for (const name of new Set(text.match(/(?<![\w'.])[A-Z][\w']*(?=[.)])|(?<=^\s*module \S+ = )[A-Z][\w']*/gm))) {
    const wrapper = yield* whenReady(() => finder?.wrapperAround(pathOf(document), name));
    if (wrapper) wrappers.add(wrapper);
  }
  return [...wrappers].map((wrapper) => `open ${wrapper}\n`).join('');
}
