import { error, warning, type Code } from '../../../../core/diagnostic';
import { limits, TooLarge, withCommas } from '../../../../core/limits';
import type { Span } from '../../../../core/span';
import type { Expr, Name } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { ownCopy } from '../../../../language/types/own-copy';
import { instanceOf, instantiate, openForall } from '../../../../language/types/scheme';
import { fileLevel, named, resolve, unknownName, variable, type Type } from '../../../../language/types/type';
import { CyclicType, Unifier, type Conflict } from '../../../../language/types/unify';
import { effort } from '../../../../language/types/walk';
import { Environment } from '../../names/environment';
import { hiddenTypesIn, type MlScope } from '../../names/exports';
import type { Outcome } from '../rules/infer';
import type { Observer } from './observer';
import type { Policy } from './policy';
import { isFailure, type Clash, type Expectation, type Problem } from './problems';
import { WeakVariables } from './weak';

export interface Options {
  readonly policy: Policy;
  readonly observer?: Observer;
  /** Makes the keys of the item's declarations and weak variables. Runs that share it give the same keys. */
  readonly identity: string;
  /** Takes the names whose definitions have errors to be of unknown type. */
  readonly distrustful?: boolean;
  /** Does every occurs check at once, which finds the place of an infinite type but can take quadratic time. */
  readonly patient?: boolean;
  /** Follows which abbreviations OCaml would print, which takes more nodes (types/own-copy.ts). */
  readonly spreadsAbbreviations?: boolean;
  /** Leaves out the warnings, for a run that only asks whether the item has a type. */
  readonly quiet?: boolean;
  /** Asked before each typing rule, and may answer in its place. The search for a cause leaves code out this way. */
  readonly intercept?: (checker: Checker, expr: Expr, expected: Expectation | undefined) => Outcome | undefined;
}

/** The level of a top-level definition's own variables. */
export const itemLevel = fileLevel + 1;

/** The state of the inference of one item. The typing rules, in rules/, are functions of it. */
export class Checker {
  /** How many `let`s deep the right-hand side being checked is. */
  level = itemLevel;
  readonly policy: Policy;
  readonly observer: Observer | undefined;
  readonly unifier: Unifier;
  readonly environment: Environment;
  readonly weak: WeakVariables;
  /** For printing the item's types. */
  readonly hiddenTypes: ReadonlySet<string> | undefined;
  readonly problems: Problem[] = [];
  /** How many of the problems are errors. */
  failures = 0;
  /** The variables that annotations name. As in OCaml, each means one type throughout the item. */
  readonly typeVariables = new Map<string, { readonly type: Type; readonly first: Name }>();
  /** Statements that ought to have type `unit`. Whether they do is only known in the end. */
  readonly statements: { readonly node: Expr; readonly type: Type }[] = [];
  /** Record expressions that set a mutable field, and uses of `raise`: the value restriction needs to know. */
  mutableRecords: Set<Expr> | undefined;
  raises: Set<Expr> | undefined;
  private readonly effortLimit = effort.steps + limits.inferenceSteps;
  private keys = 0;

  constructor(
    readonly scope: MlScope,
    readonly options: Options,
  ) {
    const observer = (this.observer = options.observer);
    this.policy = options.policy;
    this.unifier = new Unifier(options.patient ?? false);
    if (options.spreadsAbbreviations) this.unifier.own = (type) => ownCopy(type, this.level);
    if (observer?.assigned) this.unifier.onBind = (bound, value) => observer.assigned!(bound, value);
    if (observer?.comparing) this.unifier.onStep = (expected, found) => observer.comparing!(expected, found);
    this.environment = new Environment(this);
    this.weak = new WeakVariables(this);
    this.hiddenTypes = hiddenTypesIn(scope);
  }

  /** Grows with each error and each name of unknown meaning. Patterns that add to it may not be what they seem. */
  get doubts(): number {
    return this.failures + this.environment.unknownNames;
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

  report(problem: Problem): void {
    this.problems.push(problem);
    this.observer?.reported?.(problem);
    if (isFailure(problem)) this.failures++;
  }

  error(code: Code, span: Span, message: string): void {
    this.report({ kind: 'plain', diagnostic: error(code, span, message) });
  }

  warn(code: Code, span: Span, message: string): void {
    this.report({ kind: 'plain', diagnostic: warning(code, span, message) });
  }

  /** Forgets the problems that were reported since there were `count`. */
  retract(count: number): void {
    while (this.problems.length > count) if (isFailure(this.problems.pop()!)) this.failures--;
  }

  newKey(kind: string): string {
    return `#${kind} ${this.options.identity}.${this.keys++}`;
  }

  ensureWithinLimit(): void {
    if (effort.steps <= this.effortLimit) return;
    if (!this.unifier.allFinite()) throw new CyclicType();
    const limit = withCommas(limits.inferenceSteps);
    throw new TooLarge(`The types here take more than ${limit} steps to infer, which is Weft's limit for one item.`);
  }
}
