import { error, warning, type Code, type Fix } from '../../../../core/diagnostic';
import { keyOf, type Namespace } from '../../../../core/facts';
import { limits } from '../../../../core/limits';
import { noteAllocation } from '../../../../core/memory';
import type { Span } from '../../../../core/span';
import type { NameSymbol } from '../../../../core/symbol';
import { Budget, OverBudget } from '../../../../core/work';
import type { Expr, Name } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { expand, instanceOf, instantiate, openForall } from '../../../../language/types/scheme';
import {
  fileLevel,
  genericLevel,
  named,
  resolve,
  unknownName,
  variable,
  type Type,
} from '../../../../language/types/type';
import { CyclicType, Unifier, type Conflict } from '../../../../language/types/unify';
import { effort } from '../../../../language/types/effort';
import { Environment, type Resolver } from '../../names/environment';
import type { MlScope } from '../../names/exports';
import type { Local } from '../../names/locals';
import type { Meaning } from '../../names/meaning';
import { apply } from '../../signatures/instance';
import type { Module, ModuleMember, ValueMember } from '../../signatures/signature';
import type { Observer } from './observer';
import type { Policy } from './policy';
import type { Outcome } from './premise';
import { isFailure, type Clash, type Expectation, type Problem } from './problems';
import { WeakVariables } from './weak';

export interface Options {
  readonly policy: Policy;
  /** `Stdlib`. It is passed in because the library's own source is checked by this checker. */
  readonly library: ModuleMember;
  readonly observer?: Observer;
  /** The item has a syntax error, so what it exports is a guess. */
  readonly broken?: boolean;
  /** Takes the names whose definitions have errors to be of unknown type. */
  readonly distrustful?: boolean;
  /** Does every occurs check at once, which finds the place of an infinite type but can take quadratic time. */
  readonly patient?: boolean;
  /** Leaves out the warnings, for a run that only asks whether the item has a type. */
  readonly quiet?: boolean;
  /** For the run that only binds the names of an item whose budget is spent. */
  readonly isUnbudgeted?: boolean;
  /** Asked before each typing rule, and may answer in its place. The search for a cause leaves code out this way. */
  readonly intercept?: (checker: Checker, expr: Expr, expected: Expectation | undefined) => Outcome | undefined;
}

/** The level of a top-level definition's own variables. */
export const itemLevel = fileLevel + 1;

export type TypeVariables = Map<string, { readonly type: Type; readonly first: Name }>;

/** The state of the inference of one item. The typing rules, in ../rules/, are functions of it. */
export class Checker implements Resolver {
  /** How many `let`s deep the right-hand side being checked is. */
  level = itemLevel;
  /** The level of the right sides of the phrase being checked. It is deeper for a phrase in a `let module`. */
  phraseLevel = itemLevel;
  readonly policy: Policy;
  readonly library: ModuleMember;
  readonly observer: Observer | undefined;
  readonly unifier: Unifier;
  readonly environment: Environment;
  readonly weak: WeakVariables;
  readonly problems: Problem[] = [];
  /** How many of the problems are errors. */
  failures = 0;
  /** The variables that annotations name. As in OCaml, each means one type throughout its phrase. */
  typeVariables: TypeVariables = new Map();
  /** The names that the item declares, other than locals. */
  readonly symbols = new Map<Span, NameSymbol>();
  /** The values that other items may come to see. Their types are frozen when the item ends. */
  readonly values: ValueMember[] = [];
  /** Statements that ought to have type `unit`. Whether they do is only known in the end. */
  readonly statements: { readonly node: Expr; readonly type: Type }[] = [];
  /** The expressions that it has inferred, names and parentheses aside, so that the later warnings need no walk of their own. */
  readonly met: Expr[] | undefined;
  /** The applications of paths such as `F(X).t`, whose arguments are still to be checked. */
  readonly pathApplications: { readonly functor: Module; readonly argument: Module; readonly site: Span }[] = [];
  /** What the value restriction cannot tell from the syntax: records that set a mutable field, calls that leave out their first parameter, and uses of `raise`. */
  mutableRecords: Set<Expr> | undefined;
  partialCalls: Set<Expr> | undefined;
  raises: Set<Expr> | undefined;
  /** Long right sides that are values, so that the `let`s around them need not look inside again. */
  knownValues: Set<Expr> | undefined;
  /** How many expressions so far may make mutable state. */
  stateMakers = 0;
  /** How many rounds of Mycroft's iteration the item has taken. */
  rounds = 0;
  /** Whether the phrase being checked stands in a `sig … end`. */
  isInSignature = false;
  /** Whether it uses a constructor from a feature that Weft lacks. */
  usedUnsupported = false;
  /** Whether the code being checked must fit an unknown type, which could choose constructors and fields that are not in scope. */
  isUnderUnknown = false;
  /** Whether a `let rec` defines something other than a function. */
  hasRecursiveValues = false;
  /** The variable that may have the type of an inline record, since it stands where such a record can be used. */
  inlineRecordUse: Expr | undefined;
  readonly budget: Budget;
  /** For the search for missing cases, which only ever ends in a warning. */
  matchBudget: Budget | undefined;
  private effortCharged = effort.steps;
  private rulesUncharged = 0;
  private occurrences: Map<string, number> | undefined;

