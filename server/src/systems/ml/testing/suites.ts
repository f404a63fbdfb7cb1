/**
 * Runs OUnit2 suites for `weft test`. The file's own calls of `run_test_tt_main` hand their suite over, and each case
 * then runs with a budget of its own. A definition that cannot run is left out, and stops only the cases that reach it.
 */
import type { SourceFile } from '../../../core/symbol';
import type { Checked } from '../../../core/system';
import { defaultTestLimits, setUpBudget, type Fault, type SuiteCase } from '../../../core/testing';
import type { Budget, Work } from '../../../core/work';
import type { Reference, Variable } from '../../../language/typed/tree';
import { exn } from '../../../language/types/predefined';
import { decodeUtf8, encodeUtf8 } from '../../../language/values/bytes';
import type { Failure } from '../eval/link/files';
import { codeOf, isInFunctor, keyOfItem } from '../eval/link/item-code';
import { Program } from '../eval/link/program';
import { queryBudgets } from '../eval/machine/budgets';
import { Stopped, type Outcome } from '../eval/machine/machine';
import { stillToRun, type Node } from '../eval/queries/needs';
import { Judge, longestSide } from '../eval/queries/verdict';
import { codeOf as nativeCode } from '../eval/values/code';
import { Closure, elementsOf, Text, unit, type Block, type Value } from '../eval/values/value';
import type { MlDefinition } from '../item/checked-item';
import type { MlScope } from '../names/exports';
import { faultBehind, nameOrElse, newGraph } from './faults';
import { isOUnits, startsSuite, SuiteCode, type StandIn } from './suite-code';

class SuiteProgram extends Program {
  readonly handedOver: Value[] = [];
  readonly standIns = new Map<Variable, StandIn>();
  protected override readonly isLenient = true;
  /** It takes `?exit` and the suite. */
  private readonly receiver = new Closure(
    nativeCode(2, (_depth, _self, _exit, suite) => (this.handedOver.push(suite), this.machine.roots.push(suite), unit)),
    [],
  );

  /** A call of `run_test_tt_main` in any other file only prints, so a submission cannot forge results. */
  constructor(
    private readonly testFiles: ReadonlySet<SourceFile>,
    private readonly last: MlDefinition,
  ) {
    super({ isQuery: true, terminal: { readLine: () => undefined, write: () => undefined } }, queryBudgets);
  }

  isOwn({ identity }: MlScope): boolean {
    return this.testFiles.has(identity.file);
  }

  override valueIn(scope: MlScope, reference: Reference): Value {
    const standIn = this.standIns.get(reference.variable);
    if (standIn) return this.valueFor(standIn);
    return isOUnits(reference, 'run_test_tt_main') && this.isOwn(scope)
      ? this.receiver
      : super.valueIn(scope, reference);
  }

  private valueFor(standIn: StandIn): Value {
    if (standIn.kind === 'later') return this.library.value('OUnit2', 'later');
    if (standIn.kind === 'error')
      throw new Stopped({
        kind: 'missing',
        name: '',
        reason: `it has an error.\n${standIn.message.replace(/\.$/, '')}`,
      });
    const shown = (value: Value): string => new Judge(this, this.last).show(value, standIn.type, longestSide);
    return new Closure(
      nativeCode(1, (_depth, _self, value) => new Text(encodeUtf8(shown(value)))),
      [],
    );
  }
}

const textOf = (value: Value | undefined): string => decodeUtf8((value as Text).bytes);

/** A test that is made late may put off others, without end. */
const mostDelayed = 10_000;

class SuiteRun {
  private readonly program: SuiteProgram;
  private readonly setUp: Budget;
  private readonly graph = newGraph();
  /** The faults of the items that were left out, by their reasons. */
  private readonly faults = new Map<string, Fault>();

  constructor(
    private readonly items: readonly MlDefinition[],
    private readonly isDelaying: boolean,
  ) {
    this.program = new SuiteProgram(new Set(items.map(({ scope }) => scope.identity.file)), items.at(-1)!);
    this.setUp = setUpBudget(items[0].scope);
  }

  /** Runs each item that leads to one of the starters, after all that it needs. */
  *cases(starters: ReadonlySet<Checked>): Work<SuiteCase[]> {
    const cases: SuiteCase[] = [];
    const leading = new Set<Node>();
    for (const runner of this.items) {
      if (runner.checked.query || isInFunctor(runner)) continue;
      const node = yield* this.graph.add(runner.scope, runner);
      if (starters.has(runner.checked) || node.uses.some((used) => leading.has(used))) leading.add(node);
      if (!leading.has(node) || !node.summary.runsCode) continue;
      if (node.regions.length > 0) yield* this.graph.placeUpTo(node, runner.scope);
      for (const needed of stillToRun(node)) yield* this.define(needed);
      const failure = yield* this.define(node);
      const suites = this.program.handedOver.splice(0);
      for (const suite of suites) for (const one of yield* this.casesOf(suite, runner)) cases.push(one);
      if (failure && suites.length === 0) cases.push(this.failedSuite(failure, runner));
    }
    return cases;
  }

