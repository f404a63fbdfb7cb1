/** Proposes repairs at the places that take part in an error, and keeps those that work. */
import { applyEdits, type TextEdit } from '../../../../core/span';
import type { Item } from '../../../../core/system';
import type { Work } from '../../../../core/work';
import type { ItemSyntax } from '../../../../language/syntax/tree';
import type { Inference } from '../../analysis/inference';
import type { Options } from '../../infer/state/checker';
import type { Survey } from '../evidence';
import type { Site } from '../sites';
import { errorTexts, type Trials } from '../trials';
import { incompleteTuple, missingSeparator, swappedArguments, wrongSeparator, wrongTupling } from './calls';
import * as grouping from './grouping';
import { anotherArgument, anotherCall, anotherName, fewerParts, missingArgument, otherParameters } from './guesses';
import { missingOperator, wrongArithmetic, wrongCons, wrongOperator } from './operators';
import { Place, type Proposer, type Repair } from './repair';
import { missingElse, missingRec, wrongListPattern } from './structure';
import { extraDereference, missingConversion, missingUnit, wrongBrackets, wrongIndexing, wrongLiteral } from './values';

const anyOf = (...proposers: Proposer[]): Proposer =>
  function* (place) {
    for (const propose of proposers) yield* propose(place);
  };

/** The known mistakes. Of two that explain an error equally well, the earlier is named. */
export const patternsAt = anyOf(
  missingRec,
  grouping.swallowedCases,
  wrongArithmetic,
  wrongOperator,
  wrongSeparator,
  wrongListPattern,
  wrongIndexing,
  wrongLiteral,
  missingUnit,
  missingElse,
  wrongTupling,
  grouping.missingParentheses,
  grouping.looseArgument,
  grouping.looseOperand,
  grouping.misplacedParentheses,
  grouping.swallowedComma,
  wrongCons,
  missingSeparator,
  missingOperator,
  incompleteTuple,
  missingArgument,
  swappedArguments,
  extraDereference,
  missingConversion,
  wrongBrackets,
);

const guesses = anyOf(anotherName, anotherArgument, fewerParts, anotherCall, otherParameters);

export const guessesAt: Proposer = (place) => [...guesses(place)].map((repair) => ({ isGuess: true, ...repair }));

/** A repair that removes an error and adds none. */
export interface Mend extends Repair {
  readonly site: Site;
  /** How many errors it removes, and how many stay. */
  readonly gain: number;
  readonly left: number;
  readonly inference: Inference;
}

function keepsComments({ text, syntax }: Item<ItemSyntax>, edits: readonly TextEdit[]): boolean {
  return syntax.comments.every(
    ({ start, end }) =>
      !edits.some((edit) => edit.start < end && start < edit.end) ||
      edits.some((edit) => edit.text.includes(text.slice(start, end))),
  );
}

export function* tryRepair(
  trials: Trials,
  site: Site,
  repair: Repair,
  options?: Partial<Options>,
): Work<Mend | undefined> {
  const { item, base } = trials;
  const after = keepsComments(item, repair.edits) ? yield* trials.edited(repair.edits, options) : undefined;
  if (!after) return undefined;
  const [gain, left] = [base.inference.checker.failures - after.errors.length, after.errors.length];
  if (gain <= 0) return undefined;
  const old = new Set(left > 0 ? errorTexts(base.inference, item.text) : []);
  const isClean = after.errors.every((text) => old.has(text));
  return isClean ? { ...repair, site, gain, left, inference: after.inference } : undefined;
}

/** Each proposer has its turn at every place before the next starts, in case the budget runs out. */
export function* tryRepairs(
  { trials, probes }: Survey,
  proposers: readonly Proposer[],
  options?: Partial<Options>,
): Work<Mend[]> {
  const places = [...probes].flatMap(([site, { detach }]) => (detach ? [new Place(site, probes, trials.base)] : []));
  const mends: Mend[] = [];
  const tried = new Set<string>();
  for (const propose of proposers) {
    for (const place of places) {
      for (const repair of propose(place)) {
        if (trials.exhausted) return mends;
        const result = applyEdits(trials.item.text, repair.edits);
        const mend = tried.has(result) ? undefined : yield* tryRepair(trials, place.site, repair, options);
        tried.add(result);
        if (mend) mends.push(mend);
      }
    }
  }
  return mends;
}