  constructor(
    readonly scope: MlScope,
    readonly options: Options,
  ) {
    const observer = (this.observer = options.observer);
    this.met = options.quiet ? undefined : [];
    this.policy = options.policy;
    this.library = options.library;
    this.budget = options.isUnbudgeted
      ? new Budget(Infinity)
      : scope.budget.part(limits.inferenceSteps, 'steps of type inference for one item');
    this.unifier = new Unifier(options.patient ?? false, this);
    // V8 takes an arrow that is assigned to a field for long-lived, and would keep the whole item's garbage with it.
    this.unifier.onBind = observer?.assigned?.bind(observer);
    this.unifier.onStep = observer?.comparing?.bind(observer);
    this.environment = new Environment(this);
    this.weak = new WeakVariables(this);
  }

  /** Grows with each error and each name of unknown meaning. Patterns that add to it may not be what they seem. */
  get doubts(): number {
    return this.failures + this.environment.unknownNames;
  }

  /** Inside an expression, a declaration may mention variables that are not settled yet, and so cannot be frozen. */
  get isInExpression(): boolean {
    return this.phraseLevel > itemLevel;
  }

  fresh(level = this.level): Type {
    const type = variable(level);
    this.observer?.fresh?.(type);
    return type;
  }

  /** The type of something broken. Like any fresh variable, it causes no error that mending the break would remove. */
  unknown(): Type {
    return variable(this.level, unknownName);
  }

  /** Whether the type is unknown because it comes from code that Weft could not check. */
  isUnreadable(type: Type): boolean {
    return this.environment.usedDoubtful && expand(type).name === unknownName;
  }

  underUnknown<Result>(work: () => Result): Result {
    const before = this.isUnderUnknown;
    this.isUnderUnknown = true;
    const result = work();
    this.isUnderUnknown = before;
    return result;
  }

  freshInstanceOf(declaration: Declaration): Type {
    return named(
      declaration,
      declaration.parameters.map(() => this.fresh()),
    );
  }

  readonly freshFor = (quantified: Type): Type => {
    const type = instanceOf(quantified, this.level);
    this.observer?.fresh?.(type);
    return type;
  };

  instantiate(scheme: Type): Type {
    const { level, kind } = resolve(scheme);
    if (level !== genericLevel && kind !== 'forall') return scheme;
    const type = instantiate(scheme, this.freshFor);
    const head = resolve(type);
    return head.kind === 'forall' ? openForall(head, this.freshFor) : type;
  }