  private *define(node: Node): Work<Failure | undefined> {
    const { definition } = node;
    node.hasRun = true;
    const outcome = yield* this.outcomeOf(node);
    if (outcome.kind === 'value') return undefined;
    const reason = this.reasonFor(nameOrElse(definition), outcome, definition);
    this.program.failures.set(keyOfItem(definition.scope.identity), reason);
    return outcome;
  }

  /** An item of the tests runs even if it uses a faulty definition, since most of its cases may not. */
  private *outcomeOf(node: Node): Work<Outcome> {
    const { program } = this;
    const { definition, summary } = node;
    const isOwn = program.isOwn(definition.scope);
    const code = codeOf(definition);
    const own = isOwn ? new SuiteCode(code, program.standIns) : undefined;
    if (own ? summary.broken && !own.cutOutErrors(definition) : node.fault !== undefined) {
      const fault = faultBehind(node) ?? { reason: node.fault!, item: definition };
      this.faults.set(fault.reason, fault);
      return { kind: 'missing', name: '', reason: fault.reason };
    }
    own?.addPrinters();
    if (this.isDelaying) own?.delayCases();
    this.renewBudget(definition, isOwn ? Infinity : this.setUp.left);
    const outcome = yield* program.define(definition, code);
    if (!isOwn) this.setUp.spend(program.machine.steps);
    return outcome;
  }

  private *casesOf(suite: Value, runner: MlDefinition): Work<SuiteCase[]> {
    const { program } = this;
    const isGuess = !(yield* this.makeDelayed(runner));
    this.renewBudget(runner);
    const listed = yield* program.callLibrary('OUnit2', 'listed', suite);
    if (listed.kind !== 'value') return [this.failedSuite(listed, runner)];
    const cases: SuiteCase[] = [];
    for (const { first: path, second: body } of elementsOf(listed.value) as Block[]) {
      this.renewBudget(runner);
      const outcome = yield* program.callLibrary('OUnit2', 'verdict', body);
      if (outcome.kind !== 'value') cases.push(this.failedCase(textOf(path), outcome, runner));
      else {
        const { first, second: message } = outcome.value as Block;
        const letter = String.fromCharCode(first as number);
        const ending = letter === '.' ? 'passed' : letter === 'S' ? 'skipped' : 'failed';
        cases.push({ name: textOf(path), runner, outcome: ending, message: textOf(message) });
      }
    }
    return cases.map((one) => ({ ...one, isGuess }));
  }

  /** Makes the tests that were put off. False if one could not be made. */
  private *makeDelayed(runner: MlDefinition): Work<boolean> {
    let areAllMade = true;
    for (let count = 0; count < mostDelayed; count++) {
      this.renewBudget(runner);
      const outcome = yield* this.program.callLibrary('OUnit2', 'make_next');
      if (outcome.kind !== 'value') areAllMade = false;
      else if (outcome.value === 0) return areAllMade;
    }
    return false;
  }

  private failedSuite(failure: Failure, runner: MlDefinition): SuiteCase {
    return { ...this.failedCase('OUnit2 suite', failure, runner), isWholeSuite: true, isGuess: true };
  }

  private failedCase(name: string, failure: Failure, runner: MlDefinition): SuiteCase {
    const reason = this.reasonFor('The test', failure, runner);
    const fault = failure.kind === 'missing' ? (this.faults.get(reason) ?? { reason }) : undefined;
    return { name, runner, outcome: 'failed', message: `${reason}.`, fault };
  }

  private reasonFor(name: string, failure: Failure, definition: MlDefinition): string {
    const judge = new Judge(this.program, definition);
    if (failure.kind === 'missing')
      return failure.reason ?? `\`${failure.name}\` is missing, or does not match its signature`;
    return failure.kind === 'exception'
      ? `${name} raised ${judge.show(failure.exception, exn)}`
      : `${name} was ${judge.describe(failure)}`;
  }

  private renewBudget({ scope }: MlDefinition, most = Infinity): void {
    const { steps } = scope.testing?.limits ?? defaultTestLimits;
    this.program.machine.restart({ ...queryBudgets, steps: Math.min(steps, most) });
  }
}

/** Putting the cases off changes the order of their effects, so it is tried only if a suite does not start as it is. */
export function* runSuites(items: readonly MlDefinition[]): Work<SuiteCase[]> {
  const starters = new Set(items.filter(startsSuite).map(({ checked }) => checked));
  if (starters.size === 0) return [];
  const cases = yield* new SuiteRun(items, false).cases(starters);
  return cases.some(({ isWholeSuite }) => isWholeSuite) ? yield* new SuiteRun(items, true).cases(starters) : cases;
}
