import type { LibraryTarget } from '../../../../core/facts';
import type { Span } from '../../../../core/span';
import type { Binding, Expr, Name, Pattern, TypeExpr } from '../../../../language/syntax/tree';
import type { Constructor, Declaration, RecordField } from '../../../../language/types/declaration';
import type { Type } from '../../../../language/types/type';
import type { Conflict } from '../../../../language/types/unify';
import type { Row } from '../patterns/coverage';
import type { Local } from '../../names/environment';
import type { ValueExport } from '../../names/exports';
import type { Expectation, Problem } from './problems';

/** What a name in the text turned out to mean. */
export type Meaning =
  | { readonly kind: 'local'; readonly local: Local }
  /** From an item above, under the value's name, or from the library. */
  | { readonly kind: 'value'; readonly value: ValueExport }
  /** A free variable of a query. */
  | { readonly kind: 'assumption'; readonly type: Type }
  | { readonly kind: 'constructor'; readonly variant: Constructor }
  | { readonly kind: 'field'; readonly field: RecordField }
  | { readonly kind: 'type'; readonly declaration: Declaration }
  /** `first` is where the item first writes it. */
  | { readonly kind: 'type-variable'; readonly first: Name }
  | { readonly kind: 'module'; readonly library: LibraryTarget }
  | { readonly kind: 'unbound'; readonly namespace: 'value' | 'constructor' | 'field' | 'type' | 'module' };

/** Watches the engine work. Hover, the evaluator, the search for a cause and the derivations are all observers. */
export interface Observer {
  /** A binding with parameters is entered too, as the function that it is. */
  enter?(node: Expr | Binding, expected: Expectation | undefined): void;
  /** `found` is the node's own type, which differs from the expected one only if that was an error. */
  leave?(node: Expr | Binding, found: Type): void;
  pattern?(node: Pattern, type: Type): void;
  annotation?(node: TypeExpr, type: Type): void;
  /** `instance` is the type of a constructor (as a function) or field at this use. */
  meaning?(name: Name, meaning: Meaning, instance?: Type): void;
  /** The names come into scope throughout `visible`, and stay until `unbound`; top-level names have no such span. */
  bound?(locals: readonly Local[], visible: Span | undefined): void;
  unbound?(locals: readonly Local[]): void;
  cases?(node: Expr, rows: readonly Row[], subject: Type): void;

  fresh?(variable: Type): void;
  unifying?(expected: Type, found: Type, site: Span): void;
  /** Within a unification: the types themselves, and then each pair of their parts. */
  comparing?(expected: Type, found: Type): void;
  assigned?(variable: Type, value: Type): void;
  unified?(conflict: Conflict | undefined): void;
  instantiated?(name: Name, scheme: Type, instance: Type): void;
  reported?(problem: Problem): void;
  generalised?(locals: readonly Local[]): void;
  /** Mycroft's iteration checks these bindings once more, assuming the types that the locals now have. */
  round?(bindings: readonly Binding[], number: number, locals: readonly Local[]): void;
}
