/** Runs the engine on variations of an item, within a budget. */
import { TooLarge } from '../../../core/limits';
import { applyEdits, sameSpan, type Span, type TextEdit } from '../../../core/span';
import type { Item } from '../../../core/system';
import { Budget, type Work } from '../../../core/work';
import { Lexer } from '../../../language/syntax/lexer';
import { parsePhrase } from '../../../language/syntax/parse-phrases';
import { ParseFailure, Parser } from '../../../language/syntax/parser';
import type { Expr, ItemSyntax } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import { effort } from '../../../language/types/effort';
import { analyse, type Analysis } from '../analysis/analysis';
import { inferPhrase, type Inference } from '../analysis/inference';
import { itemLevel, type Options } from '../infer/state/checker';
import { Premise } from '../infer/state/premise';
import { isFailure, isTypeError, type Problem } from '../infer/state/problems';
import type { MlScope } from '../names/exports';
import { spanBefore } from './edits';
import { shapeOf } from './shapes';

/** A `hole` leaves an expression out. `detach` still checks it, but lets its surroundings take it for any type. */
export type Cuts = ReadonlyMap<Expr, 'hole' | 'detach'>;

/** The two sides of a cut. */
export interface Gap {
  readonly wanted: Type;
  /** None for a hole. */
  readonly found?: Type;
}

/**
 * Options that make the cuts. With `gaps`, it notes the types at each cut, and keeps any local `let` from generalising
 * the wanted one, so that the uses of the name can say what it is.
 */
export function cutting(cuts: Cuts, gaps?: Map<Expr, Gap>): Pick<Options, 'intercept'> {
  return {
    intercept(checker, expr, expected) {
      const cut = cuts.get(expr);
      // A format only has its type where one is expected, so it cannot be cut loose.
      if (!cut || (expr.kind === 'constant' && shapeOf(expected?.type) === 'format6')) return undefined;
      const close = (found?: Type): Type => {
        const wanted = checker.fresh(gaps ? itemLevel : checker.level);
        gaps?.set(expr, { wanted, found });
        return wanted;
      };
      return cut === 'hole' ? close() : new Premise({ ...expr }, undefined, close);
    },
  };
}

export function placeOf(problem: Problem): Span {
  if (problem.kind === 'plain') return problem.diagnostic;
  if (problem.kind === 'unbound') return problem.name;
  return problem.kind === 'not-a-function' ? problem.callee : problem.node;
}

/** The same error has the same key in every run on one tree. */
export function keyOf(problem: Problem): number {
  const { start, end } = placeOf(problem);
  return start * 2 ** 26 + end;
}

export const typeErrorsOf = ({ checker }: Inference): Problem[] => checker.problems.filter(isTypeError);

export const errorKeysOf = (inference: Inference): Set<number> => new Set(typeErrorsOf(inference).map(keyOf));

export const failuresOf = ({ checker }: Inference): Problem[] => checker.problems.filter(isFailure);

/** The item with another text, if that is one phrase. */
export function reparsed(item: Item<ItemSyntax>, text: string): Item<ItemSyntax> | undefined {
  const lexer = new Lexer(text, 0);
  const parser = new Parser(lexer);
  try {
    const { phrase, separators } = parsePhrase(parser, true, item.enclosure);
    if (parser.token.kind !== 'end-of-file' || parser.errors.length > 0) return undefined;
    const { first, enclosure } = item;
    return { text, syntax: { phrase, separators, comments: lexer.comments }, errors: [], first, enclosure };
  } catch (thrown) {
    if (thrown instanceof ParseFailure) return undefined;
    throw thrown;
  }
}

/** The steps that each stage of the search may take. A ten-line function needs about a tenth of them. */
export const stageSteps = 40_000;

const stepsBetweenYields = 3000;
/** A run may work much harder than the item's own did. That is charged in lumps, as loading the library adds a little. */
const effortPerLump = 50_000;

export class Trials {
  /** The item as it is. */
  readonly base: Analysis;
  /** The steps of one run: one for every few characters, and for every few nodes of types that it visits. */
  readonly cost: number;
  private budget = new Budget(0);
  private unyielded = 0;

  constructor(
    readonly item: Item<ItemSyntax>,
    readonly scope: MlScope,
    readonly options: Options,
  ) {
    const before = effort.steps;
    this.base = analyse(item, scope, options);
    const { start, end } = item.syntax.phrase;
    this.cost = Math.ceil((end - start) / 6 + (effort.steps - before) / 16) + 10;
  }

  /** Starts a stage of the search, which may take this many steps. */
  allow(steps: number): void {
    this.budget = new Budget(steps);
  }

  get exhausted(): boolean {
    return this.budget.spent + this.cost > this.budget.limit;
  }

  /** None if the budget has run out, as for all the runs below. */
  run(options: Partial<Options>, phrase = this.item.syntax.phrase, scope = this.scope): Work<Inference | undefined> {
    return this.attempt(() => inferPhrase(phrase, scope, { ...this.options, quiet: true, ...options }));
  }

  analyse(options: Partial<Options>): Work<Analysis | undefined> {
    return this.attempt(() =>
      analyse(this.item, this.scope, { ...this.options, quiet: true, patient: true, ...options }),
    );
  }

  /** What the edits do to the item's errors, if it still parses. */
  *edited(edits: readonly TextEdit[]): Work<Edited | undefined> {
    const text = applyEdits(this.item.text, edits);
    const item = yield* this.attempt(() => reparsed(this.item, text));
    const inference = item && (yield* this.run({ quiet: false }, item.syntax.phrase));
    if (!inference) return undefined;

    // Edits move errors about, so an old one is known by where it was, or else by the code under it.
    const removed = failuresOf(this.base.inference);
    const left = failuresOf(inference).map(placeOf);
    const added = left.filter((place) => {
      const [before, code] = [spanBefore(edits, place), text.slice(place.start, place.end)];
      const hasCode = ({ start, end }: Span): boolean => this.item.text.slice(start, end) === code;
      let index = removed.findIndex((old) => sameSpan(placeOf(old), before));
      if (index < 0) index = removed.findIndex((old) => hasCode(placeOf(old)));
      return index < 0 || removed.splice(index, 1).length === 0;
    });
    const inOriginal = (places: readonly Span[]): Span[] => places.map((place) => spanBefore(edits, place));
    return { item, inference, removed, left: inOriginal(left), added: inOriginal(added) };
  }

  private *attempt<Result>(work: () => Result): Work<Result | undefined> {
    if (this.exhausted) return undefined;
    if ((this.unyielded += this.cost) > stepsBetweenYields) {
      this.unyielded = 0;
      yield;
    }
    const before = effort.steps;
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof TooLarge)) throw thrown;
      return undefined;
    } finally {
      this.budget.spend(this.cost + Math.floor((effort.steps - before) / effortPerLump) * (effortPerLump / 16));
    }
  }
}

export interface Edited {
  readonly item: Item<ItemSyntax>;
  readonly inference: Inference;
  /** The errors that are gone. */
  readonly removed: readonly Problem[];
  /** The places of the errors that it has now, as they are in the original text. */
  readonly left: readonly Span[];
  /** Those of them that are new. */
  readonly added: readonly Span[];
}

const discardsIn = ({ checker }: Inference): number =>
  checker.problems.filter(({ kind }) => kind === 'discarded').length;

/** Whether the edits remove an error and add none. To throw away a value that was the error is no way to remove it. */
export const isImprovement = ({ removed, added, inference }: Edited, { base }: Trials): boolean =>
  removed.length > 0 && added.length === 0 && discardsIn(inference) <= discardsIn(base.inference);
