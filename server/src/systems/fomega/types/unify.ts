import type { Budget } from '../../../core/work';
import { descend } from './budget';
import { lowerKind, resolveKind, unknownsOfKind, type Kind, type KindUnknown } from './kind';
import { forEachPart, freeNames, open, resolve, substitute } from './substitute';
import { binds, pairedParts, partsOf, unknown, variable } from './type';
import type { Binder, Cell, Type, Unknown, Variable } from './type';

/** Why two types do not unify. The caller knows where they came from, and words the error. */
export type Clash =
  | { readonly reason: 'mismatch'; readonly left: Type; readonly right: Type }
  | { readonly reason: 'infinite-type'; readonly unknown: Unknown; readonly type: Type }
  | { readonly reason: 'escape'; readonly variable: Variable };

export type KindClash = 'mismatch' | 'infinite';

/** One step of unification, told just before it is taken. */
export type UnifyStep = { readonly depth: number } & (
  | { readonly rule: 'equal' | 'solve' | 'binders' | 'decompose'; readonly types: readonly [Type, Type] }
  | { readonly rule: 'equal' | 'solve' | 'decompose'; readonly kinds: readonly [Kind, Kind] }
);

export interface Listener {
  onGuess?(): void;
  onStep?(step: UnifyStep): void;
}

/**
 * β-unification. A failed attempt solves nothing. After `[Nat]` has replaced `X`, an unknown that must equal `Nat` could
 * be either. It is then taken not to mention `X`, as in the paper, and `onGuess` is told.
 */
export function unify(left: Type, right: Type, budget: Budget, listener?: Listener): Clash | undefined {
  const attempt = new Attempt(budget, listener);
  return attempt.undoneIf(attempt.types(left, right));
}

/** Tries, and solves nothing. */
export function unifiable(left: Type, right: Type, budget: Budget): boolean {
  const attempt = new Attempt(budget);
  const clash = attempt.types(left, right);
  attempt.undoneIf(true);
  return !clash;
}

export function unifyKinds(left: Kind, right: Kind, budget: Budget, listener?: Listener): KindClash | undefined {
  const attempt = new Attempt(budget, listener);
  return attempt.undoneIf(attempt.kinds(left, right));
}

/** Notes that an error is why the type's unknowns may stay unsolved. */
export function excuse(type: Type, budget: Budget): void {
  forEachPart(type, budget, (part) => {
    if (part.tag === 'unknown') part.cell.excused = true;
  });
}

function firstClash<Part>(parts: readonly Part[], attempt: (part: Part) => Clash | undefined): Clash | undefined {
  for (const part of parts) {
    const clash = attempt(part);
    if (clash) return clash;
  }
  return undefined;
}

const ruleFor = (left: Type | Kind, right: Type | Kind): 'equal' | 'solve' | 'decompose' =>
  left === right ? 'equal' : left.tag === 'unknown' || right.tag === 'unknown' ? 'solve' : 'decompose';

class Attempt {
  private readonly solved: (Cell | KindUnknown)[] = [];
  private depth = 0;

  constructor(
    private readonly budget: Budget,
    private readonly listener: Listener = {},
  ) {}

  undoneIf<Failure>(failure: Failure | undefined): Failure | undefined {
    if (failure) for (const cell of this.solved) cell.solution = undefined;
    return failure;
  }

  kinds(leftKind: Kind, rightKind: Kind): KindClash | undefined {
    const left = resolveKind(leftKind);
    const right = resolveKind(rightKind);
    this.listener.onStep?.({ rule: ruleFor(left, right), kinds: [left, right], depth: this.depth });
    if (left === right) return undefined;
    if (left.tag === 'unknown') return this.solveKind(left, right);
    if (right.tag === 'unknown') return this.solveKind(right, left);
    if (left.tag !== 'arrow' || right.tag !== 'arrow') return 'mismatch';
    return this.inParts(() => this.kinds(left.from, right.from) ?? this.kinds(left.to, right.to));
  }

  private inParts<Result>(work: () => Result): Result {
    this.depth++;
    const result = descend(this.budget, work);
    this.depth--;
    return result;
  }

  private solveKind(unknown: KindUnknown, kind: Kind): KindClash | undefined {
    if (unknownsOfKind(kind, this.budget).includes(unknown)) return 'infinite';
    lowerKind(kind, unknown.level, this.budget);
    unknown.solution = kind;
    this.solved.push(unknown);
    return undefined;
  }

