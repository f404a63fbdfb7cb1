/** The names that an item declares, for a search that has no time to check it. */
import type { WrittenName } from '../../../core/system';
import type { Phrase } from '../../../language/syntax/tree';
import { subphrases } from '../../../language/syntax/walk';
import { declaredNames, phrasesIn, type DeclaredName } from '../names/declared-names';

/** Without types, a function is what is written as one. */
function isFunction(phrase: Phrase, { name }: DeclaredName): boolean {
  if (phrase.kind === 'value') return phrase.type.kind === 'arrow';
  const own = phrase.kind === 'definition' && phrase.bindings.find(({ pattern }) => pattern.start === name.start);
  return own ? own.parameters.length > 0 || own.body.kind === 'fun' || own.body.kind === 'function' : false;
}

function roleOf(phrase: Phrase, declared: DeclaredName): WrittenName['role'] {
  const { namespace, isPart } = declared;
  if (namespace === 'constructor') return isPart ? 'constructor' : 'exception';
  if (namespace === 'type' || namespace === 'field' || namespace === 'module' || namespace === 'module-type')
    return namespace;
  return isFunction(phrase, declared) ? 'function' : 'variable';
}

export function writtenNames(phrase: Phrase, container?: string): WrittenName[] {
  if (phrase.kind === 'include') return subphrases(phrase).flatMap((inner) => writtenNames(inner, container));
  let whole: string | undefined;
  const names = declaredNames(phrase).map((declared): WrittenName => {
    const { name, extent, isPart } = declared;
    if (!isPart) whole = name.name;
    const { start, end } = extent;
    return { start, end, name: name.name, role: roleOf(phrase, declared), container: isPart ? whole : container };
  });
  const inside = phrase.kind === 'module' || phrase.kind === 'module-type' ? phrasesIn(phrase) : [];
  return [...names, ...inside.flatMap((inner) => writtenNames(inner, whole))].filter(({ name }) => name !== '');
}
