/** Chooses which subtrees to leave out, so that a tree fits. */
import type { Derivation } from '../../core/reasoning';
import { nodesOf, subscript } from './contexts';
import { layOut, type StandIns } from './layout';

export interface Room {
  readonly columns: number;
  readonly rows: number;
  /** As in `layOut`. */
  readonly isTight?: boolean;
}

/** A tree that is drawn apart, and that the others mention by its name. */
export interface Part {
  /** None for the first. */
  readonly name: string | undefined;
  readonly root: Derivation;
  readonly standIns: StandIns;
}

const mostOpen = 60;

/** The first failure that has none above it. */
export function firstFailure(node: Derivation): Derivation | undefined {
  return node.premises.map(firstFailure).find(Boolean) ?? (node.failure ? node : undefined);
}

const foldable = (root: Derivation, open: readonly Derivation[]): Set<Derivation> =>
  new Set(nodesOf(root).filter((node) => !open.includes(node) && node.premises.some(({ rule }) => rule)));

const sizeWith = (folded: ReadonlySet<Derivation>, root: Derivation, room: Room): Room =>
  layOut(root, (node) => (folded.has(node) ? '⋮ 00 steps' : undefined), room.columns, room.isTight);

/** Of a path up from the root, the first node whose tree fits with only `open` unfolded; at worst the last. */
export function lowestThatFits(path: readonly Derivation[], room: Room, open: readonly Derivation[]): Derivation {
  const isTooLarge = (root: Derivation): boolean => {
    const { columns, rows } = sizeWith(foldable(root, open), root, room);
    return columns > room.columns || rows > room.rows;
  };
  return path[Math.min(path.findLastIndex(isTooLarge) + 1, path.length - 1)];
}

/** Unfolds from the root upward for as long as the tree fits. The nodes of `open` are unfolded in any case. */
export function foldToFit(root: Derivation, room: Room, open: readonly Derivation[]): Set<Derivation> {
  const folded = foldable(root, open);
  const measure = (): Room => sizeWith(folded, root, room);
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
