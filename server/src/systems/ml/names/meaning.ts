import type { Namespace } from '../../../core/facts';
import type { Name } from '../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../language/types/declaration';
import type { Type } from '../../../language/types/type';
import type { ModuleMember, ModuleTypeMember, ValueMember } from '../signatures/signature';
import type { Entry } from './exports';
import type { Local } from './locals';

/** What a name in the text turned out to mean. An `entry` says how it was reached. */
export type Meaning =
  | { readonly kind: 'local'; readonly local: Local }
  /** A member of a structure or of the library. */
  | { readonly kind: 'value'; readonly value: ValueMember; readonly entry: Entry }
  /** A free variable of a query. */
  | { readonly kind: 'assumption'; readonly type: Type }
  /** Only an exception needs its entry. */
  | { readonly kind: 'constructor'; readonly variant: Constructor; readonly entry?: Entry }
  | { readonly kind: 'field'; readonly field: RecordField }
  | { readonly kind: 'type'; readonly declaration: Declaration }
  /** `first` is where the item first writes it. */
  | { readonly kind: 'type-variable'; readonly first: Name }
  | { readonly kind: 'module'; readonly member: ModuleMember; readonly entry: Entry }
  | { readonly kind: 'module-type'; readonly member: ModuleTypeMember }
  | { readonly kind: 'unbound'; readonly namespace: Namespace };
