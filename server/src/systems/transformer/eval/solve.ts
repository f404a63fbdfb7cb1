import { TooLarge, withCommas } from '../../../core/limits';
import { shorten } from '../../../core/text';
import { Budget, OverBudget, type Work } from '../../../core/work';
import type { Rule } from '../infer/exports';
import { Chart, type Phrase } from '../types/chart';
import { isVariable, printWord, variablesOf, type Nonterminal, type Variable, type Word } from '../types/grammar';
import { substitute, Unifier } from '../types/unify';
import { keyOfGoal, Transformer, type Branch, type Goal } from './step';

const mostResults = 10;
const mostSteps = 20_000;
const mostWork = 5_000_000;
/** For the parses of one expression, which cannot be paused. */
const workPerStep = 1_000_000;

export type Fate =
  | { readonly kind: 'result' | 'covered' | 'repeat' | 'ill-typed' }
  | { readonly kind: 'branches'; readonly body: Phrase; readonly branches: readonly Branch[] };

export interface Solutions {
  readonly results: readonly Goal[];
  /** An expression that is not of the main type, and the rule that made it. Its value is undefined. */
  readonly illTyped?: Branch;
  /** Why the search ended early, if it did. */
  readonly stopped?: string;
}

export const startOf = (word: Word): Goal => ({ word, values: variablesOf(word).map((variable) => [variable]) });

/** Breadth first, and within a level in the order of the rules. `observe` is told what became of each goal. */
export function* solve(
  start: Goal,
  main: Nonterminal,
  rules: readonly Rule[],
  observe?: (goal: Goal, fate: Fate) => void,
): Work<Solutions> {
  const budget = new Budget(mostWork);
  const perStep = budget.part(workPerStep);
  const types = [main, ...variablesOf(start.word).map(({ type }) => type)];
  const results: Goal[] = [];
  const seen = new Set<string>();
  let steps = 0;

  const phrasesOf = ({ word, values }: Goal): Phrase[] =>
    [word, ...values].map((part, index) => new Chart(part, [types[index]], perStep).phrase(types[index])!);

  /** Whether the goal is an instance of the result. */
  function covers(result: Goal, goal: Goal): boolean {
    const apart = new Map(
      variablesOf([result.word, ...result.values].flat()).map((old) => [old, [{ ...old, birth: Infinity }]]),
    );
    const [word, ...values] = [result.word, ...result.values].map((part) => substitute(part, apart, perStep));
    const matcher = new Unifier(perStep, ({ birth }) => birth === Infinity);
    return !matcher.all(phrasesOf({ word, values }), phrasesOf(goal)).next().done;
  }

  function explore(goal: Goal, transformer: Transformer): Fate {
    if (seen.size === seen.add(keyOfGoal(goal)).size) return { kind: 'repeat' };
    const whole = new Chart(goal.word, [main], perStep).phrase(main);
    if (!whole) return { kind: 'ill-typed' };
    const step = transformer.step(goal, whole);
    return step
      ? { kind: 'branches', ...step }
      : { kind: results.some((result) => covers(result, goal)) ? 'covered' : 'result' };
  }

  const stopped = (why?: string): Solutions => ({
    results,
    stopped: `stopped after ${withCommas(steps)} step${steps === 1 ? '' : 's'}${why ? ` (${why})` : ''}`,
  });

  try {
    const transformer = new Transformer(rules, perStep);
    const queue: (Branch | { readonly goal: Goal; readonly rule?: undefined })[] = [{ goal: start }];
    for (const { goal, rule } of queue) {
      if (results.length === mostResults) return { results, stopped: `stopped after ${mostResults} answers` };
      if (steps >= mostSteps) return stopped();
      perStep.spent = 0;
      const fate = explore(goal, transformer);
      observe?.(goal, fate);
      if (fate.kind === 'ill-typed') return { results, illTyped: { goal, rule: rule! } };
      if (fate.kind === 'result') results.push(goal);
      for (const branch of fate.kind === 'branches' ? fate.branches : []) steps = queue.push(branch) - 1;
      if (budget.shouldPause(5_000)) yield;
    }
    return results.length > 0 ? { results } : stopped('every branch returns to an earlier expression');
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    if (!(thrown instanceof OverBudget)) return stopped(thrown.message);
    return stopped(thrown.budget === perStep ? 'an expression has too many parses' : undefined);
  }
}

/** Prints goals as `"result" if x = "…"`. A variable keeps its name from one goal to the next. */
export class GoalPrinter {
  private readonly unknowns: readonly Variable[];
  private readonly names = new Map<Variable, string>();
  private readonly taken = new Set<string>();

  constructor(
    start: Goal,
    private readonly width: number,
  ) {
    this.unknowns = variablesOf(start.word);
    for (const unknown of this.unknowns) this.taken.add(this.names.set(unknown, unknown.name).get(unknown)!);
  }

  word(word: Word, anonymous?: ReadonlySet<Variable>): string {
    return shorten(
      printWord(word.slice(0, this.width), (one) => (anonymous?.has(one) ? '_' : this.nameOf(one))),
      this.width,
    );
  }

  /** In a result, a new variable that occurs once is `_`. */
  goal({ word, values }: Goal, isResult = false): string {
    const anonymous = isResult ? occurringOnce([word, ...values].flat()) : undefined;
    const given = this.unknowns.flatMap((unknown, index) =>
      values[index].length === 1 && values[index][0] === unknown
        ? []
        : `${unknown.name} = ${this.word(values[index], anonymous)}`,
    );
    return shorten(this.word(word, anonymous) + (given.length > 0 ? ` if ${given.join(', ')}` : ''), this.width);
  }

  private nameOf(variable: Variable): string {
    for (let number = 1; !this.names.has(variable); number++) {
      const name = variable.name.replace(/\d+$/, '') + number;
      if (this.taken.size < this.taken.add(name).size) this.names.set(variable, name);
    }
    return this.names.get(variable)!;
  }
}

function occurringOnce(word: Word): Set<Variable> {
  const counts = new Map<Variable, number>();
  for (const symbol of word)
    if (isVariable(symbol) && symbol.birth > 0) counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
  return new Set([...counts.keys()].filter((variable) => counts.get(variable) === 1));
}

const answerWidth = 5_000;

export function printSolutions({ results, stopped }: Solutions, start: Goal): string {
  const parts = results.map((goal) =>
    new GoalPrinter(start, Math.floor(answerWidth / results.length)).goal(goal, true),
  );
  return [...parts, ...(stopped ? [stopped] : [])].join('; ');
}