  types(leftType: Type, rightType: Type): Clash | undefined {
    const left = resolve(leftType, this.budget);
    const right = resolve(rightType, this.budget);
    const areBinders = left !== right && left.tag === 'binder' && right.tag === 'binder';
    this.listener.onStep?.({
      rule: areBinders ? 'binders' : ruleFor(left, right),
      types: [left, right],
      depth: this.depth,
    });
    if (left === right) return undefined;
    if (left.tag === 'unknown' && right.tag === 'unknown') return this.unknowns(left, right);
    if (left.tag === 'unknown') return this.solve(left, right);
    if (right.tag === 'unknown') return this.solve(right, left);
    if (left.tag === 'faulty' || right.tag === 'faulty') {
      excuse(left.tag === 'faulty' ? right : left, this.budget);
      return undefined;
    }
    const pairs = left.tag === 'binder' && right.tag === 'binder' ? this.bodies(left, right) : pairedParts(left, right);
    if (!pairs) return { reason: 'mismatch', left, right };
    return this.inParts(() => firstClash(pairs, ([a, b]) => this.types(a, b)));
  }

  /** Two binders agree if their bodies do, for one new variable. */
  private bodies(left: Binder, right: Binder): [Type, Type][] | undefined {
    if (left.quantifier !== right.quantifier || this.inParts(() => this.kinds(left.variable.kind, right.variable.kind)))
      return undefined;
    const shared = variable(right.variable.name, right.variable.kind);
    return [[open(left, shared, this.budget), open(right, shared, this.budget)]];
  }

  private unknowns(left: Unknown, right: Unknown): Clash | undefined {
    if (left.cell === right.cell) {
      this.noteOperators(right);
      this.restrict(left, (argument, index) => this.agree(argument, right.given[index]));
      return undefined;
    }
    // Solving the one whose parameters stand for themselves loses no solutions.
    const preferRight = right.given === right.cell.parameters && left.given !== left.cell.parameters;
    return preferRight ? this.solve(right, left) : this.solve(left, right);
  }

  /** Unifies the types if they can be, and otherwise solves nothing. */
  private agree(left: Type, right: Type): boolean {
    return left === right || (unifiable(left, right, this.budget) && !this.types(left, right));
  }

  /** An operator may drop its argument, so beside one a parameter that is ruled out might have done no harm. */
  private noteOperators({ given }: Unknown): void {
    if (given.some((argument) => binds(argument, 'operator'))) this.listener.onGuess?.();
  }

  private solve(target: Unknown, type: Type): Clash | undefined {
    const { cell, given } = target;
    this.budget.charge(given.length);
    const parameterFor = new Map<Variable, Variable>();
    given.forEach((argument, index) => {
      if (argument.tag === 'variable' && !parameterFor.has(argument))
        parameterFor.set(argument, cell.parameters[index]);
    });
    const clash = this.admit(target, type, new Set(parameterFor.keys()));
    if (clash) return clash;
    if (parameterFor.size < given.length) this.listener.onGuess?.();
    this.assign(cell, given === cell.parameters ? type : substitute(type, { variables: parameterFor }, this.budget));
    return undefined;
  }

  /** The occurs check and the escape check. The unknowns inside the solution come under the target's limits. */
  private admit(target: Unknown, solution: Type, visible: Set<Variable>): Clash | undefined {
    const { budget } = this;
    const { cell } = target;
    const isVisible = (type: Type): boolean =>
      [...freeNames(type, budget)].every((name) => name.tag !== 'variable' || visible.has(name));
    const visit = (part: Type): Clash | undefined => descend(budget, () => check(resolve(part, budget)));
    const check = (part: Type): Clash | undefined => {
      if (part.tag === 'variable') return visible.has(part) ? undefined : { reason: 'escape', variable: part };
      if (part.tag === 'unknown') {
        if (part.cell === cell) return { reason: 'infinite-type', unknown: target, type: solution };
        part.cell.level = Math.min(part.cell.level, cell.level);
        part.cell.excused ||= cell.excused;
        this.restrict(part, isVisible);
      }
      if (part.tag !== 'binder') return firstClash(partsOf(part), visit);
      lowerKind(part.variable.kind, cell.level, budget);
      const wasVisible = visible.has(part.variable);
      visible.add(part.variable);
      const clash = visit(part.body);
      if (!wasVisible) visible.delete(part.variable);
      return clash;
    };
    return visit(solution);
  }

  /** Takes away the unknown's right to mention the parameters that fail the test. */
  private restrict(target: Unknown, keep: (argument: Type, index: number) => boolean): void {
    const { cell, given } = target;
    const kept = cell.parameters.filter((_, index) => keep(given[index], index));
    if (kept.length === given.length) return;
    this.noteOperators(target);
    const narrower = unknown(kept, cell.level);
    narrower.cell.excused = cell.excused;
    this.assign(cell, narrower);
  }

  private assign(cell: Cell, solution: Type): void {
    cell.solution = solution;
    this.solved.push(cell);
  }
}
