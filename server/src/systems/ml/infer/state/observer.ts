import type { Span } from '../../../../core/span';
import type { NameSymbol } from '../../../../core/symbol';
import type { Binding, Expr, ModuleTypeExpr, Name, Pattern, TypeExpr } from '../../../../language/syntax/tree';
import type { Argument } from '../../../../language/typed/resolution';
import type { Type } from '../../../../language/types/type';
import type { Conflict } from '../../../../language/types/unify';
import type { Local } from '../../names/locals';
import type { Meaning } from '../../names/meaning';
import type { Structure } from '../../names/structure';
import type { Module } from '../../signatures/signature';
import type { Expectation, Problem } from './problems';
import type { Row } from './shapes';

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
  /** For a call that involves labels: what each parameter gets. */
  arranged?(call: Expr, args: readonly Argument[]): void;
  /** The first `count` parameters of a function of the type `whole`, which are optional, get their defaults. */
  defaulted?(expr: Expr, count: number, whole: Type): void;
  /** `node` is a `struct … end`, or the phrase that closes a structure of items. */
  structure?(node: Span, structure: Structure): void;
  /** A signature has hidden what this module has beyond it. */
  sealed?(actual: Module, annotation?: ModuleTypeExpr): void;
  /** What a signature asks for, and what supplies it. */
  linked?(wanted: NameSymbol, actual: NameSymbol): void;
  cases?(node: Expr, rows: readonly Row[], subject: Type): void;

  fresh?(variable: Type): void;
  unifying?(expected: Type, found: Type, site: Span): void;
  /** Within a unification: the types themselves, and then each pair of their parts. */
  comparing?(expected: Type, found: Type): void;
  assigned?(variable: Type, value: Type): void;
  unified?(conflict: Conflict | undefined): void;
  instantiated?(name: Name, scheme: Type, instance: Type): void;
  reported?(problem: Problem): void;
  /** The value restriction keeps these variables of the expression's type from being generalised. */
  restricted?(expr: Expr, variables: readonly Type[]): void;
  generalised?(locals: readonly Local[]): void;
  /** Mycroft's iteration checks these bindings once more, assuming the types that the locals now have. */
  round?(bindings: readonly Binding[], number: number, locals: readonly Local[]): void;
}
