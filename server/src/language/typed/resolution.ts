import type { Expr, ModuleExpr, ModulePath, Name, Path } from '../syntax/tree';
import type { RecordField } from '../types/declaration';
import type { Type } from '../types/type';
import type { ConstructorUse, Reference, Term, Variable } from './tree';

/** What a parameter gets in a call that involves labels. */
export type Argument =
  /** `~x:1` for an optional parameter is `wrapped` in `Some`. */
  | { readonly kind: 'given'; readonly value: Expr; readonly wrapped: boolean }
  /** An optional parameter that is passed over gets `None`. */
  | { readonly kind: 'default' }
  /** The result of the call still waits for it. */
  | { readonly kind: 'omitted' };

/** What the names of one item mean. A system without declarations or modules needs only the first two methods. */
export interface Resolution {
  /** For a name where it is bound, or for a module that `open` or `include` computes. */
  binder(site: Name | ModuleExpr): Variable;
  /** None if it is unbound. */
  value(path: Path): Reference | undefined;
  /** Also for the name in an exception's declaration. */
  variant?(path: Path): ConstructorUse | undefined;
  field?(path: Path): RecordField | undefined;
  module?(path: ModulePath): Reference | undefined;
  /** The members of a structure that have a value at run time, by key. */
  members?(structure: ModuleExpr): ReadonlyMap<string, Reference> | undefined;
  /** In the order of the parameters; none for a call that involves no labels. */
  arguments?(call: Expr): readonly Argument[] | undefined;
  /** How many optional parameters a function loses, to fit a place that wants a plain one. */
  defaults?(expr: Expr): number | undefined;
  typeOf?(expr: Expr): Type | undefined;
  /** The names of the modules and definitions around the item, for `__FUNCTION__`. */
  readonly within?: readonly string[];
  /** Told what each expression has become. */
  lowered?(expr: Expr, term: Term): void;
}
