import { isError } from '../core/diagnostic';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { isInterface, isSource } from '../project/paths';
import { pathOf, projectOf } from '../project/project';
import { inferredInterface } from './interface';

/** The `.mli` of an implementation, or the `.ml` of an interface. */
export interface Counterpart {
  readonly path: string;
  readonly exists: boolean;
}

/** None for a text that is no file, or of a system without modules. */
export function* counterpartOf(document: Document): Work<Counterpart | undefined> {
  const [project, own] = [projectOf(document), pathOf(document)];
  if (!project || !isSource(own) || !document.system.interfaceOf) return undefined;
  const found = yield* project.counterpartOf(own);
  return { path: found ?? own.replace(/\.\w+$/, isInterface(own) ? '.ml' : '.mli'), exists: found !== undefined };
}

/**
 * What a checked document's missing counterpart starts with: the inferred signature, which errors would make wrong. A new
 * `.ml` is empty, and a quick fix there adds what the interface asks for.
 */
export function* textOfCounterpart(document: Document): Work<string | undefined> {
  if (document.source.isInterface) return '';
  const isBroken = document.slots.some(
    ({ item, checked }) => item.errors.length > 0 || checked!.diagnostics.some(isError),
  );
  return isBroken ? undefined : yield* inferredInterface(document.fork());
}
