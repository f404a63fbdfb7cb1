/**
 * Runs OUnit2 suites for `weft test`. The file's own calls of `run_test_tt_main` hand their suite over, and each case
 * then runs with a budget of its own. A definition that cannot run is left out, and stops only the code that reaches it.
 */
import { isFromLibrary } from '../../../core/symbol';
import { defaultTestLimits, type Fault, type SuiteCase } from '../../../core/testing';
import type { Work } from '../../../core/work';
import { apply, bind, lambda, temporary, use } from '../../../language/typed/build';
import type { Reference, Term } from '../../../language/typed/tree';
import { exn } from '../../../language/types/predefined';
import { decodeUtf8 } from '../../../language/values/bytes';
import type { Failure } from '../eval/link/files';
import { codeOf, isInFunctor, keyOfItem, type ItemCode } from '../eval/link/item-code';
import { Program } from '../eval/link/program';
import { nodesOf } from '../eval/link/walk';
import { queryBudgets } from '../eval/machine/budgets';
import type { Outcome } from '../eval/machine/machine';
import { stillToRun, type Node } from '../eval/queries/needs';
import { Judge } from '../eval/queries/verdict';
import { codeOf as nativeCode } from '../eval/values/code';
import { Block, Closure, elementsOf, unit, type Text, type Value } from '../eval/values/value';
import type { MlDefinition } from '../item/checked-item';
import type { MlScope } from '../names/exports';
import { faultBehind, nameOrElse, newGraph } from './faults';

function isOUnits({ variable: { symbol }, members }: Reference, name: string): boolean {
  return !!symbol && isFromLibrary(symbol) && [...symbol.path, symbol.name, ...members].join('.') === `OUnit2.${name}`;
}

const nodesIn = ({ group }: ItemCode): ReturnType<typeof nodesOf> =>
  nodesOf(group?.bindings.map(({ value }) => value) ?? []);

/** In `"name" >:: check 6 (fact 3)`, the call of `fact` is made when the list is. This puts it off until the case runs. */
function delayCases(code: ItemCode): void {
  for (const node of nodesIn(code)) {
    if (node.kind !== 'apply' || node.callee.kind !== 'variable' || !isOUnits(node.callee, '>::')) continue;
    const [args, context] = [node.args as Term[], temporary()];
    if (args.length === 2) args[1] = lambda(args[1], [bind(node, context)], apply(node, args[1], [use(node, context)]));
  }
}

class SuiteProgram extends Program {
  readonly handedOver: Value[] = [];
  protected override readonly isLenient = true;
  private readonly receiver = new Closure(
    nativeCode(2, (_, __, ___, suite) => (this.handedOver.push(suite), this.machine.roots.push(suite), unit)),
    [],
  );

  constructor(private readonly isOwn: (scope: MlScope) => boolean) {
    super({ isQuery: true, terminal: { readLine: () => undefined, write: () => undefined } }, queryBudgets);
  }

  override valueIn(scope: MlScope, reference: Reference): Value {
    if (isOUnits(reference, 'run_test_tt_main') && this.isOwn(scope)) return this.receiver;
    return super.valueIn(scope, reference);
  }
}

class SuiteRun {
  private readonly program: SuiteProgram;
  private readonly graph = newGraph();
  private readonly own: ReadonlySet<unknown>;
  /** The faults of the items that were left out, by their reasons. */
  private readonly faults = new Map<string, Fault>();

  constructor(
    private readonly items: readonly MlDefinition[],
    private readonly isDelaying: boolean,
  ) {
    this.own = new Set(items.map(({ scope }) => scope.identity.file));
    this.program = new SuiteProgram(({ identity }) => this.own.has(identity.file));
    this.program.mainFile = items.at(-1)!.scope.identity.file;
  }

