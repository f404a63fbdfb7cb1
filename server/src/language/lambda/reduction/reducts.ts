/** One step at any redex, where a strategy would choose one. */
import { runToEnd, type Budget } from '../../../core/work';
import { node, type Term } from '../terms/term';
import { eta } from './eta';
import { Machine, type Limits } from './machine';
import { step, type Contraction, type Store } from './outcome';
import { contract } from './rules';
import type { Strategy } from './strategies';

/** The step that has this very node as its redex. */
export function stepAt(term: Term, withEta: boolean, work: Budget, store?: Store): Contraction | undefined {
  const outcome = contract(term, work, store);
  if (outcome?.kind === 'step') return outcome;
  const shorter = withEta ? eta(term, work) : undefined;
  return shorter && step('η', shorter);
}

/** A subterm, with the way back to the root. */
interface Position {
  readonly term: Term;
  readonly part: number;
  readonly above: Position | undefined;
}

/** The whole term after each possible step, leftmost outermost first. It ends early if the budget runs out. */
export function* reducts(root: Term, withEta: boolean, work: Budget): Generator<Contraction> {
  const pending: Position[] = [{ term: root, part: 0, above: undefined }];
  for (let next = pending.pop(); next && work.spend(); next = pending.pop()) {
    const { parts } = next.term;
    for (let part = parts.length - 1; part >= 0; part--) pending.push({ term: parts[part], part, above: next });
    const found = stepAt(next.term, withEta, work);
    if (!found) continue;
    let { result } = found;
    for (let at = next; at.above && work.spend(); at = at.above)
      result = node(at.above.term.shape, at.above.term.parts.with(at.part, result));
    if (!work.exhausted) yield step(found.rule, result);
  }
}

const oneStep: Limits = { steps: 1, size: Infinity, work: 1_000_000 };

/** The whole term after the step that the strategy takes, from an empty store; none if it takes none. */
export function nextStep(term: Term, strategy: Strategy): Contraction | undefined {
  const machine = new Machine(term, strategy, oneStep);
  let taken: Contraction | undefined;
  runToEnd(
    machine.run((_, contraction) => {
      taken = { ...contraction, result: machine.whole(contraction.result) };
      return { kind: 'finished' };
    }),
  );
  return taken;
}
