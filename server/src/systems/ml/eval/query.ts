/** `#eval` and `#assert`. Each query runs in a program of its own, made of the items above that it needs. */
import { error } from '../../../core/diagnostic';
import type { Note } from '../../../core/facts';
import { withCommas } from '../../../core/limits';
import type { Checked, Finished } from '../../../core/system';
import { shorten } from '../../../core/text';
import type { Work } from '../../../core/work';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborate, type Elaboration } from '../item/elaborate';
import type { Expr, ExprOf, QuerySyntax } from '../../../language/syntax/tree';
import { boundNames, evaluatedTerm } from '../../../language/syntax/walk';
import { exn } from '../../../language/types/predefined';
import type { Type } from '../../../language/types/type';
import { bare } from './compile/compiler';
import type { Budgets } from './machine/machine';
import { itemsNeededBy } from './needs';
import { placeInFile } from './places';
import { onOneLine } from './print/values';
import { Program, type Result } from './program';
import { summaryOf } from './summary';
import { fieldsOf, type Block, type Closure, type Value } from './values/value';

export const queryBudgets: Budgets = { steps: 20_000_000, bytes: 256_000_000, stackSlots: 4_000_000 };

const longestAnswer = 4000;
const longestOutput = 4000;

type Failure = Exclude<Result, { kind: 'value' }>;

/** `text` is the answer. For an assertion that does not hold, `complaint` is the error's message. */
interface Verdict {
  readonly text?: string;
  readonly complaint?: string;
}

function nameOf(definition: MlDefinition): string {
  const { phrase } = definition.item.syntax;
  const [first] = phrase.kind === 'definition' ? boundNames(phrase.bindings[0].pattern) : [];
  return first ? `\`${first.name}\`` : `the item on line ${placeInFile(definition, phrase.start).line}`;
}

const undecided = (text: string): Verdict => ({ text, complaint: `The assertion could not be decided: ${text}.` });

class QueryRun {
  output = '';
  private readonly program = new Program(
    {
      isQuery: true,
      readLine: () => undefined,
      write: (_, text) => (this.output += text.slice(0, Math.max(longestOutput + 1 - this.output.length, 0))),
    },
    queryBudgets,
  );
  /** Why each definition that failed has no values. */
  private readonly failures = new Map<Checked, string>();

  constructor(private readonly query: MlDefinition) {}

  *answer({ name, term }: QuerySyntax & { term: Expr }): Work<Verdict> {
    const obstacle = yield* this.prepare();
    this.program.flushAll();
    this.output = '';
    if (obstacle !== undefined) return undecided(obstacle);
    const elaboration = elaborate(this.query);
    const verdict = yield* name === 'assert' ? this.assert(term, elaboration) : this.evaluate(term, elaboration);
    this.program.flushAll();
    return verdict;
  }

  /** Runs the items that the query needs. Gives what stopped them, if anything did. */
  private *prepare(): Work<string | undefined> {
    const needed = yield* itemsNeededBy(this.query);
    const broken = needed.find((definition) => summaryOf(definition).broken);
    if (broken) return `not run, because ${nameOf(broken)} has an error`;
    if (summaryOf(this.query).broken) return 'not run, because a type that it uses has an error';
    for (const definition of needed) {
      const result = yield* this.runItem(definition);
      // As in a toplevel, the items after an exception still run.
      if (result.kind === 'exception') {
        this.failures.set(definition.checked, `${nameOf(definition)} raised ${this.show(result.exception, exn)}`);
      } else if (result.kind === 'missing') this.failures.set(definition.checked, this.whyMissing(result));
      else if (result.kind !== 'value') return `${this.describe(result)}, in ${nameOf(definition)}`;
    }
    return undefined;
  }

  private runItem(definition: MlDefinition): Work<Result> {
    const { phrase } = definition.item.syntax;
    if (phrase.kind === 'definition') return this.program.define(definition, elaborate(definition), phrase);
    const term = evaluatedTerm(phrase);
    return this.program.evaluate(definition, elaborate(definition), term ? [term] : []);
  }

  private *evaluate(term: Expr, elaboration: Elaboration): Work<Verdict> {
    const result = yield* this.program.evaluate(this.query, elaboration, [term]);
    if (result.kind !== 'value') return { text: this.describe(result) };
    return { text: this.show((result.value as Block).get(0), elaboration.type!) };
  }

  /** The sides of a comparison are evaluated apart, so that a failure can show them. */
  private *assert(term: Expr, elaboration: Elaboration): Work<Verdict> {
    const { program } = this;
    const comparison = asComparison(term, elaboration);
    let result = yield* program.evaluate(
      this.query,
      elaboration,
      comparison ? [comparison.left, comparison.right] : [term],
    );
    const values = result.kind === 'value' ? fieldsOf(result.value as Block) : [];
    if (comparison && result.kind === 'value') {
      result = yield* program.run(program.library.value('Stdlib', comparison.operator.path.name) as Closure, values);
    }
    if (result.kind === 'exception')
      return { complaint: `The assertion raised \`${this.show(result.exception, exn)}\`.` };
    if (result.kind !== 'value') return undecided(this.describe(result));
    if ((comparison ? result.value : values[0]) === 1) return { text: 'holds' };
    if (!comparison) return { complaint: 'The assertion is false.' };
    const type = checkedItemOf(this.query)!.analyse(this.query.scope).recording.types.get(comparison.left)!;
    const [left, right] = values.map((value) => shorten(this.show(value, type), 600));
    return { complaint: `The assertion is false: the left side is \`${left}\` and the right side is \`${right}\`.` };
  }

  private describe(failure: Failure): string {
    switch (failure.kind) {
      case 'exception':
        return `Exception: ${this.show(failure.exception, exn)}.`;
      case 'steps':
        return `stopped after ${withCommas(queryBudgets.steps)} steps`;
      case 'memory':
        return `stopped at the limit of ${queryBudgets.bytes / 1_000_000} MB of memory`;
      case 'hole':
        return `stopped at the hole on line ${failure.line}`;
      case 'exit':
        return `stopped by \`exit ${failure.status}\``;
      case 'missing':
        return `not run, because ${this.whyMissing(failure)}`;
    }
  }

  private whyMissing({ name, definer }: Failure & { kind: 'missing' }): string {
    return (definer && this.failures.get(definer.checked)) ?? `\`${name}\` has no definition that Weft can run`;
  }

  private show(value: Value, type: Type): string {
    return shorten(onOneLine(this.program.show(value, type, this.query)), longestAnswer);
  }
}

function asComparison(term: Expr, { meanings }: Elaboration): ExprOf<'infix'> | undefined {
  const inner = bare(term);
  if (inner.kind !== 'infix' || !/^(=|<>|[<>]=?)$/.test(inner.operator.path.name)) return undefined;
  const meaning = meanings.get(inner.operator.path);
  return meaning?.kind === 'value' && meaning.value.library?.module === 'Stdlib' ? inner : undefined;
}

/** For an `#eval` or `#assert` that has no type error. */
export function* evaluateQuery(definition: MlDefinition): Work<Finished> {
  const query = definition.item.syntax.phrase as QuerySyntax & { term: Expr };
  const run = new QueryRun(definition);
  const { text, complaint } = yield* run.answer(query);
  const printed = shorten(run.output, longestOutput);
  const notes: Note[] | undefined = printed === '' ? undefined : ['It printed:', { code: printed }];
  const failure = query.name === 'assert' && complaint !== undefined ? [error('assertion', query, complaint)] : [];
  return {
    diagnostics: [...definition.checked.diagnostics, ...failure],
    answer: text === undefined ? undefined : { text, notes },
  };
}
