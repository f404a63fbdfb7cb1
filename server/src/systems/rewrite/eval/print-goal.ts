import { shorten } from '../../../core/text';
import { numberedNames, printTerm } from '../terms/print';
import { subterms, type Term, type Variable } from '../terms/term';
import type { Goal, Solutions } from './solve';

/** The most characters in a query's result. */
export const answerWidth = 5_000;

/** Prints goals as `result if x = …, y = …`. A variable keeps its name from one goal to the next. */
export class GoalPrinter {
  private readonly written: ReadonlySet<Variable>;
  private readonly nameOfNew: (variable: Variable) => string;

  constructor(
    private readonly unknowns: readonly Variable[],
    private readonly width: number,
  ) {
    this.written = new Set(unknowns);
    this.nameOfNew = numberedNames(unknowns.map(({ name }) => name));
  }

  term(term: Term, anonymous?: ReadonlySet<Variable>): string {
    const nameOf = (variable: Variable): string =>
      this.written.has(variable) ? variable.name : anonymous?.has(variable) ? '_' : this.nameOfNew(variable);
    return printTerm(term, { width: this.width, nameOf });
  }

  goal({ term, values }: Goal, anonymous?: ReadonlySet<Variable>): string {
    let text = this.term(term, anonymous);
    let separator = ' if ';
    for (const [index, unknown] of this.unknowns.entries()) {
      if (values[index] === unknown || text.length > this.width) continue;
      text += `${separator}${unknown.name} = ${this.term(values[index], anonymous)}`;
      separator = ', ';
    }
    return shorten(text, this.width);
  }
}

function occurringOnce({ term, values }: Goal): Set<Variable> {
  const [seen, once] = [new Set<Variable>(), new Set<Variable>()];
  for (const whole of [term, ...values]) {
    for (const part of subterms(whole)) {
      if (part.kind !== 'variable') continue;
      if (seen.has(part)) once.delete(part);
      else once.add(part);
      seen.add(part);
    }
  }
  return once;
}

/** The answers, or if there are none the terms at which the search got stuck. */
export function printSolutions({ answers, deadEnds, stopped }: Solutions, unknowns: readonly Variable[]): string {
  const goals = answers.length > 0 || stopped ? answers : deadEnds;
  const width = Math.floor(answerWidth / goals.length);
  const parts = goals.map((goal) => new GoalPrinter(unknowns, width).goal(goal, occurringOnce(goal)));
  return [...parts, ...(stopped ? [stopped] : [])].join('; ');
}
