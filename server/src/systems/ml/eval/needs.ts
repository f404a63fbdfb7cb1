/** Which items above a query must run: those that it uses, and those that may change the state that it uses. */
import type { Checked } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { MlDefinition } from '../item/checked-item';
import { evaluatedTerm } from '../../../language/syntax/walk';
import { summaryOf, type Summary } from './summary';

interface Node {
  readonly definition: MlDefinition;
  readonly summary: Summary;
  readonly uses: readonly Node[];
  readonly users: Node[];
  /** Its own code or the code that it uses changes something mutable. */
  readonly reachesWrite: boolean;
  /** Running it may change something, perhaps by calling a function that an earlier item has stored. */
  readonly mayWrite: boolean;
  readonly holdsState: boolean;
}

class Graph {
  /** An item comes after those that it uses. */
  readonly nodes = new Map<Checked, Node>();

  /** Adds the item and all that it uses. */
  *add(root: MlDefinition): Work<Node> {
    const pending: { definition: MlDefinition; uses?: MlDefinition[] }[] = [{ definition: root }];
    while (pending.length > 0) {
      const next = pending.at(-1)!;
      const { definition, uses } = next;
      if (this.nodes.has(definition.checked)) pending.pop();
      else if (uses) this.finish(definition, uses);
      else {
        next.uses = summaryOf(definition).names.flatMap((name) => definition.scope.definition(name) ?? []);
        for (const used of next.uses.toReversed()) pending.push({ definition: used });
        yield;
      }
    }
    return this.nodes.get(root.checked)!;
  }

  private finish(definition: MlDefinition, used: readonly MlDefinition[]): void {
    const summary = summaryOf(definition);
    const uses = used.map(({ checked }) => this.nodes.get(checked)!);
    const reachesWrite = summary.writes || uses.some((use) => use.reachesWrite);
    const holdsState = summary.runsCode && (summary.hasMutable || (summary.hasFunction && reachesWrite));
    const mayWrite = reachesWrite || uses.some((use) => use.mayWrite || (use.holdsState && use.summary.hasFunction));
    const node = { definition, summary, uses, users: [], reachesWrite, mayWrite, holdsState };
    for (const use of uses) use.users.push(node);
    this.nodes.set(definition.checked, node);
  }
}

/** An item that may write to a needed state is needed, and so are the states that it uses in turn. */
function withWriters(query: Node, all: readonly Node[]): Set<Node> {
  const needed = new Set<Node>();
  const touching = new Set<Node>();
  const sharedStates = new Set<string>();
  const pending = [query];
  const touch = (start: Node): void => {
    const reached = new Set([start]);
    for (const node of reached) {
      if (touching.has(node)) continue;
      touching.add(node);
      if (node.summary.runsCode && node.mayWrite) pending.push(node);
      for (const user of node.users) reached.add(user);
    }
  };
  for (let node; (node = pending.pop());) {
    if (needed.has(node)) continue;
    needed.add(node);
    for (const use of node.uses) pending.push(use);
    if (node.holdsState) touch(node);
    for (const state of node.summary.sharedStates) {
      if (!sharedStates.has(state)) all.filter(({ summary }) => summary.sharedStates.includes(state)).forEach(touch);
      sharedStates.add(state);
    }
  }
  return needed;
}

/** An `#eval` or `#assert` that has no error. */
function isEvaluated(definition: MlDefinition): boolean {
  return evaluatedTerm(definition.item.syntax.phrase) !== undefined && !summaryOf(definition).broken;
}

/** Whether the item is a query that may change something for the items below it. */
export function* isWritingQuery(definition: MlDefinition): Work<boolean> {
  return isEvaluated(definition) && (yield* new Graph().add(definition)).mayWrite;
}

/** In an order in which they can run. A query that uses no state does not look at the other items at all. */
export function* itemsNeededBy(query: MlDefinition): Work<MlDefinition[]> {
  const graph = new Graph();
  const root = yield* graph.add(query);
  const used = [...graph.nodes.values()];
  if (!used.some(({ holdsState, summary }) => holdsState || summary.sharedStates.length > 0)) {
    return used.slice(0, -1).map(({ definition }) => definition);
  }
  const above: Node[] = [];
  for (const definition of query.scope.above()) {
    if (!definition.checked.query || isEvaluated(definition)) above.push(yield* graph.add(definition));
  }
  const needed = withWriters(root, above);
  return above.filter((node) => needed.has(node)).map(({ definition }) => definition);
}
