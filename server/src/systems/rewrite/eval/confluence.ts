/** Knuth and Bendix's test: two rules can only disagree where their left sides overlap. */
import { Budget, type Work } from '../../../core/work';
import { plug, positionsIn } from '../terms/position';
import { rulesFor, type Rule, type RuleBook } from '../terms/rule';
import { applyUnifier, arityOf, substitute, variable, type Term } from '../terms/term';
import { unify } from '../terms/unify';
import { areEqual, distinct, meet } from './fair';
import { normalise } from './reduce';
import { asFarAsPossible } from './reducts';

const mostVisits = 5_000_000;
const visitsPerPair = 100_000;
const stepsPerSide = 2_000;

/** The most general term in which `inner` applies within the left side of `outer`, and what each makes of it. */
export interface CriticalPair {
  readonly outer: Rule;
  readonly inner: Rule;
  readonly peak: Term;
  readonly sides: readonly [Term, Term];
}

export type Fate =
  | { readonly kind: 'trivial' }
  | { readonly kind: 'joins'; readonly common: Term }
  | { readonly kind: 'two normal forms'; readonly normalForms: readonly Term[] }
  | { readonly kind: 'unknown' };

export interface Confluence {
  readonly verdict: 'yes' | 'no' | 'locally confluent' | 'undecided';
  /** If there is a pair that settles the verdict or prevents one, it is the last. */
  readonly pairs: readonly (CriticalPair & { readonly fate: Fate })[];
  /** Whether every critical pair was looked at. */
  readonly isComplete: boolean;
}

/** The overlaps of a rule with every rule, itself included. Two rules that overlap at the root count once. */
function* criticalPairs(outer: Rule, book: RuleBook, budget: Budget): Generator<CriticalPair | undefined, void, void> {
  for (const at of positionsIn({ term: outer.left }, budget)) {
    for (const inner of rulesFor(at.term, book)) {
      if (inner === outer && !at.up) break;
      budget.charge(1 + inner.variables.length);
      if (arityOf(inner.left) !== arityOf(at.term)) continue;
      const renaming = new Map(inner.variables.map((old) => [old, variable(old.name, 1)]));
      const unifier = unify([[substitute(inner.left, renaming, budget), at.term]], budget);
      if (!unifier) {
        yield undefined;
        continue;
      }
      const inside = plug(at, substitute(inner.right, renaming, budget), budget);
      const [peak, left, right] = [outer.left, outer.right, inside].map((term) => applyUnifier(term, unifier, budget));
      yield { outer, inner, peak, sides: [left, right] };
    }
  }
}

function* fateOf({ sides }: CriticalPair, book: RuleBook, budget: Budget): Work<Fate> {
  if (areEqual(...sides)) return { kind: 'trivial' };
  const meeting = yield* meet(...sides, book, budget.part(visitsPerPair), true);
  const found = [...meeting.normalForms];
  let { common } = meeting;
  if (!meeting.isComplete && found.length < 2) {
    // A long reduction is beyond a search that takes every step.
    budget.charge(stepsPerSide);
    const ends = [yield* normalise(sides[0], book, stepsPerSide), yield* normalise(sides[1], book, stepsPerSide)];
    const reached = ends.flatMap((end) => (end.kind === 'normal' ? end.term : []));
    found.push(...reached);
    if (reached.length === 2) common ??= reached[0];
  }
  const normalForms = distinct(found);
  if (normalForms.length > 1) return { kind: 'two normal forms', normalForms };
  return common ? { kind: 'joins', common } : { kind: 'unknown' };
}

export const refutes = ({ kind }: Fate): boolean => kind === 'two normal forms';

export const isLeftLinear = ({ sight }: Rule): boolean => sight !== Infinity;

export function* testConfluence(rules: readonly Rule[], book: RuleBook): Work<Confluence> {
  const budget = new Budget(mostVisits);
  const pairs: (CriticalPair & { fate: Fate })[] = [];

  function* examineAll(): Work<boolean> {
    for (const rule of rules) {
      for (const pair of criticalPairs(rule, book, budget)) {
        if (pair) pairs.push({ ...pair, fate: yield* fateOf(pair, book, budget) });
        if (pair && refutes(pairs.at(-1)!.fate)) return false;
        if (budget.shouldPause(2_000)) yield;
      }
    }
    return true;
  }

  const isComplete = (yield* asFarAsPossible(examineAll())) ?? false;
  const fates = new Set(pairs.map(({ fate }) => fate.kind));
  const verdict = pairs.some(({ fate }) => refutes(fate))
    ? 'no'
    : !isComplete || fates.has('unknown')
      ? 'undecided'
      : !fates.has('joins') && rules.every(isLeftLinear)
        ? 'yes'
        : 'locally confluent';
  return { verdict, pairs, isComplete };
}
