import { withCommas } from '../../../core/limits';
import { Budget, type Work } from '../../../core/work';
import { builtinCall, contract, contractEta, type Contraction } from './rules';
import { sameTerm, TermTooLarge, tree, type Form, type Tree } from './tree';

/** A redex, the way down to it, and what it becomes. */
export interface Redex extends Contraction {
  /** The index of a part at each level, innermost first. */
  readonly path: number[];
}

export type Strategy = (term: Tree) => Redex | undefined;

const here = (contraction: Contraction | undefined): Redex | undefined => contraction && { ...contraction, path: [] };

function inPart(index: number, redex: Redex | undefined): Redex | undefined {
  redex?.path.push(index);
  return redex;
}

/** The leftmost outermost redex, in types as well as in terms. */
function outermost(rule: (node: Tree) => Contraction | undefined): Strategy {
  return function strategy(node) {
    if (node.finished) return undefined;
    let redex = here(rule(node));
    for (let index = 0; !redex && index < node.parts.length; index++)
      redex = inPart(index, strategy(node.parts[index]));
    node.finished = !redex;
    return redex;
  };
}

export const normalOrder = outermost(contract);

export const normalOrderWithEta = outermost((node) => contract(node) ?? contractEta(node));

/** How many of its first parts each form evaluates before it can be contracted. */
const strictParts: Partial<Record<Form, number>> = {
  application: 2,
  pair: 2,
  record: Infinity,
  field: 1,
  typeApplication: 1,
  ascription: 1,
  let: 1,
  unpack: 1,
  sequence: 1,
  if: 1,
  projection: 1,
  tagged: 1,
  pack: 1,
  case: 1,
};

/** Finds nothing in a value, and nothing after the first part that is stuck. */
export function callByValue(node: Tree): Redex | undefined {
  const strict = Math.min(strictParts[node.form] ?? 0, node.parts.length);
  for (let index = 0; index < strict; index++) {
    if (!isValue(node.parts[index])) return inPart(index, callByValue(node.parts[index]));
  }
  return here(contract(node));
}

const constructors = ['inl', 'inr', 'cons'];

/** A free variable counts as one. */
export function isValue(node: Tree): boolean {
  const { form, parts } = node;
  if (form === 'application' || form === 'typeApplication') {
    const call = builtinCall(node);
    return (
      call !== undefined &&
      (form === 'typeApplication' || constructors.includes(call.name)) &&
      call.operands.every(isValue)
    );
  }
  if (form === 'pair' || form === 'record') return parts.every(isValue);
  if (form === 'field' || form === 'tagged' || form === 'pack') return isValue(parts[0]);
  return ['abstraction', 'numeral', 'builtin', 'free'].includes(form);
}

export function rewrite(node: Tree, redex: Redex, level = redex.path.length - 1): Tree {
  if (level < 0) return redex.result;
  const index = redex.path[level];
  return tree(node.form, node.text, node.parts.with(index, rewrite(node.parts[index], redex, level - 1)));
}

export type Ending =
  { readonly tag: 'done'; readonly term: Tree } | { readonly tag: 'loops' | 'stopped'; readonly text: string };

/** Bounds the nodes that are built, since one step may copy a large term. */
const workBudget = 5_000_000;

export function* reduce(
  start: () => Tree,
  strategy: Strategy,
  mostSteps: number,
  /** Is told of each step before it is taken, and may give another to take in its place. */
  observe?: (term: Tree, redex: Redex) => Redex | undefined,
): Work<Ending> {
  const work = new Budget(workBudget);
  let steps = 0;
  const stopped = (why = ''): Ending => ({ tag: 'stopped', text: `stopped after ${withCommas(steps)} steps${why}` });
  try {
    let term = start();
    // Brent's method: a cycle comes back to a checkpoint that is moved at every power of two.
    let checkpoint = term;
    for (let redex = strategy(term), paused = 0; redex; redex = strategy(term)) {
      if (steps === mostSteps || !work.spend(redex.result.size + redex.path.length)) return stopped();
      const chosen = observe?.(term, redex);
      term = rewrite(term, chosen ?? redex);
      steps++;
      if (chosen) checkpoint = term;
      else if (term.size === checkpoint.size && work.spend(term.size) && sameTerm(term, checkpoint)) {
        return { tag: 'loops', text: 'no normal form (the term returns to itself)' };
      }
      if ((steps & (steps - 1)) === 0) checkpoint = term;
      if (!observe && work.spent - paused < 10_000) continue;
      paused = work.spent;
      yield;
    }
    return { tag: 'done', term };
  } catch (thrown) {
    if (thrown instanceof TermTooLarge) return stopped(' (the term is too large)');
    throw thrown;
  }
}

/** Every redex, leftmost outermost first. */
export function* redexesIn(node: Tree, budget: Budget, withEta = false): Generator<Redex, void, void> {
  const todo = [{ node, path: [] as number[] }];
  for (let next = todo.pop(); next; next = todo.pop()) {
    const { path } = next;
    const contraction = contract(next.node) ?? (withEta ? contractEta(next.node) : undefined);
    budget.charge(1 + (path.length >> 3) + (contraction?.result.size ?? 0));
    if (contraction) yield { ...contraction, path };
    todo.push(...next.node.parts.map((part, index) => ({ node: part, path: [index, ...path] })).reverse());
  }
}
