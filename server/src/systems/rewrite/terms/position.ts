import type { Budget } from '../../../core/work';
import { withPart, type Application, type Side, type Term } from './term';

/** A subterm, and the way back to the root. */
export interface Position {
  readonly term: Term;
  readonly up?: { readonly parent: Position; readonly side: Side };
}

export const partOf = (parent: Position, side: Side): Position => ({
  term: (parent.term as Application)[side],
  up: { parent, side },
});

export function samePosition(a: Position, b: Position): boolean {
  while (a.up && b.up && a.up.side === b.up.side) [a, b] = [a.up.parent, b.up.parent];
  return !a.up && !b.up;
}

/** The whole term, with another subterm at this position. */
export function plug(position: Position, term: Term, budget: Budget): Term {
  for (let { up } = position; up; up = up.parent.up) {
    budget.charge();
    term = withPart(up.parent.term as Application, up.side, term);
  }
  return term;
}

export function pathTo(position: Position): Side[] {
  const path: Side[] = [];
  for (let { up } = position; up; up = up.parent.up) path.push(up.side);
  return path.reverse();
}

export const follow = (term: Term, path: readonly Side[]): Position => path.reduce(partOf, { term });

/** Outermost first, and then from left to right. `enters` is asked after the position has been handed out. */
export function* positionsIn(
  start: Position,
  budget: Budget,
  enters: (position: Position) => boolean = () => true,
): Generator<Position, void, void> {
  const todo = [start];
  for (let next = todo.pop(); next; next = todo.pop()) {
    budget.charge();
    yield next;
    if (next.term.kind === 'application' && enters(next)) todo.push(partOf(next, 'argument'), partOf(next, 'fn'));
  }
}
