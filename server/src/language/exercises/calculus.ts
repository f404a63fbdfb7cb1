/** What a system tells `#derive`: its judgements and its rules. */
import type { Diagnostic } from '../../core/diagnostic';
import type { RuleNote, TreeView } from '../../core/reasoning';
import { freeNames, hasHole, sameTree, type Tree } from '../derivation/tree';
import type { Step } from './step';

/** `x : τ`, `X :: K`, or `X :: K = T`. */
export interface Entry<T> {
  readonly name: string;
  readonly type: T;
  readonly definition?: T;
}

export interface Judgement<T> {
  /** Of two assumptions about one name, the later counts. */
  readonly context: ReadonlyMap<string, Entry<T>>;
  readonly subject: T;
  /** A term has a type, and a type has a kind or is equivalent to another. */
  readonly relation: ':' | '::' | '≡';
  readonly type: T;
}

export interface Rule<T extends Tree> {
  readonly note: RuleNote;
  /** What its conclusion is about, as in "`Abs` is the rule for a function". */
  readonly about: string;
  fits(goal: Judgement<T>): boolean;
  /** For a rule that fits many terms: whether completion should offer it. */
  isOffered?(goal: Judgement<T>): boolean;
  /** Asks the step for each premise in turn, and fails it if a side condition does not hold. */
  apply(step: Step<T>): void;
}

export interface Calculus<T extends Tree> {
  readonly rules: ReadonlyMap<string, Rule<T>>;
  /** For a line that needs no rule: the type of a name, with no `|-`, or an equivalence. */
  readonly sideCondition?: Rule<T>;
  readonly symbols?: TreeView['symbols'];
  /** A hole equals anything. */
  sameType(a: T, b: T): boolean;
  /** A sentence on two types that are not the same, if they are nearly so. */
  remarkOn?(a: T, b: T, goal: Judgement<T>): string | undefined;
  /** Throws `BadStep` for a judgement that no rule could conclude, such as one with an ill-kinded type. */
  checkForm?(goal: Judgement<T>): void;
  print(node: T): string;
  printEntry(entry: Entry<T>): string;
}

/** A calculus, with the way to it from the syntax of one item. Reading may throw `Unreadable` or `TooLarge`. */
export interface Reading<Assumption, Claim, T extends Tree> {
  readonly calculus: Calculus<T>;
  judgement(context: readonly Assumption[], claim: Claim): Judgement<T>;
}

/** The text has something that the exercise cannot be about, such as a type that does not exist. */
export class Unreadable extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.title);
  }
}

/** A line does not follow by its rule. It is thrown, but is no `Error`, since nothing needs its stack. */
export class BadStep {
  constructor(
    readonly message: string,
    /** The premise that does not suit the rule, if it is one. */
    readonly premise?: Judgement<Tree>,
  ) {}
}

export const hasHoles = ({ context, subject, type }: Judgement<Tree>): boolean =>
  [subject, type, ...[...context.values()].flatMap((entry) => [entry.type, entry.definition ?? []].flat())].some(
    hasHole,
  );

export function sameEntry<T extends Tree>(calculus: Calculus<T>, a: Entry<T>, b: Entry<T>): boolean {
  const sameDefinition =
    a.definition && b.definition ? sameTree(a.definition, b.definition) : a.definition === b.definition;
  return a === b || (sameDefinition && calculus.sameType(a.type, b.type));
}

/** The names that a judgement depends on: those in its term and its type, and in what it assumes of those. */
export function usedNames({ context, subject, type }: Judgement<Tree>): Set<string> {
  const names = freeNames(type, freeNames(subject));
  for (const name of names) {
    const entry = context.get(name);
    if (entry) freeNames(entry.definition ?? entry.type, freeNames(entry.type, names));
  }
  return names;
}
