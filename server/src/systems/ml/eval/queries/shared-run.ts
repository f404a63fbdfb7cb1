/**
 * The queries of a file share one program, in which each item runs at most once. A query gets the answer that it would
 * get from running just what it needs afresh, since every item has a budget of its own, and an item that it does not need
 * changes nothing that it uses.
 */
import { limitsAt, setUpBudget, testAround, type TestLimits } from '../../../../core/testing';
import { shorten } from '../../../../core/text';
import type { Budget, Work } from '../../../../core/work';
import { exn } from '../../../../language/types/predefined';
import type { MlDefinition } from '../../item/checked-item';
import type { MlScope } from '../../names/exports';
import { codeOf, keyOfItem } from '../link/item-code';
import { nameOfItem } from '../link/names';
import { placeInFile } from '../link/places';
import { Program } from '../link/program';
import { queryBudgets } from '../machine/budgets';
import { verdictOn } from './answer';
import { Graph, isWriter, rootsOf, stillToRun, type Node } from './needs';
import { Judge, undecided, type Verdict } from './verdict';

const longestOutput = 4000;

/** A query that needs more items than this depends on all the text, which is one read to remember. */
const mostReads = 200;

export interface Reply extends Verdict {
  /** What the query itself has printed. */
  readonly output: string;
}

export class SharedRun {
  readonly program: Program;
  private readonly graph = new Graph((definition) => this.nameOf(definition));
  private output = '';
  /** Whether it has run anything for another query. */
  private isShared = false;
  private hasReplied = false;
  /** The `#test` that its queries are in. Each test starts afresh. */
  private test: TestLimits | undefined;
  private setUp: Budget | undefined;

  constructor(isGuarded: boolean) {
    const write = (_: unknown, text: string): void =>
      void (this.output += text.slice(0, Math.max(longestOutput + 1 - this.output.length, 0)));
    this.program = new Program(
      { isQuery: true, isGuarded, terminal: { readLine: () => undefined, write } },
      queryBudgets,
    );
  }

  /** None if this run has gone too far to answer the query, which then needs a new one. */
  *reply(query: MlDefinition): Work<Reply | undefined> {
    const { scope } = query;
    if (this.hasReplied && this.test !== testAround(scope)) return undefined;
    this.test = testAround(scope);
    [this.isShared, this.hasReplied] = [this.hasReplied, true];
    this.program.mainFile = scope.identity.file;
    const node = yield* this.graph.add(scope, query);
    if (node.regions.length > 0 && node.fault === undefined) {
      if (node.position !== undefined) return undefined;
      yield* this.graph.placeUpTo(node, scope);
    }
    this.output = '';
    const verdict = yield* this.runWithNeeds(node, scope);
    if (!verdict) return undefined;
    if (node.regions.length > 0 || this.program.hasUsedPlaces || !recordReads(node, scope)) scope.dependOnAll();
    return { ...verdict, output: shorten(this.output, longestOutput) };
  }

  private *runWithNeeds(query: Node, scope: MlScope): Work<Verdict | undefined> {
    if (query.fault !== undefined) return undecided(`not run, because ${query.fault}`);
    for (const node of stillToRun(query)) {
      const isLate =
        node.summary.runsCode &&
        !isWriter(node) &&
        rootsOf(node.reads).some(({ lastWrite }) => lastWrite > node.position!);
      if (isLate && this.isShared) return undefined;
      if (!(yield* this.run(node, scope))) return undefined;
    }
    const regions = rootsOf(query.regions);
    for (const region of regions) region.writers = [];
    const blocked = regions
      .flatMap(({ obstacle }) => obstacle ?? [])
      .sort((a, b) => a.writer.position! - b.writer.position!);
    const obstacle = query.uses.find((use) => use.obstacle)?.obstacle ?? blocked.at(0)?.verdict;
    this.output = '';
    if (obstacle === undefined) return yield* this.run(query, scope);
    // The queries below run it for its effects, whatever it has answered.
    if (isWriter(query)) regions[0].writers.push(query);
    return obstacle;
  }

  /** None if it ran out of memory, for which the values of other queries may be to blame. */
  private *run(node: Node, scope: MlScope): Work<Verdict | undefined> {
    const { program } = this;
    const { definition } = node;
    node.hasRun = true;
    node.obstacle = node.uses.find((use) => use.obstacle)?.obstacle;
    let verdict: Verdict = {};
    if (node.obstacle === undefined) {
      const shared = definition.checked.query ? undefined : (this.setUp ??= setUpBudget(scope));
      const steps = Math.min(limitsAt(scope).steps, scope.budget.left, shared?.left ?? Infinity);
      program.machine.restart({ ...queryBudgets, steps });
      verdict = yield* definition.checked.query ? verdictOn(program, definition) : this.define(node);
      program.flushAll();
      scope.budget.spend(program.machine.steps);
      shared?.spend(program.machine.steps);
    }
    if (verdict.failure?.kind === 'memory' && this.isShared) return undefined;
    if (isWriter(node)) {
      const { root } = node.regions[0];
      root.lastWrite = Math.max(root.lastWrite, node.position!);
      const isOwnItem = !definition.checked.query && definition.scope.identity.file === scope.identity.file;
      if (isOwnItem && node.obstacle !== undefined) root.block(node, node.obstacle);
    }
    return verdict;
  }

  private *define(node: Node): Work<Verdict> {
    const { program } = this;
    const { definition } = node;
    const outcome = yield* program.define(definition, codeOf(definition));
    if (outcome.kind === 'value') return {};
    const judge = new Judge(program, definition);
    const key = keyOfItem(definition.scope.identity);
    // As in a toplevel, the items after an exception still run.
    if (outcome.kind === 'exception') {
      program.failures.set(key, `${this.nameOf(definition)} raised ${judge.show(outcome.exception, exn)}`);
    } else if (outcome.kind === 'missing') {
      if (outcome.reason !== undefined) program.failures.set(key, outcome.reason);
    } else {
      const failure = outcome.kind === 'stuck' ? outcome : undefined;
      node.obstacle = { ...undecided(`${judge.describe(outcome)}, in ${this.nameOf(definition)}`), failure };
    }
    return { failure: outcome };
  }

  private nameOf(definition: MlDefinition): string {
    const name = nameOfItem(definition);
    if (name) return name;
    this.program.hasUsedPlaces = true;
    return `the item on line ${placeInFile(definition, definition.item.syntax.phrase.start).line}`;
  }
}

/** The graph may have been built for another query, so this one reads its items again. False if they are too many. */
function recordReads(query: Node, scope: MlScope): boolean {
  const reached = new Set([query]);
  let reads = 0;
  for (const { definition, uses, passed, summary, fault } of reached) {
    if (fault !== undefined && !summary.broken && uses.every((use) => use.fault !== fault)) return false;
    reads += 1 + uses.length + passed.length + summary.parts.length;
    if (reads > mostReads) return false;
    for (const { scope: own } of [definition, ...summary.parts]) scope.definitionOf(own.identity);
    for (const identity of passed) scope.definitionOf(identity);
    for (const use of uses) reached.add(use);
  }
  return true;
}
