/** Running a query's own term, once all that it needs has run. */
import { withCommas } from '../../../../core/limits';
import type { Span } from '../../../../core/span';
import { quote, shorten } from '../../../../core/text';
import type { Work } from '../../../../core/work';
import type { Term } from '../../../../language/typed/tree';
import { bool, exn } from '../../../../language/types/predefined';
import type { Type } from '../../../../language/types/type';
import type { MlDefinition } from '../../item/checked-item';
import type { Failure } from '../link/files';
import type { Program } from '../link/program';
import type { Outcome } from '../machine/machine';
import { onOneLine } from '../print/values';
import { unbranded } from '../values/sorts';
import type { Closure, Value } from '../values/value';
import { Watcher } from './claims';

/** `text` is the answer. For an assertion that does not hold, `complaint` is the error's message. */
export interface Verdict {
  readonly text?: string;
  readonly complaint?: string;
  /** For hover. */
  readonly remark?: string;
  /** Why it did not end with a value. */
  readonly failure?: Failure;
}

const longestAnswer = 4000;
export const longestSide = 600;

export const undecided = (text: string): Verdict => ({
  text,
  complaint: `The assertion could not be decided: ${text}.`,
});

export const holds: Verdict = { text: 'holds' };

export class Judge {
  constructor(
    readonly program: Program,
    readonly query: MlDefinition,
  ) {}

  *evaluate(term: Term, type: Type): Work<Verdict> {
    const outcome = yield* this.program.evaluate(this.query, term);
    if (outcome.kind !== 'value') return { text: this.describe(outcome), failure: outcome };
    const failure = this.program.misfit(outcome.value, type, this.query);
    return { text: this.show(outcome.value, type), failure };
  }

  *assert(term: Term): Work<Verdict> {
    const watcher = new Watcher();
    const outcome = yield* this.start(watcher, this.query, term);
    return this.isTrue(outcome) ? holds : this.failed(outcome, watcher, this.query);
  }

  isTrue(outcome: Outcome): boolean {
    return outcome.kind === 'value' && unbranded(outcome.value) === 1 && !this.misfit(outcome);
  }

  /** Evaluates a term of `home` under the watcher's eyes. */
  *start(watcher: Watcher, home: MlDefinition, term: Term, arity = 0): Work<Outcome> {
    const made = yield* this.program.evaluate(home, watcher.watched(term, arity));
    return made.kind === 'value' ? yield* this.program.run(made.value as Closure, [watcher.listener]) : made;
  }

  /** For an assertion that has not given `true`. `input` is empty, or says on which. */
  failed(outcome: Outcome, watcher: Watcher, home: MlDefinition, input = ''): Verdict {
    outcome = this.misfit(outcome) ?? outcome;
    if (outcome.kind === 'value') {
      const finding = this.describeClaim(watcher, home);
      return { complaint: `The assertion is false${input}${finding && `: ${finding}`}.` };
    }
    if (outcome.kind !== 'exception')
      return { ...undecided(`${this.describe(outcome)}${input && `,${input}`}`), failure: outcome };
    // The right side runs first. If it has ended and is not in the text to be read, it is what was expected.
    const [left, right] = watcher.current?.isComparison ? watcher.current.operands : [];
    const isKnown = input !== '' && left?.value === undefined && right?.value !== undefined;
    const expected = isKnown ? `, where the right side is \`${this.show(right.value!, right.type, longestSide)}\`` : '';
    return {
      complaint: `The assertion raised \`${this.show(outcome.exception, exn)}\`${input}${expected}.`,
      failure: outcome,
    };
  }

  private misfit(outcome: Outcome): Failure | undefined {
    return outcome.kind === 'value' ? this.program.misfit(outcome.value, bool, this.query) : undefined;
  }

  private describeClaim({ current, hasBranches }: Watcher, { item }: MlDefinition): string {
    if (!current) return '';
    const quoted = ({ start, end }: Span): string => quote(item.text.slice(start, end), 80);
    const values = current.operands.map(({ value, type }) => `\`${this.show(value!, type, longestSide)}\``);
    if (current.isComparison && values.length === 2) {
      const sides = `the left side is ${values[0]} and the right side is ${values[1]}`;
      return hasBranches ? `in ${quoted(current)}, ${sides}` : sides;
    }
    const facts = current.operands.map((operand, index) => `${quoted(operand)} is ${values[index]}`);
    const isPart = hasBranches && !current.isLiteral;
    return [...(isPart ? [`${quoted(current)} is false`] : []), ...facts].join(', and ');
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
