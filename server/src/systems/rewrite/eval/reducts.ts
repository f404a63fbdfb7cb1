/** Rewriting with no strategy: every step that a term can take, and every term that it can reach. */
import { TooLarge } from '../../../core/limits';
import type { Budget, Work } from '../../../core/work';
import { checkSize } from '../terms/limits';
import { plug, positionsIn, type Position } from '../terms/position';
import { rulesFor, type RuleBook } from '../terms/rule';
import { arityOf, sizeOf, substitute, type Term, type Variable } from '../terms/term';
import { match } from '../terms/unify';
import type { Redex } from './reduce';

export interface RewriteStep extends Redex {
  /** The whole term before the step. */
  readonly term: Term;
  readonly at: Position;
}

/** The steps at one position, in the order of the rules. */
export function stepsAt(term: Term, at: Position, book: RuleBook, budget: Budget): RewriteStep[] {
  return rulesFor(at.term, book).flatMap((rule) => {
    budget.charge();
    const bindings = arityOf(rule.left) === arityOf(at.term) ? match(rule.left, at.term, budget) : undefined;
    return bindings ? { term, at, rule, bindings } : [];
  });
}

/** Leftmost outermost first. */
export function* stepsOf(term: Term, book: RuleBook, budget: Budget): Generator<RewriteStep, void, void> {
  for (const at of positionsIn({ term }, budget)) yield* stepsAt(term, at, book, budget);
}

export function resultOf({ at, rule, bindings }: RewriteStep, budget: Budget): Term {
  const result = plug(at, substitute(rule.right, bindings, budget), budget);
  checkSize(sizeOf(result));
  return result;
}

/** Hash consing: gives equal terms one number, at a cost only for the nodes that it has not met. */
export class TermNumbers {
  private readonly ofNode = new Map<Term, number>();
  private readonly ofShape = new Map<string | Variable, number>();

  constructor(readonly budget: Budget) {}

  of(whole: Term): number {
    const { ofNode, ofShape } = this;
    for (const todo = [whole]; todo.length > 0;) {
      this.budget.charge();
      const term = todo.at(-1)!;
      const waiting =
        term.kind === 'application' ? [term.fn, term.argument].find((part) => !ofNode.has(part)) : undefined;
      if (waiting) {
        todo.push(waiting);
        continue;
      }
      const shape =
        term.kind === 'application'
          ? `${ofNode.get(term.fn)} ${ofNode.get(term.argument)}`
          : term.kind === 'symbol'
            ? term.id
            : term;
      if (!ofShape.has(shape)) ofShape.set(shape, ofShape.size);
      ofNode.set(todo.pop()!, ofShape.get(shape)!);
    }
    return ofNode.get(whole)!;
  }
}

export interface Reduct {
  readonly term: Term;
  readonly from?: { readonly reduct: Reduct; readonly step: RewriteStep };
}

export function stepsTo(reduct: Reduct): RewriteStep[] {
  const steps: RewriteStep[] = [];
  for (let { from } = reduct; from; from = from.reduct.from) steps.push(from.step);
  return steps.reverse();
}

/** The terms that one term rewrites to, found breadth first. */
export class Reducts {
  readonly byNumber = new Map<number, Reduct>();
  readonly normalForms: Reduct[] = [];
  private readonly found: Reduct[] = [];
  private explored = 0;

  constructor(
    private readonly start: Term,
    private readonly book: RuleBook,
    private readonly numbers: TermNumbers,
  ) {}

  /** Whether there are no more to find. */
  get isComplete(): boolean {
    return this.explored > 0 && this.explored === this.found.length;
  }

  /** Takes every step from the next term, and gives the numbers of the terms that are new. */
  explore(): number[] {
    const { budget } = this.numbers;
    const fresh = this.found.length === 0 ? this.add({ term: this.start }) : [];
    const reduct = this.found[this.explored];
    const steps = [...stepsOf(reduct.term, this.book, budget)];
    for (const step of steps) fresh.push(...this.add({ term: resultOf(step, budget), from: { reduct, step } }));
    if (steps.length === 0) this.normalForms.push(reduct);
    this.explored++;
    return fresh;
  }

  private add(reduct: Reduct): number[] {
    const number = this.numbers.of(reduct.term);
    if (this.byNumber.has(number)) return [];
    this.byNumber.set(number, reduct);
    this.found.push(reduct);
    return [number];
  }
}

/** Runs a search until it ends or its budget does. Either way, what it has found so far is true. */
export function* asFarAsPossible<Result>(search: Work<Result>): Work<Result | undefined> {
  try {
    return yield* search;
  } catch (thrown) {
    if (thrown instanceof TooLarge) return undefined;
    throw thrown;
  }
}

/** Explores both terms in turn until `isEnough`, and tells it of the first reduct that they have in common. */
export function* exploreBoth(
  sides: readonly [Reducts, Reducts],
  budget: Budget,
  isEnough: (common: Term | undefined) => boolean,
): Work<void> {
  let common: Term | undefined;
  while (!isEnough(common) && !sides.every((side) => side.isComplete)) {
    for (const [index, side] of sides.entries()) {
      for (const number of side.isComplete ? [] : side.explore())
        common ??= sides[1 - index].byNumber.get(number)?.term;
      if (isEnough(common)) return;
    }
    if (budget.shouldPause()) yield;
  }
}
