import { isError, type Diagnostic } from '../../../core/diagnostic';
import type { Scope } from '../../../core/scope';
import type { Span } from '../../../core/span';
import type { Item } from '../../../core/system';
import { quote } from '../../../core/text';
import type { Budget } from '../../../core/work';
import { builtins, keyFor } from '../library';
import {
  isTypeNode,
  type Binding,
  type Node,
  type Reference,
  type Syntax,
  type Term,
  type TypeExpr,
} from '../syntax/tree';
import { typeBudget } from '../types/budget';
import { kindUnknown, star, type Kind, type KindUnknown } from '../types/kind';
import { UnknownNames } from '../types/print';
import { instantiate, type Scheme } from '../types/scheme';
import { resolve } from '../types/substitute';
import { unknown, variable, type Cell, type Kinded, type Type, type Variable } from '../types/type';
import { excuse, unify, unifyKinds, type Clash, type KindClash, type Listener, type UnifyStep } from '../types/unify';
import { typeClash, type Expectation } from '../messages/errors';
import type { Postponed } from './postponed';

export interface Export extends Scheme {
  /** Its item has an error, or uses one that has. It must not be run. */
  readonly tainted: boolean;
}

export type FileScope = Scope<Syntax, Export>;

/** Is told what reconstruction does, as it does it. */
export interface Observer {
  enter(node: Term | TypeExpr): void;
  leave(node: Term | TypeExpr, result: Kinded): void;
  instantiated(name: string, instance: Kinded): void;
  generalised(name: string, scheme: Scheme): void;
  postponed(step: Term): void;
  /** The query has written a name for this unknown. */
  written(unknown: Cell | KindUnknown, name: string): void;
  unifying(step: UnifyStep): void;
  failed(diagnostic: Diagnostic): void;
}

/** The state of the reconstruction of one item, and afterwards the record of what it found. */
export class Inference {
  readonly budget: Budget;
  /** One more than the number of `let`s and `tlet`s whose definitions we are inside. */
  level = 1;
  /** The type variables in scope. */
  variables: readonly Variable[] = [];
  readonly postponed: Postponed[] = [];

  /** Γ. The parser has matched each use to its binding, so nothing is ever taken out. */
  readonly context = new Map<Binding, Scheme>();
  /** The names from outside the item. */
  readonly imports = new Map<string, Scheme>();
  /** Set in the queries in which a free variable is an assumption. */
  assumptions: Map<string, Type> | undefined;
  /** The type variables of a given typing that nothing binds. */
  readonly rigid = new Map<string, Scheme>();
  /** The `'a` and `'k` that a query wrote. */
  readonly namedUnknowns = new Map<Cell | KindUnknown, string>();
  readonly unknownTypes = new Map<string, Type>();
  readonly unknownKinds = new Map<string, Kind>();

  /** The type of each term, and the normal form and kind of each type. */
  readonly judged = new Map<Node, Kinded>();
  readonly diagnostics: Diagnostic[] = [];
  /** The nodes whose rules did not apply, and why. */
  readonly failures = new Map<Node, string>();
  /** The errors of the types that have no kind, whatever term they stand in. */
  readonly illKinded: Diagnostic[] = [];
  /** The first name used that is tainted. */
  taintedBy: string | undefined;
  /** Whether unification chose among solutions, so that an error does not prove that there is no type. */
  guessed = false;
  private readonly listener: Listener;

  constructor(
    readonly item: Item<Syntax>,
    readonly scope: FileScope,
    readonly observer?: Observer,
  ) {
    this.budget = typeBudget(scope.budget);
    this.listener = { onGuess: () => (this.guessed = true), onStep: observer && ((step) => observer.unifying(step)) };
  }

  get failed(): boolean {
    return this.item.errors.length > 0 || this.diagnostics.some(isError);
  }

  fresh(): Type {
    return unknown(this.variables, this.level);
  }

  freshKind(): KindUnknown {
    return kindUnknown(this.level);
  }

  resolve(type: Type): Type {
    return resolve(type, this.budget);
  }

  unify(left: Type, right: Type): Clash | undefined {
    return unify(left, right, this.budget, this.listener);
  }

  unifyKinds(left: Kind, right: Kind): KindClash | undefined {
    return unifyKinds(left, right, this.budget, this.listener);
  }

  judge(node: Term | TypeExpr, result: Kinded): void {
    this.judged.set(node, result);
    this.observer?.leave(node, result);
  }

  /** Γ, x : T */
  assume(binding: Binding, type: Type): void {
    this.context.set(binding, { type, kind: star, polymorphic: false });
  }

  /** Γ, X :: K. The caller restores `variables` when the scope ends. */
  assumeType(binding: Binding, kind: Kind): Variable {
    const bound = variable(binding.name, kind);
    this.context.set(binding, { type: bound, kind, polymorphic: false });
    this.budget.charge(this.variables.length);
    this.variables = [...this.variables, bound];
    return bound;
  }

  /** Γ(x) or Γ(X), with new unknowns for the generic ones. */
  lookup({ name, binding }: Reference): Kinded | undefined {
    const scheme = binding ? this.context.get(binding) : (this.import(name) ?? this.rigid.get(name));
    const instance = scheme && instantiate(scheme, this.level, this.variables, this.budget);
    if (scheme?.polymorphic) this.observer?.instantiated(name, instance!);
    return instance;
  }

  private import(name: string): Scheme | undefined {
    const exported = this.scope.lookup(keyFor(name));
    if (exported?.tainted) this.taintedBy ??= name;
    const scheme = exported ?? builtins.get(name);
    if (scheme) this.imports.set(name, scheme);
    return scheme;
  }

  /** A side condition of the rule for `step`: the term at `place` must have the expected type. */
  require(step: Node, place: Span, actual: Type, expectation: Expectation): boolean {
    const clash = this.unify(actual, expectation.type);
    if (clash) this.fail(step, typeClash(this, place, actual, expectation, clash), actual, expectation.type);
    return !clash;
  }

  /** `involved` are the types that the failed rule might have said more about. */
  fail(step: Node, diagnostic: Diagnostic, ...involved: Type[]): void {
    this.diagnostics.push(diagnostic);
    this.observer?.failed(diagnostic);
    if (diagnostic.code === 'kind' && isTypeNode(step)) this.illKinded.push(diagnostic);
    if (!this.failures.has(step)) this.failures.set(step, diagnostic.title);
    for (const type of involved) excuse(type, this.budget);
  }

  writtenNames(): UnknownNames {
    const names = new UnknownNames();
    for (const [cell, name] of this.namedUnknowns) names.give(cell, name);
    for (const name of this.rigid.keys()) names.reserve(name);
    return names;
  }

  quote({ start, end }: Span): string {
    return quote(this.item.text.slice(start, end));
  }
}
