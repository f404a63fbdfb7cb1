/** Van Bakel's type assignment. Terms have no binders, so there are only three rules: Symbol, Variable and Ap. */
import type { Span } from '../../../core/span';
import type { Budget } from '../../../core/work';
import { sameScheme } from '../../../language/types/equal';
import { TypeNames } from '../../../language/types/print';
import { instanceOf, instantiate } from '../../../language/types/scheme';
import { arrow, fileLevel, resolve, rigid, unknownName, variable, type Type } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import { effort } from '../../../language/types/effort';
import { leavesOf } from '../../../language/types/walk';
import type { Call, Name, TermNode } from '../syntax/tree';
import type { Variable } from '../terms/term';
import type { DeclaredSymbol } from './exports';
import { notAFunction, typesDiffer, type Failure } from '../messages/messages';
import type { Names } from './names';

/** The statement `x : type`, for one use of `x`. */
export interface Assumption {
  readonly name: Name;
  readonly variable: Variable;
  readonly type: Type;
}

/** Where the types of names come from. This is all that differs between a query, a rule and the test for safety. */
export interface Policy {
  variable(variable: Variable): Type;
  symbol?(symbol: DeclaredSymbol): Type | undefined;
}

export const fresh = (): Type => variable(fileLevel);
const unknown = (): Type => variable(fileLevel, unknownName);

export const instanceOfSymbol = ({ scheme }: DeclaredSymbol): Type =>
  instantiate(scheme, (quantified) => instanceOf(quantified, fileLevel));

/** The declared type itself: its variables stand for every type, and cannot be chosen. */
export const exactTypeOf = ({ scheme }: DeclaredSymbol): Type =>
  instantiate(scheme, ({ name }) => (name === unknownName ? unknown() : rigid(fileLevel, name)));

/** This gives the principal pair. */
export const typePerUse: Policy = { variable: fresh };

export function typePerVariable(): Policy {
  const types = new Map<Variable, Type>();
  return { variable: (one) => types.get(one) ?? types.set(one, fresh()).get(one)! };
}

const mostEffort = 20_000_000;

export class Inference {
  readonly unifier = new Unifier();
  readonly types = new Map<TermNode, Type>();
  /** For an argument: the type of its call up to and including it. */
  readonly applied = new Map<TermNode, Type>();
  /** By the argument, or the right side, that does not fit. */
  readonly failures = new Map<TermNode, Failure>();
  readonly assumptions: Assumption[] = [];
  private readonly budget: Budget;

  constructor(
    readonly names: Names,
    private readonly policy: Policy,
    private readonly letters = new TypeNames(),
  ) {
    this.budget = names.scope.budget.part(mostEffort, 'steps of typing');
  }

  /** Names all the type variables so far, so that each has one letter in messages, hovers and derivations. */
  nameTypeVariables(): TypeNames {
    const types = [...this.assumptions.map(({ type }) => type), ...this.types.values()];
    for (const leaf of leavesOf(types, ({ declaration }) => !declaration)) this.letters.of(leaf);
    return this.letters;
  }

  infer(node: TermNode): Type {
    const type = this.typeOf(node);
    this.types.set(node, type);
    return type;
  }

  /** Notes a failure at `node` unless its type can be the one that `wanter` has or needs. */
  expect(node: TermNode, wanted: Type, wanter: Span, verb: 'has' | 'needs'): boolean {
    const found = this.types.get(node)!;
    const before = effort.steps;
    const conflict = this.unifier.unify(wanted, found);
    if (conflict)
      this.failures.set(node, typesDiffer(this.names, this.letters, { node, found, wanter, verb, wanted }, conflict));
    this.budget.charge(effort.steps - before);
    return !conflict;
  }

  /** Turns the variables that are left in these types into constants, which nothing else can equal. */
  fix(types: readonly Type[]): void {
    for (const leaf of leavesOf(types, ({ kind }) => kind === 'variable')) this.unifier.unify(leaf, rigid(fileLevel));
  }

  private typeOf(node: TermNode): Type {
    if (node.kind === 'call') return this.call(node);
    if (node.kind === 'parens') return this.infer(node.inner);
    if (node.kind === 'missing') return unknown();
    const meaning = this.names.meaningOf(node);
    if (meaning.kind === 'symbol') return this.symbol(meaning);
    return meaning.kind === 'variable' ? this.variable(node, meaning) : unknown();
  }

  /** Symbol: it has any instance of its declared type. */
  private symbol(symbol: DeclaredSymbol): Type {
    return this.policy.symbol?.(symbol) ?? instanceOfSymbol(symbol);
  }

  /** Variable: it has the type that is assumed of it. */
  private variable(name: Name, variable: Variable): Type {
    const type = this.policy.variable(variable);
    this.assumptions.push({ name, variable, type });
    return type;
  }

  /** Ap: from `f : σ -> τ` and `e : σ` follows `f e : τ`. */
  private application(callee: Span, calleeType: Type, argument: TermNode): Type {
    this.infer(argument);
    if (resolve(calleeType).kind === 'variable') {
      const part = resolve(calleeType).name === unknownName ? unknown : fresh;
      this.unifier.unify(calleeType, arrow(part(), part()));
    }
    const { kind, parts } = resolve(calleeType);
    if (kind !== 'arrow') {
      this.failures.set(argument, notAFunction(this.names, this.letters, callee, calleeType, argument));
      return unknown();
    }
    this.expect(argument, parts[0], callee, 'needs');
    return parts[1];
  }

  private call({ callee, args, start }: Call): Type {
    let type = this.infer(callee);
    let { end } = callee;
    for (const argument of args) {
      type = this.application({ start, end }, type, argument);
      this.applied.set(argument, type);
      end = argument.end;
    }
    // An argument may have been left out, so the result of a call that failed says nothing.
    return args.some((argument) => this.failures.has(argument)) ? unknown() : type;
  }
}

/** With more uses of one variable than this, looking for an equal assumption is not worth its quadratic time. */
const mostCompared = 50;

/** A basis is a set, so equal assumptions count once. */
export function* basisOf(assumptions: readonly Assumption[]): Generator<Assumption, void, void> {
  const seen = new Map<Variable, Type[]>();
  for (const assumption of assumptions) {
    const { variable, type } = assumption;
    const types = seen.get(variable) ?? [];
    if (types.some((other) => resolve(other) === resolve(type) || sameScheme(other, type))) continue;
    if (types.length < mostCompared) seen.set(variable, [...types, type]);
    yield assumption;
  }
}
