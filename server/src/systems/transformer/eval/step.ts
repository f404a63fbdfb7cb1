/** One step of a transformer (the paper's 3.2): split the expression into head, body and tail, and replace the body. */
import type { Budget } from '../../../core/work';
import type { Rule } from '../infer/exports';
import { Chart, isSubtype, type Phrase } from '../types/chart';
import { isVariable, variablesOf, type Nonterminal, type Variable, type Word } from '../types/grammar';
import { isLoneVariable, substitute, Unifier, type Substitution } from '../types/unify';

/** The paper's `t if s`: what is left to evaluate, and the values that the query's variables have been given. */
export interface Goal {
  readonly word: Word;
  readonly values: readonly Word[];
}

export interface Branch {
  readonly rule: Rule;
  readonly goal: Goal;
}

/** Equal for two goals that differ only in the names of their variables. */
export function keyOfGoal({ word, values }: Goal): string {
  const numbers = new Map<Variable, number>();
  const spell = (symbol: string | Variable): string =>
    isVariable(symbol)
      ? ` ${numbers.get(symbol) ?? numbers.set(symbol, numbers.size).size - 1}${symbol.type.name} `
      : symbol;
  return [word, ...values].map((part) => part.map(spell).join('')).join('\n');
}

export class Transformer {
  private births = 0;
  private readonly unifier: Unifier;
  /** The left sides that are of each type. Their variables are their own, and never get into a goal. */
  private readonly leftSides = new Map<Nonterminal, { readonly rule: Rule; readonly left: Phrase }[]>();
  private readonly subtypes = new Map<string, boolean>();
  private readonly rules: readonly Rule[];

  constructor(
    rules: readonly Rule[],
    private readonly budget: Budget,
  ) {
    this.unifier = new Unifier(budget);
    this.rules = rules.map(({ label, left, right }) => {
      const own = this.renaming(variablesOf([...left, ...right]), () => Infinity);
      return { label, left: substitute(left, own, budget), right: substitute(right, own, budget) };
    });
  }

  /** A branch for every rule that applies to the first body that has one. None if the expression is a result. */
  step(goal: Goal, whole: Phrase): { body: Phrase; branches: Branch[] } | undefined {
    const bodies = whole.chart.phrasesIn(whole).filter((body) => !isLoneVariable(body));
    // The shortest head, then the longest body.
    bodies.sort((a, b) => a.start - b.start || b.end - a.end);
    for (let first = 0, last = 1; first < bodies.length; first = last++) {
      while (bodies[last]?.start === bodies[first].start && bodies[last].end === bodies[first].end) last++;
      for (const body of this.largerTypesFirst(bodies.slice(first, last))) {
        const branches = this.branchesAt(body, goal);
        if (branches.length > 0) return { body, branches };
      }
    }
    return undefined;
  }

  private largerTypesFirst(bodies: Phrase[]): Phrase[] {
    const containers = ({ type }: Phrase): number => bodies.filter((other) => this.isSubtype(type, other.type)).length;
    return bodies.length === 1 ? bodies : bodies.toSorted((a, b) => containers(a) - containers(b));
  }

  private isSubtype(inner: Nonterminal, outer: Nonterminal): boolean {
    const key = `${inner.name} ${outer.name}`;
    this.budget.charge();
    if (!this.subtypes.has(key)) this.subtypes.set(key, isSubtype(inner, outer, this.budget));
    return this.subtypes.get(key)!;
  }

  private branchesAt(body: Phrase, { word, values }: Goal): Branch[] {
    const branches = new Map<string, Branch>();
    for (const { rule, left } of this.leftSidesOf(body.type)) {
      for (const unifier of this.unifier.all([left], [body])) {
        const replaced = [...word.slice(0, body.start), ...rule.right, ...word.slice(body.end)];
        const parts = [replaced, ...values].map((part) => substitute(part, unifier, this.budget));
        const leftOver = variablesOf(parts.flat()).filter(({ birth }) => birth === Infinity);
        const fresh = this.renaming(leftOver, () => ++this.births);
        const [next, ...given] = parts.map((part) => substitute(part, fresh, this.budget));
        const goal = { word: next, values: given };
        branches.set(`${rule.label} ${keyOfGoal(goal)}`, { rule, goal });
      }
    }
    return [...branches.values()];
  }

  private leftSidesOf(type: Nonterminal): readonly { readonly rule: Rule; readonly left: Phrase }[] {
    if (!this.leftSides.has(type)) {
      const parsed = this.rules.flatMap((rule) => {
        const left = new Chart(rule.left, [type], this.budget).phrase(type);
        return left ? { rule, left } : [];
      });
      this.leftSides.set(type, parsed);
    }
    return this.leftSides.get(type)!;
  }

  private renaming(variables: readonly Variable[], birth: () => number): Substitution {
    return new Map(variables.map((old) => [old, [{ ...old, birth: birth() }]]));
  }
}
