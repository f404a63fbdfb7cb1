/** One step of narrowing: rewriting that may also choose values for a term's variables, where a rule needs them. */
import { limits, TooLarge } from '../../../core/limits';
import type { Budget } from '../../../core/work';
import { partOf, plug, positionsIn, samePosition, type Position } from '../terms/position';
import { rulesFor, type Rule, type RuleBook } from '../terms/rule';
import { applyUnifier, arityOf, equal, headOf, sameSymbol, substitute, variable } from '../terms/term';
import type { Bindings, Term } from '../terms/term';
import { match, unify, type Equation } from '../terms/unify';

export interface NarrowingStep {
  readonly rule: Rule;
  readonly unifier: Bindings;
  /** The new term, once the unifier has been applied to it. */
  readonly result: Term;
}

/** A rule that does not clash with a call. */
interface Attempt {
  readonly rule: Rule;
  readonly redex: Position;
  /** New variables for the rule's own. */
  readonly renaming: Bindings;
  /** The inner calls that must be narrowed before the rule can apply. */
  readonly needs: readonly Position[];
  /** What the rest of the left side asks of the variables. */
  readonly unifier: Bindings;
}

export class Narrower {
  private births = 0;
  private depth = 0;
  private readonly known = new Map<Term, readonly NarrowingStep[]>();

  constructor(
    private readonly book: RuleBook,
    private readonly budget: Budget,
  ) {}

  /** The steps of the leftmost outermost call: none if the term is a value, and `stuck` if no rule can ever apply. */
  stepsOf(term: Term): readonly NarrowingStep[] | { readonly stuck: Term } {
    this.known.clear();
    const call = this.find({ term }, (part) => this.canStep(part) || this.mustStep(part));
    if (!call) return [];
    return this.canStep(call.term) ? this.stepsInside(call) : { stuck: call.term };
  }

  private canStep(term: Term): boolean {
    return this.stepsOfCall(term).length > 0;
  }

  /** Whether it is a function with enough arguments for one of its rules, and so not a value. */
  private mustStep(term: Term): boolean {
    const head = headOf(term);
    if (head.kind === 'variable') return false;
    return this.book.rulesOf(head).some(({ left }) => arityOf(left) <= arityOf(term)) && !this.book.isMatchedOn(head);
  }

  private find(start: Position, isWanted: (term: Term) => boolean): Position | undefined {
    for (const position of positionsIn(start, this.budget)) if (isWanted(position.term)) return position;
    return undefined;
  }

  private stepsInside(position: Position, chosen?: Bindings): NarrowingStep[] {
    const call = chosen ? applyUnifier(position.term, chosen, this.budget) : position.term;
    return this.stepsOfCall(call).map(({ rule, unifier, result }) => ({
      rule,
      unifier: chosen ? new Map([...chosen, ...unifier]) : unifier,
      result: plug(position, result, this.budget),
    }));
  }

  /** The steps that apply a rule of the term's head, or that work towards one. */
  private stepsOfCall(term: Term): readonly NarrowingStep[] {
    const rules = rulesFor(term, this.book);
    if (rules.length === 0) return [];
    let steps = this.known.get(term);
    if (!steps) {
      if (++this.depth > limits.nesting) throw new TooLarge(`calls are nested more than ${limits.nesting} deep`);
      const attempts = rules.flatMap((rule) => this.attempt(rule, term) ?? []);
      this.known.set(term, (steps = this.stepsOfAttempts(term, attempts)));
      this.depth--;
    }
    return steps;
  }

  private stepsOfAttempts(call: Term, attempts: readonly Attempt[]): readonly NarrowingStep[] {
    const isNeededByAll = (position: Position): boolean =>
      attempts.every(({ needs }) => needs.some((need) => (this.budget.charge(), samePosition(need, position))));
    const needed = attempts[0]?.needs.find(isNeededByAll);
    if (needed) return this.stepsInside(needed);

    // An inner call is narrowed only for the values that its rule asks for, or other rules would answer twice.
    const covered: { readonly need: Position; readonly instance: Term }[] = [];
    return attempts.flatMap(({ rule, redex, renaming, needs: [need], unifier }) => {
      if (!need)
        return { rule, unifier, result: plug(redex, substitute(rule.right, renaming, this.budget), this.budget) };
      const instance = applyUnifier(call, unifier, this.budget);
      if (covered.some((other) => match(other.instance, instance, this.budget) && samePosition(other.need, need)))
        return [];
      covered.push({ need, instance });
      return this.stepsInside(need, unifier);
    });
  }

  private attempt(rule: Rule, call: Term): Attempt | undefined {
    this.budget.charge();
    if (arityOf(rule.left) > arityOf(call)) return undefined;
    let redex: Position = { term: call };
    for (; arityOf(redex.term) > arityOf(rule.left); this.budget.charge()) redex = partOf(redex, 'fn');
    const renaming = new Map(rule.variables.map((old) => [old, variable(old.name, ++this.births)]));
    const needs: Position[] = [];
    const equations: Equation[] = [];
    if (!this.fit(substitute(rule.left, renaming, this.budget), redex, needs, equations)) return undefined;
    const unifier = unify(equations, this.budget);
    return unifier && { rule, redex, renaming, needs, unifier };
  }

  /** Lays a left side over a call, noting the inner calls in its way and what its variables equal. False on a clash. */
  private fit(left: Term, redex: Position, needs: Position[], equations: Equation[]): boolean {
    const firstUses = new Map<Term, Position>();
    const todo: [Term, Position][] = [[left, redex]];
    for (let next = todo.pop(); next; next = todo.pop()) {
      this.budget.charge();
      const [pattern, position] = next;
      const { term } = position;
      const firstUse = firstUses.get(pattern);
      if (firstUse) {
        if (!this.compare(firstUse, position, needs, equations)) return false;
      } else if (pattern.kind === 'variable' || term.kind === 'variable') {
        if (pattern.kind === 'variable') firstUses.set(pattern, position);
        equations.push([pattern, term]);
      } else if (!this.isSameCall(pattern, term) && this.canStep(term)) {
        needs.push(position);
      } else if (pattern.kind === 'application' && term.kind === 'application') {
        todo.push([pattern.argument, partOf(position, 'argument')], [pattern.fn, partOf(position, 'fn')]);
      } else if (!sameSymbol(pattern, term)) {
        return false;
      }
    }
    return true;
  }

  /** A left side may spell out a call, as its root does and as `not (not x)` does again. */
  private isSameCall(pattern: Term, term: Term): boolean {
    return sameSymbol(headOf(pattern), headOf(term)) && arityOf(pattern) === arityOf(term);
  }

  /** As `fit`, for the two subterms under a repeated variable. A variable only takes a value that has no call left. */
  private compare(first: Position, second: Position, needs: Position[], equations: Equation[]): boolean {
    const todo = [[first, second]];
    for (let next = todo.pop(); next; next = todo.pop()) {
      const [a, b] = next;
      if (equal(a.term, b.term, this.budget)) continue;
      const hasVariable = a.term.kind === 'variable' || b.term.kind === 'variable';
      const call = hasVariable
        ? this.find(a.term.kind === 'variable' ? b : a, (part) => this.canStep(part))
        : next.find(({ term }) => this.canStep(term));
      if (call) needs.push(call);
      else if (hasVariable) equations.push([a.term, b.term]);
      else if (a.term.kind !== 'application' || b.term.kind !== 'application') return false;
      else todo.push([partOf(a, 'argument'), partOf(b, 'argument')], [partOf(a, 'fn'), partOf(b, 'fn')]);
    }
    return true;
  }
}
