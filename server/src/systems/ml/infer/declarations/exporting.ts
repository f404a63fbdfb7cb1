/** Puts what a phrase declares into scope. */
import { keyOf } from '../../../../core/facts';
import type { Span } from '../../../../core/span';
import { isFromLibrary } from '../../../../core/symbol';
import type { Name, TypeDefinition } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { sameDeclarations } from '../../../../language/types/equal';
import { declaredKey, mark, surroundingsKey, type Exports } from '../../names/exports';
import type { Checker } from '../state/checker';
import { declaringKey } from '../state/weak';

/** The sort of thing that has this key, if a structure may have only one of each name. */
export function uniqueSortOf(key: string): string | undefined {
  const sort = key.slice(0, key.indexOf(' ') + 1);
  return ['type ', 'exception ', 'module ', 'module-type '].includes(sort) ? sort.trim().replace('-', ' ') : undefined;
}

/** Unlike values, two types, exceptions or modules of one structure cannot share a name. */
export function reportRedeclared(checker: Checker, key: string, site: Span): void {
  const { environment, scope } = checker;
  const { nest } = environment.surroundings;
  const earlier = environment.find(declaredKey(key));
  if (earlier?.kind !== 'declared' || earlier.nest !== nest || (scope.isToplevel && !nest.outer)) return;
  const [what, whole] = [uniqueSortOf(key), !nest.outer ? 'file' : 'module'];
  const message = `This ${whole} already declares the ${what} \`${key.slice(key.indexOf(' ') + 1)}\`.`;
  checker.error('duplicate', site, `${message}\nUnlike values, two ${what}s in one ${whole} cannot share a name.`);
}

export function claimName(checker: Checker, key: string, name: Name, exports: Exports): void {
  if (name.name === '_' || name.name === '') return;
  reportRedeclared(checker, key, name);
  exports.set(declaredKey(key), { kind: 'declared', nest: checker.environment.surroundings.nest });
}

/** Notes the types that take the name of one further out, which from here on must be printed in another way. */
export function noteHiders(checker: Checker, declarations: readonly Declaration[], exports: Exports): void {
  const { environment, library } = checker;
  const { type } = library.module;
  const hides = ({ name, symbol }: Declaration): boolean => {
    const key = keyOf('type', name);
    if (isFromLibrary(symbol)) return false;
    return environment.find(declaredKey(key)) !== undefined || (type.kind === 'signature' && type.has(key));
  };
  const added = declarations.filter(hides);
  const { surroundings } = environment;
  if (added.length > 0) exports.set(surroundingsKey, { ...surroundings, hiders: surroundings.hiders.with(added) });
}

/** If the item said the same when it was last checked, its old declarations stay, so that their users need no new check. */
function unchanged(
  { scope, symbols, observer, environment }: Checker,
  declarations: readonly Declaration[],
): readonly Declaration[] {
  const previous = observer || environment.hasFrames || symbols.size === 0 ? undefined : scope.previous?.exports;
  const old = declarations.flatMap(({ name }) => {
    const member = previous?.get(keyOf('type', name));
    return member?.kind === 'type' ? member.declaration : [];
  });
  return sameDeclarations(declarations, old) ? old : declarations;
}

export function exportDeclarations(
  checker: Checker,
  definitions: readonly TypeDefinition[],
  made: readonly Declaration[],
  exports: Exports,
): void {
  const declarations = unchanged(checker, made);
  noteHiders(checker, declarations, exports);
  declarations.forEach((declaration, index) => {
    const key = keyOf('type', declaration.name);
    if (!declaration.isRemoved) claimName(checker, key, definitions[index].name, exports);
    exports.set(key, { kind: 'type', declaration });
  });
  // Among types that are declared together, OCaml prefers the first one's constructors and fields, so those come last.
  for (const { constructors, fields } of declarations.toReversed()) {
    constructors?.forEach((variant) =>
      exports.set(keyOf('constructor', variant.name), { kind: 'constructor', variant }),
    );
    fields?.forEach((field) => {
      const key = keyOf('field', field.name);
      const sibling = exports.get(key);
      exports.set(key, {
        kind: 'field',
        field,
        shadowed: sibling?.kind === 'field' ? sibling : checker.environment.fieldsCalled(key, {}),
      });
    });
  }
  exports.set(declaringKey(checker.scope.identity.item), mark);
}
