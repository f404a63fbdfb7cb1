/** `List`, `Option` and others declare their constructors anew, so after `open List` OCaml says that `[]` is an `'a List.t`. */
import { keyOf } from '../../../core/facts';
import { libraryMember } from '../library/library';
import type { Path } from '../../../language/syntax/tree';
import { named, type Type } from '../../../language/types/type';
import type { Checker } from './state/checker';

const moduleOfType = new Map([
  ['list', 'List'],
  ['option', 'Option'],
  ['result', 'Result'],
  ['bool', 'Bool'],
]);

/** The type that a constructor builds, under the name that it has here. */
export function asConstructed(checker: Checker, type: Type, path?: Path): Type {
  if (!path?.module && !checker.environment.hasOpen) return type;
  const { name, module: home } = type.declaration!;
  const module = home === 'Stdlib' ? moduleOfType.get(name) : undefined;
  if (!module || !(path?.module ? path.module.name.endsWith(module) : checker.environment.isOpen(module))) return type;
  checker.unifier.metAbbreviation = true;
  const own = checker.options.spreadsAbbreviations ? libraryMember(module, keyOf('type', 't')) : undefined;
  return own?.kind === 'type' ? named(own.declaration, type.parts) : type;
}
