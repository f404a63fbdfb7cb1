/** Running a query's own term, once all that it needs has run. */
import { withCommas } from '../../../../core/limits';
import { shorten } from '../../../../core/text';
import type { Work } from '../../../../core/work';
import { operate } from '../../../../language/typed/build';
import type { Term, TermOf } from '../../../../language/typed/tree';
import { exn } from '../../../../language/types/predefined';
import { resolve, type Type } from '../../../../language/types/type';
import type { MlDefinition } from '../../item/checked-item';
import { elaborate } from '../../item/elaborate';
import type { Failure } from '../link/files';
import type { Program } from '../link/program';
import { onOneLine } from '../print/values';
import { fieldsOf, type Block, type Closure, type Value } from '../values/value';

/** `text` is the answer. For an assertion that does not hold, `complaint` is the error's message. */
export interface Verdict {
  readonly text?: string;
  readonly complaint?: string;
  /** Why it did not end with a value. */
  readonly failure?: Failure;
}

const longestAnswer = 4000;
const longestSide = 600;

export const undecided = (text: string): Verdict => ({
  text,
  complaint: `The assertion could not be decided: ${text}.`,
});

const comparisons = ['%equal', '%notequal', '%lessthan', '%lessequal', '%greaterthan', '%greaterequal'];

export interface Comparison {
  readonly operator: TermOf<'variable'>;
  /** The pair of its two sides, which are evaluated apart so that a failure can show them. */
  readonly sides: Term;
}

export function asComparison(term: Term): Comparison | undefined {
  if (term.kind !== 'apply' || term.args.length !== 2 || term.callee.kind !== 'variable') return undefined;
  if (!comparisons.includes(term.callee.variable.traits?.primitive ?? '')) return undefined;
  return { operator: term.callee, sides: operate(term, { name: 'tuple' }, term.args) };
}

export class Judge {
  constructor(
    readonly program: Program,
    readonly query: MlDefinition,
  ) {}

  *evaluate(term: Term, type: Type): Work<Verdict> {
    const outcome = yield* this.program.evaluate(this.query, term);
    return outcome.kind === 'value'
      ? { text: this.show(outcome.value, type) }
      : { text: this.describe(outcome), failure: outcome };
  }

  *assert(term: Term): Work<Verdict> {
    const comparison = asComparison(term);
    const outcome = yield* this.program.evaluate(this.query, comparison?.sides ?? term);
    const finding = outcome.kind === 'value' ? yield* this.judge(outcome.value, comparison) : outcome;
    if (finding === undefined) return { text: 'holds' };
    if (typeof finding === 'string') return { complaint: `The assertion is false${finding && `: ${finding}`}.` };
    if (finding.kind !== 'exception') return { ...undecided(this.describe(finding)), failure: finding };
    return { complaint: `The assertion raised \`${this.show(finding.exception, exn)}\`.`, failure: finding };
  }

  /** For a truth value, or the sides of a comparison: none if it holds, and otherwise what can be said of it. */
  *judge(value: Value, comparison: Comparison | undefined): Work<string | Failure | undefined> {
    if (!comparison) return value === 1 ? undefined : '';
    const { program, query } = this;
    const sides = fieldsOf(value as Block);
    const outcome = yield* program.run(program.valueIn(query.scope, comparison.operator) as Closure, sides);
    if (outcome.kind !== 'value') return outcome;
    if (outcome.value === 1) return undefined;
    const [left, right] = sides.map((side) =>
      this.show(side, resolve(comparison.operator.type!).parts[0], longestSide),
    );
    return `the left side is \`${left}\` and the right side is \`${right}\``;
  }

  describe(failure: Failure): string {
    const { steps, bytes } = this.program.machine.budgets;
    switch (failure.kind) {
      case 'exception':
        return `Exception: ${this.show(failure.exception, exn)}.`;
      case 'steps':
        return `stopped after ${withCommas(steps)} steps`;
      case 'memory':
        return `stopped at the limit of ${bytes / 1_000_000} MB of memory`;
      case 'hole':
        return `stopped at the hole on line ${failure.line}`;
      case 'exit':
        return `stopped by \`exit ${failure.status}\``;
      case 'missing':
        return `not run, because ${failure.reason ?? `\`${failure.name}\` has no definition that Weft can run`}`;
      case 'stuck':
        return 'stopped by a value of the wrong type';
    }
  }

  show(value: Value, type: Type, most = longestAnswer): string {
    return shorten(onOneLine(this.program.show(value, type, this.query)), most);
  }
}

export function verdictOn(program: Program, query: MlDefinition): Work<Verdict> {
  const { item, type } = elaborate(query);
  const { phrase } = query.item.syntax;
  const [term] = (item as Extract<typeof item, { kind: 'terms' }>).terms;
  const judge = new Judge(program, query);
  return phrase.kind === 'query' && phrase.name === 'assert' ? judge.assert(term) : judge.evaluate(term, type!);
}
