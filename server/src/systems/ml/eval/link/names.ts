/** How the toplevel spells the names in a value. */
import { keyOf } from '../../../../core/facts';
import { sameSymbol } from '../../../../core/symbol';
import { boundNames } from '../../../../language/syntax/walk';
import type { Constructor, RecordField } from '../../../../language/types/declaration';
import { hasRole, pathHas, qualified } from '../../../../language/types/path';
import type { MlDefinition } from '../../item/checked-item';
import { asEntry, memberOf, surroundingsIn, type MlExport } from '../../names/exports';
import { symbolOf } from '../../signatures/signature';
import type { Surroundings } from '../print/value-tree';

export function surroundingsOf({ checked, scope }: MlDefinition): Surroundings {
  const find = (key: string): MlExport | undefined => checked.exports.get(key) ?? scope.lookup(key);
  return {
    settlement(key) {
      const found = find(key);
      return found?.kind === 'settlement' ? found.type : undefined;
    },
    nameOf(member: Constructor | RecordField) {
      const { name, symbol, owner } = member;
      const entry = asEntry(find(keyOf(symbol.namespace, name)));
      const written = name === '::' ? '(::)' : name;
      if (entry && sameSymbol(symbolOf(memberOf(entry)), symbol)) return written;
      return qualified(owner.home, written, surroundingsIn(scope).nest);
    },
  };
}

/** A compiled program starts it with the module of its file. A local exception has only its name. */
export function nameOfException({ name, home }: Constructor, { scope }: MlDefinition, withFile: boolean): string {
  if (pathHas(home, (part) => hasRole(part, 'local'))) return name;
  return (withFile ? `${scope.identity.file.moduleName}.` : '') + qualified(home, name);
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
