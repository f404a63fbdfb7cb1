import type { LibraryTarget } from '../../../core/facts';
import type { Scope } from '../../../core/scope';
import type { ItemSyntax } from '../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../language/types/declaration';
import { sameScheme } from '../../../language/types/equal';
import type { Type } from '../../../language/types/type';

/** A frozen type, and the keys of the weak variables in it. */
export interface SharedType {
  readonly type: Type;
  readonly weakKeys: readonly string[];
}

export interface ValueExport extends SharedType {
  readonly kind: 'value';
  /** Its definition has an error, so the type is a guess. An error that only this guess causes is not reported. */
  readonly doubtful: boolean;
  readonly library?: LibraryTarget;
}

export interface FieldExport {
  readonly kind: 'field';
  readonly field: RecordField;
  /** The field of the same name in an earlier record, which the other fields of an expression may select. */
  readonly shadowed?: FieldExport;
}

export type MlExport =
  | ValueExport
  | FieldExport
  | { readonly kind: 'type'; readonly declaration: Declaration }
  | { readonly kind: 'constructor'; readonly variant: Constructor }
  /** What an item found a weak variable to be; exported under the variable's key. */
  | (SharedType & { readonly kind: 'settlement' })
  /** The weak variables that an item made. */
  | { readonly kind: 'weak'; readonly keys: readonly string[] }
  /** The names of the library's types that the items so far have declared anew. */
  | { readonly kind: 'hidden'; readonly names: ReadonlySet<string> }
  /** A key that only needs to be there. */
  | { readonly kind: 'mark' };

export type MlScope = Scope<ItemSyntax, MlExport>;

export const mark: MlExport = { kind: 'mark' };

/** Exported by an item that may have defined any name, such as the `open` of a module that Weft cannot read. */
export const unknownNamesKey = '#unknown names';

export const hiddenTypesKey = '#hidden types';

export function hiddenTypesIn(scope: MlScope): ReadonlySet<string> | undefined {
  const found = scope.lookup(hiddenTypesKey);
  return found?.kind === 'hidden' ? found.names : undefined;
}

/** A declaration is only ever the same as itself, so an edit to it reaches all its users. */
export function sameExport(a: MlExport, b: MlExport): boolean {
  if (a.kind === 'value' && b.kind === 'value') {
    return a.doubtful === b.doubtful && a.library === b.library && sameScheme(a.type, b.type);
  }
  return a.kind === 'settlement' && b.kind === 'settlement' ? sameScheme(a.type, b.type) : a === b;
}
