/** How the toplevel spells the names in a value. */
import { keyOf } from '../../../../core/facts';
import { isFromLibrary, sameSymbol } from '../../../../core/symbol';
import type { ModuleExpr } from '../../../../language/syntax/tree';
import { boundNames } from '../../../../language/syntax/walk';
import type { Constructor, RecordField } from '../../../../language/types/declaration';
import { hasRole, pathHas, qualified } from '../../../../language/types/path';
import { decodeUtf8 } from '../../../../language/values/bytes';
import type { MlDefinition } from '../../item/checked-item';
import { memberNamed } from '../../item/show';
import { asEntry, memberOf, surroundingsIn, type MlExport } from '../../names/exports';
import { symbolOf } from '../../signatures/signature';
import type { Surroundings } from '../print/value-tree';
import type { ExceptionIdentity } from '../values/exceptions';

/** A query shows the arguments of every exception by their types, but the toplevel prints just what OCaml's does. */
export function surroundingsOf(definition: MlDefinition, isToplevel = false): Surroundings {
  const { checked, scope } = definition;
  const find = (key: string): MlExport | undefined => checked.exports.get(key) ?? scope.lookup(key);
  return {
    settlement(key) {
      const found = find(key);
      return found?.kind === 'settlement' ? found.type : undefined;
    },
    knowsArgumentsOf: (identity) => !isToplevel || isVisible(identity, definition),
    nameOf(member: Constructor | RecordField) {
      const { name, symbol, owner } = member;
      const entry = asEntry(find(keyOf(symbol.namespace, name)));
      const written = name === '::' ? '(::)' : name;
      if (entry && sameSymbol(symbolOf(memberOf(entry)), symbol)) return written;
      return qualified(owner.home, written, surroundingsIn(scope).nest);
    },
  };
}

/** The structures around an item, as in `M.F(X).`. None inside a functor whose parameter has no name. */
function prefixOf({ scope }: MlDefinition): string | undefined {
  let prefix = '';
  for (let opener = scope.opening(); opener; opener = opener.scope.opening()) {
    const { phrase } = opener.item.syntax;
    if (phrase.kind !== 'module-start') continue;
    const parameters = [...phrase.parameters, ...phrase.inner];
    if (parameters.some(({ name }) => !name)) return undefined;
    prefix = `${phrase.name.name}${parameters.map(({ name }) => `(${name!.name})`).join('')}.${prefix}`;
  }
  return prefix;
}

/** For a structure in parentheses, which is a part of one item. */
function declares(module: ModuleExpr | undefined, exception: string): boolean {
  while (module?.kind === 'group') module = module.inner;
  const phrases = module?.kind === 'structure' ? module.phrases : [];
  return phrases.some((phrase) => phrase.kind === 'exception' && phrase.declared.name.name === exception);
}

/** A compiled program starts it with the module of its file. A local exception has only its name. */
export function nameOfException({ name, home }: Constructor, definition: MlDefinition, withFile: boolean): string {
  const file = withFile ? `${definition.scope.identity.file.moduleName}.` : '';
  const { phrase } = definition.item.syntax;
  const prefix = prefixOf(definition);
  if (prefix === undefined) return name;
  if (phrase.kind === 'exception') return file + prefix + name;
  if (phrase.kind === 'module' && declares(phrase.body, name)) return `${file}${prefix}${phrase.name.name}.${name}`;
  return pathHas(home, (part) => hasRole(part, 'local')) ? name : file + qualified(home, name);
}

/** Whether the name that the exception has at run time means it here. Only then does OCaml know its arguments' types. */
function isVisible({ name, variant }: ExceptionIdentity, { scope }: MlDefinition): boolean {
  if (!variant || isFromLibrary(variant.symbol)) return true;
  const path = decodeUtf8(name).split('.');
  const member = memberNamed(scope, 'constructor', path.pop()!, path);
  return member !== undefined && (path.length > 0 || sameSymbol(symbolOf(member), variant.symbol));
}

/** What a message calls an item: the first name that it defines, if any. */
export function nameOfItem({ item, scope }: MlDefinition): string | undefined {
  const { phrase } = item.syntax.phrase.kind === 'module-end' ? (scope.opening()?.item ?? item).syntax : item.syntax;
  const [name] =
    phrase.kind === 'definition'
      ? boundNames(phrase.bindings[0].pattern)
      : phrase.kind === 'module' || phrase.kind === 'module-start'
        ? [phrase.name]
        : [];
  return name && `\`${name.name}\``;
}
