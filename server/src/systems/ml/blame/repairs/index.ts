/** Proposes repairs at the places that take part in an error, and keeps those that work. */
import { applyEdits, encloses, type TextEdit } from '../../../../core/span';
import type { Item } from '../../../../core/system';
import type { Work } from '../../../../core/work';
import type { ItemSyntax } from '../../../../language/syntax/tree';
import type { Inference } from '../../analysis/inference';
import type { Problem } from '../../infer/state/problems';
import { keptApart, wordsLost } from '../edits';
import { arityOf } from '../shapes';
import { isPunned, type Site } from '../sites';
import type { Survey } from '../survey';
import { isImprovement, type Edited, type Trials } from '../trials';
import { anotherArgument, missingArgument, rearrangedCall } from './arguments';
import { floatsThroughout, wholeOperands, wrongArithmetic } from './arithmetic';
import { incompleteTuple, missingSeparator, swappedArguments, wrongSeparator, wrongTupling } from './calls';
import { constructorAsFunction, looseConstructor, missingConstructor, wrongArity } from './constructors';
import { flippedFunction, missingFun, testAsOrder, wrongParameters } from './functions';
import * as grouping from './grouping';
import { anotherCall, anotherComponent, anotherName, anotherOperator } from './guesses';
import { elementAsTail, listAsElement } from './lists';
import { otherParameters } from './parameters';
import { otherParentheses } from './rebracketing';
import { missingRecursion } from './recursion';
import { fewerNames, fewerParts } from './removals';
import { wrongDirective, wrongFunction } from './library';
import { chainedComparison, missingOperator, negatedCall, wrongCons, wrongOperator, wrongSquare } from './operators';
import { Place, type Proposer, type Repair } from './repair';
import { missingDelay, missingReference, wrongAssignment, wrongDereference } from './state';
import { annotationOfParameter, missingElse, missingRec, wrongLet, wrongListPattern } from './structure';
import { missingConversion, missingField, missingUnit, wrongBrackets, wrongIndexing, wrongLiteral } from './values';

const anyOf = (...proposers: Proposer[]): Proposer =>
  function* (place) {
    for (const propose of proposers) yield* propose(place);
  };

/** The known mistakes. Of two that explain an error equally well, the earlier is named. */
export const patternsAt = anyOf(
  missingRec,
  wrongArithmetic,
  floatsThroughout,
  wholeOperands,
  negatedCall,
  wrongOperator,
  wrongAssignment,
  chainedComparison,
  looseConstructor,
  wrongArity,
  constructorAsFunction,
  wrongSeparator,
  wrongListPattern,
  wrongIndexing,
  wrongLiteral,
  missingUnit,
  missingElse,
  wrongTupling,
  wrongParameters,
  testAsOrder,
  missingFun,
  grouping.missingParentheses,
  grouping.looseArgument,
  grouping.looseOperand,
  grouping.misplacedParentheses,
  grouping.swallowedComma,
  missingConstructor,
  missingField,
  missingRecursion,
  wrongCons,
  listAsElement,
  wrongSquare,
  missingSeparator,
  missingOperator,
  incompleteTuple,
  missingArgument,
  swappedArguments,
  flippedFunction,
  wrongDereference,
  missingReference,
  missingDelay,
  wrongLet,
  wrongFunction,
  annotationOfParameter,
  wrongDirective,
  missingConversion,
  wrongBrackets,
);

const guesses = anyOf(
  otherParentheses,
  anotherName,
  anotherArgument,
  rearrangedCall,
  anotherOperator,
  elementAsTail,
  anotherComponent,
  anotherCall,
  otherParameters,
  fewerParts,
  fewerNames,
);

export const guessesAt: Proposer = (place) => [...guesses(place)].map((repair) => ({ isGuess: true, ...repair }));

/** A repair that removes an error and adds none. */
export interface Mend extends Repair {
  readonly site: Site;
  readonly removed: readonly Problem[];
  /** How many errors it removes, and how many stay. */
  readonly gain: number;
  readonly left: number;
  /** An error stays in the very expression that it changes. */
  readonly isPartial: boolean;
  /** How many of the author's names and literals it throws away. */
  readonly loss: number;
  readonly inference: Inference;
}

function keepsComments({ text, syntax }: Item<ItemSyntax>, edits: readonly TextEdit[]): boolean {
  return syntax.comments.every(
    ({ start, end }) =>
      !edits.some((edit) => edit.start < end && start < edit.end) ||
      edits.some((edit) => edit.text.includes(text.slice(start, end))),
  );
}

const mostSpreadings = 5;

/** Follows a repair through the errors that it brings to light. */
function* spreading(trials: Trials, { edits: own, spread }: Repair): Work<[TextEdit[], Edited | undefined]> {
  let edits = keptApart(trials.item.text, own);
  for (let round = 0; ; round++) {
    const after = keepsComments(trials.item, edits) ? yield* trials.edited(edits) : undefined;
    const more = spread && after && round < mostSpreadings ? after.added.flatMap(spread) : [];
    if (more.length === 0) return [edits, after];
    const all = new Map([...edits, ...more].map((edit) => [edit.start, edit]));
    if (all.size === edits.length) return [edits, after];
    edits = keptApart(trials.item.text, [...all.values()]);
  }
}

/** `let n = f 5 + 1` also has a type as `f (5 + 1)` if `f` takes two arguments, but then `n` is no number. */
function leavesCallOpen({ item: { syntax }, base }: Trials, after: Edited): boolean {
  const arity = ({ locals }: Inference): number => arityOf(locals.at(0)?.type);
  const isValue = syntax.phrase.kind === 'definition' && syntax.phrase.bindings[0].parameters.length === 0;
  return isValue && arity(base.inference) === 0 && arity(after.inference) > 0;
}

export function* tryRepair(trials: Trials, site: Site, repair: Repair): Work<Mend | undefined> {
  const { item } = trials;
  const [edits, after] = yield* spreading(trials, repair);
  if (!after || !isImprovement(after, trials) || (!repair.why && leavesCallOpen(trials, after))) return undefined;
  const { removed, left, inference } = after;
  const isPartial = left.some((place) => encloses(site.outer, place));
  const loss = Math.max(wordsLost(item.text, edits), 0) + (repair.hiddenLoss ?? 0);
  const title =
    repair.isWidespread || edits.length > repair.edits.length
      ? `${repair.title}, here and wherever that calls for it`
      : repair.title;
  return {
    ...repair,
    title,
    edits,
    site,
    removed,
    gain: removed.length,
    left: left.length,
    isPartial,
    loss,
    inference,
  };
}

/** Each proposer has its turn at every place before the next starts, in case the budget runs out. */
export function* tryRepairs({ trials, sites, probes }: Survey, proposers: readonly Proposer[]): Work<Mend[]> {
  const places = [...probes]
    .filter(([site, { detach }]) => detach && site.node.kind !== 'labelled' && !isPunned(site))
    .map(([site]) => new Place(site, probes, trials.base, sites));
  const mends: Mend[] = [];
  const tried = new Set<string>();
  for (const propose of proposers) {
    for (const place of places) {
      for (const repair of propose(place)) {
        if (trials.exhausted) return mends;
        const result = applyEdits(trials.item.text, repair.edits);
        const mend = tried.has(result) ? undefined : yield* tryRepair(trials, place.site, repair);
        tried.add(result);
        if (mend) mends.push(mend);
      }
    }
  }
  return mends;
}
