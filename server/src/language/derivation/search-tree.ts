import type { Derivation } from '../../core/reasoning';

const mostNodes = 300;

type Node = { -readonly [Key in keyof Derivation]: Derivation[Key] };

/** Records a breadth-first search as it runs, for as long as there is room. A node is labelled with what led to it. */
export class SearchTree<State> {
  private readonly unexplored = new Map<State, Node>();
  private readonly root: Node;
  private size = 0;

  constructor(
    start: State,
    private readonly print: (state: State) => string,
  ) {
    this.root = this.nodeFor('goal', start);
  }

  branch(state: State, branches: readonly { readonly label: string; readonly to: State }[]): void {
    if (this.size + branches.length > mostNodes) return;
    this.settle(state, (node) => (node.premises = branches.map(({ label, to }) => this.nodeFor(label, to))));
  }

  /** Adds to the label what the state turned out to be, such as `an answer`. */
  conclude(state: State, remark: string): void {
    this.settle(state, (node) => (node.rule += `, ${remark}`));
  }

  fail(state: State, why: () => string): void {
    this.settle(state, (node) => (node.failure = why()));
  }

  finish(): Derivation {
    for (const state of [...this.unexplored.keys()]) this.conclude(state, 'and so on');
    return this.root;
  }

  private settle(state: State, change: (node: Node) => void): void {
    const node = this.unexplored.get(state);
    this.unexplored.delete(state);
    if (node) change(node);
  }

  private nodeFor(rule: string, state: State): Node {
    const node = { rule, judgement: this.print(state), premises: [] };
    this.unexplored.set(state, node);
    this.size++;
    return node;
  }
}