  *cases(starters: ReadonlySet<unknown>): Work<SuiteCase[]> {
    const cases: SuiteCase[] = [];
    const reaching = new Set<Node>();
    for (const runner of this.items) {
      if (runner.checked.query || isInFunctor(runner)) continue;
      const node = yield* this.graph.add(runner.scope, runner);
      if (starters.has(runner.checked) || node.uses.some((used) => reaching.has(used))) reaching.add(node);
      if (!reaching.has(node) || !node.summary.runsCode) continue;
      if (node.regions.length > 0) yield* this.graph.placeUpTo(node, runner.scope);
      for (const needed of stillToRun(node)) yield* this.define(needed);
      const failure = yield* this.define(node);
      const suites = this.program.handedOver.splice(0);
      for (const suite of suites) cases.push(...(yield* this.casesOf(suite, runner)));
      if (failure && suites.length === 0)
        cases.push({ ...this.failedCase('OUnit2 suite', failure, runner), isWholeSuite: true });
    }
    return cases;
  }

  private *define(node: Node): Work<Failure | undefined> {
    const { definition, summary } = node;
    const { program } = this;
    node.hasRun = true;
    const name = nameOrElse(definition);
    let outcome: Outcome;
    if (summary.broken) {
      const fault = faultBehind(node) ?? { reason: `${name} has an error`, item: definition };
      this.faults.set(fault.reason, fault);
      outcome = { kind: 'missing', name, reason: fault.reason };
    } else {
      const code = codeOf(definition);
      if (this.isDelaying && this.own.has(definition.scope.identity.file)) delayCases(code);
      outcome = yield* this.afresh(definition, () => program.define(definition, code));
    }
    if (outcome.kind === 'value') return undefined;
    program.failures.set(keyOfItem(definition.scope.identity), this.reasonFor(name, outcome, definition));
    return outcome;
  }

  private reasonFor(name: string, failure: Failure, definition: MlDefinition): string {
    const judge = new Judge(this.program, definition);
    if (failure.kind === 'missing')
      return failure.reason ?? `\`${failure.name}\` is missing, or does not match its signature`;
    return failure.kind === 'exception'
      ? `${name} raised ${judge.show(failure.exception, exn)}`
      : `${name} was ${judge.describe(failure)}`;
  }

  private *casesOf(suite: Value, runner: MlDefinition): Work<SuiteCase[]> {
    const { program } = this;
    const listed = yield* this.afresh(runner, () => program.callLibrary('OUnit2', 'listed', suite));
    if (listed.kind !== 'value') return [{ ...this.failedCase('OUnit2 suite', listed, runner), isWholeSuite: true }];
    const cases: SuiteCase[] = [];
    for (const { first: path, second: body } of elementsOf(listed.value) as Block[]) {
      const name = decodeUtf8((path as Text).bytes);
      const outcome = yield* this.afresh(runner, () => program.callLibrary('OUnit2', 'verdict', body));
      if (outcome.kind !== 'value') cases.push(this.failedCase(name, outcome, runner));
      else {
        const { first: letter, second: message } = outcome.value as Block;
        const ending = ({ '.': 'passed', S: 'skipped' } as const)[String.fromCharCode(letter as number)] ?? 'failed';
        cases.push({ name, runner, outcome: ending, message: decodeUtf8((message as Text).bytes) });
      }
    }
    return cases;
  }

  private failedCase(name: string, failure: Failure, runner: MlDefinition): SuiteCase {
    const reason = this.reasonFor('the test', failure, runner);
    const fault = failure.kind === 'missing' ? (this.faults.get(reason) ?? { reason }) : undefined;
    return { name, runner, outcome: 'failed', message: `T${reason.slice(1)}.`, fault };
  }

  private afresh({ scope }: MlDefinition, work: () => Work<Outcome>): Work<Outcome> {
    this.program.machine.restart({ ...queryBudgets, steps: (scope.testing?.limits ?? defaultTestLimits).steps });
    return work();
  }
}

export function* runSuites(items: readonly MlDefinition[]): Work<SuiteCase[]> {
  const starters = new Set<unknown>();
  for (const item of items) {
    if (
      item.checked.query ||
      (!item.item.text.includes('run_test_tt_main') && item.item.syntax.phrase.kind !== 'module-end')
    )
      continue;
    if (nodesIn(codeOf(item)).some((node) => node.kind === 'variable' && isOUnits(node, 'run_test_tt_main')))
      starters.add(item.checked);
  }
  if (starters.size === 0) return [];
  const cases = yield* new SuiteRun(items, false).cases(starters);
  return cases.some(({ isWholeSuite }) => isWholeSuite) ? yield* new SuiteRun(items, true).cases(starters) : cases;
}
