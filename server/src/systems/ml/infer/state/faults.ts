/** The ways in which a module can fail to match a signature. */
import type { Span } from '../../../../core/span';
import type { ResolvedPath } from '../../../../language/types/path';
import type { Type } from '../../../../language/types/type';
import type { Difference } from '../../signatures/compare-types';
import type { Member, Module } from '../../signatures/signature';

/** The members that are compared, and the modules that they are in. For the whole module there are none. */
export interface FaultPlace {
  readonly modules: readonly string[];
  readonly wanted?: Member;
  readonly actual?: Member;
}

export type Sort = 'structure' | 'functor' | 'generative functor' | 'abstract';

export type Fault = FaultPlace &
  (
    | { readonly kind: 'missing'; readonly wanted: Member; readonly self: ResolvedPath; readonly within: Module }
    | {
        readonly kind: 'other-type' | 'too-specific' | 'not-generalised';
        readonly actualType: Type;
        readonly wantedType: Type;
      }
    | { readonly kind: 'declaration'; readonly difference: Difference }
    | { readonly kind: 'sort'; readonly actualSort: Sort; readonly wantedSort: Sort }
    /** A functor needs more of its argument than its type says. */
    | { readonly kind: 'parameter'; readonly cause: Fault }
    | { readonly kind: 'exception' | 'alias' | 'module-type' }
  );

/** Who holds a module to a signature. */
export interface Demand {
  /** Where an error goes that belongs to no one member. For an `end`, it goes to the module's name in place of this. */
  readonly node: Span;
  /** The module and the signature, as they start or stand in a sentence. */
  readonly subject: string;
  readonly asker: string;
  /** If the members are written here: the `struct … end` in this item, or `items` for the structure that this item closes. */
  readonly structure?: Span | 'items';
}
