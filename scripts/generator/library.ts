/** The library's values that have no labels or formats, with their abbreviations written out. */
import { standalone } from '../../server/src/language/syntax/tokens';
import { qualifiedName } from '../../server/src/language/types/print';
import { expand } from '../../server/src/language/types/scheme';
import type { Type } from '../../server/src/language/types/type';
import { libraryModule, namesIn } from '../../server/src/systems/ml/library/library';
import { memberAt } from '../../server/src/systems/ml/signatures/signature';
import { showTerm, term, variablesOf, type Term, type Value } from './terms';

const modules =
  'Stdlib List Array String Char Int Float Bool Option Result Fun Hashtbl Queue Stack Buffer Bytes Lazy Int32'.split(
    ' ',
  );

function termOf(root: Type, variables: Type[]): Term {
  const type = expand(root);
  const parts = type.parts.map((part) => termOf(part, variables));
  if (type.declaration) return term(qualifiedName(type.declaration), ...parts);
  if (parts.length > 0) return term(type.kind === 'tuple' ? '*' : type.label ? 'labelled' : '->', ...parts);
  return term(`'q${variables.indexOf(type) + 1 || variables.push(type)}`);
}

export const library: readonly Value[] = modules.flatMap((moduleName) => {
  const module = libraryModule(moduleName)!;
  return namesIn(module, 'value').flatMap((name) => {
    const member = memberAt(module, name);
    const type = member?.kind === 'value' ? termOf(member.type, []) : undefined;
    if (!type || /format|labelled/.test(showTerm(type)) || name.startsWith('__')) return [];
    const prefix = moduleName === 'Stdlib' ? '' : `${moduleName}.`;
    return { name: prefix + standalone(name), type, quantified: variablesOf(type) };
  });
});
