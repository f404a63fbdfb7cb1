/** Chooses which subtrees to leave out, so that a tree fits. */
import type { Derivation } from '../../core/reasoning';
import { nodesOf, subscript } from './contexts';
import { layOut, type StandIns } from './layout';

export interface Room {
  readonly columns: number;
  readonly rows: number;
}

/** A tree that is drawn apart, and that the others mention by its name. */
export interface Part {
  /** None for the first. */
  readonly name: string | undefined;
  readonly root: Derivation;
  readonly standIns: StandIns;
}

const mostOpen = 60;

/** The nodes from the root to the first failure; none if nothing fails. */
export function pathToFailure(node: Derivation): Derivation[] {
  for (const premise of node.premises) {
    const path = pathToFailure(premise);
    if (path.length > 0) return [node, ...path];
  }
  return node.failure ? [node] : [];
}

/** Unfolds from the root upward for as long as the tree fits. The nodes of `open` are unfolded in any case. */
export function foldToFit(root: Derivation, room: Room, open: readonly Derivation[]): Set<Derivation> {
  const isFoldable = (node: Derivation): boolean => !open.includes(node) && node.premises.some(({ rule }) => rule);
  const folded = new Set(nodesOf(root).filter(isFoldable));
  const measure = (): Room => layOut(root, (node) => (folded.has(node) ? '⋮ 00 steps' : undefined), room.columns);
  const least = measure();
  const reached = [root];
  for (let index = 0; index < Math.min(reached.length, mostOpen); index++) {
    const node = reached[index];
    if (folded.delete(node)) {
      const { columns, rows } = measure();
      if (columns > Math.max(room.columns, least.columns) || rows > Math.max(room.rows, least.rows)) folded.add(node);
    }
    if (!folded.has(node)) reached.push(...node.premises.filter(({ premises }) => premises.length > 0));
  }
  return folded;
}

/** The whole tree in parts that fit, for media in which nothing can be unfolded. */
export function splitToFit(root: Derivation, room: Room): Part[] {
  const names = new Map<Derivation, string | undefined>([[root, undefined]]);
  const parts: Part[] = [];
  for (const [top, name] of names) {
    const folded = foldToFit(top, room, [top]);
    const nameFolded = (node: Derivation): void => {
      if (folded.has(node)) names.set(node, `D${subscript(names.size)}`);
      else node.premises.forEach(nameFolded);
    };
    nameFolded(top);
    parts.push({ name, root: top, standIns: (node) => (folded.has(node) ? names.get(node) : undefined) });
  }
  return parts;
}