  unify(expected: Type, found: Type, site: Span): Conflict | undefined {
    this.observer?.unifying?.(expected, found, site);
    const conflict = this.unifier.unify(expected, found, site);
    this.observer?.unified?.(conflict);
    return conflict;
  }

  /** Makes the node's type the expected one, or reports that it cannot be. Either way, inference goes on. */
  require(node: Clash['node'], expected: Expectation, found: Type, isPattern = false): boolean {
    const conflict = expected.type === found ? undefined : this.unify(expected.type, found, node);
    if (conflict) this.report({ kind: 'clash', node, isPattern, expected, found, conflict });
    return !conflict;
  }

  /** Γ, x : τ. The names are in scope throughout `visible`. */
  bind(locals: readonly Local[], visible: Span): void {
    this.environment.bind(locals);
    this.observer?.bound?.(locals, visible);
  }

  /** Undoes the latest `bind`. */
  unbind(locals: readonly Local[]): void {
    this.environment.unbind(locals);
    this.observer?.unbound?.(locals);
  }

  /** The symbol of a name where it is declared. Checking the item again gives it the same one. */
  symbolFor(site: Span, namespace: Namespace, name = (site as Name).name): NameSymbol {
    let symbol = this.symbols.get(site);
    if (symbol) return symbol;
    const { file, item } = this.scope.identity;
    const occurrence = this.symbols.size === 0 ? 0 : this.count(namespace, name);
    symbol = { file, item, path: this.environment.surroundings.modules, namespace, name, occurrence };
    this.symbols.set(site, symbol);
    return symbol;
  }

  resolved(name: Name, meaning: Meaning, instance?: Type): void {
    this.observer?.meaning?.(name, meaning, instance);
  }

  applyInPath(functor: Module, argument: Module, site: Span): Module {
    this.pathApplications.push({ functor, argument, site });
    return apply(functor, argument);
  }

  report(problem: Problem): void {
    this.problems.push(problem);
    this.observer?.reported?.(problem);
    if (isFailure(problem)) this.failures++;
  }

  error(code: Code, span: Span, message: string, fixes?: readonly Fix[]): void {
    this.report({ kind: 'plain', diagnostic: { ...error(code, span, message), fixes } });
  }

  warn(code: Code, span: Span, message: string, fixes?: readonly Fix[]): void {
    this.report({ kind: 'plain', diagnostic: { ...warning(code, span, message), fixes } });
  }

  /** Forgets the problems that were reported since there were `count`. */
  retract(count: number): void {
    while (this.problems.length > count) if (isFailure(this.problems.pop()!)) this.failures--;
  }

  /** Most rules take only a few steps, which can wait to be charged with those of the next. */
  countRule(): void {
    if (++this.rulesUncharged === 16 || effort.steps - this.effortCharged > 1000) this.ensureWithinLimit();
  }

  /** Charges the work on types so far to the item's budget, which must also have room for the steps `ahead`. */
  ensureWithinLimit(ahead = 0): void {
    const steps = effort.steps - this.effortCharged;
    this.effortCharged = effort.steps;
    noteAllocation(1 + this.rulesUncharged + (steps >> 4));
    this.rulesUncharged = 0;
    if (this.budget.spend(steps) && (ahead === 0 || ahead <= this.budget.left || this.budget.spend(ahead))) return;
    throw this.unifier.allFinite() ? new OverBudget(this.budget.overdrawn!) : new CyclicType();
  }

  /** How many symbols of this name the item has made. Most items make one symbol, and need no table. */
  private count(namespace: Namespace, name: string): number {
    this.occurrences ??= new Map([...this.symbols.values()].map((first) => [keyOf(first.namespace, first.name), 1]));
    const key = keyOf(namespace, name);
    const count = this.occurrences.get(key) ?? 0;
    this.occurrences.set(key, count + 1);
    return count;
  }
}
