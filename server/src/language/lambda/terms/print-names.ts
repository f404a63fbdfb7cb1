import { isOperatorName } from '../../syntax/tokens';
import { bindersOver, type Term } from './term';

/** The printed names of the binders around a term, innermost first. */
export type Names = { readonly name: string; readonly outer: Names } | undefined;

export const extended = (outer: Names, names: readonly string[]): Names =>
  names.reduce<Names>((rest, name) => ({ name, outer: rest }), outer);

export const locationName = (index: number): string => `l${index + 1}`;

/** The name under which a variable of any kind prints; none for other terms. */
export function nameOf({ shape }: Term, names: Names): string | undefined {
  if (shape.kind === 'free' || shape.kind === 'primitive') return shape.name;
  if (shape.kind === 'global') return shape.global.name;
  if (shape.kind === 'location') return locationName(shape.index);
  if (shape.kind !== 'bound') return undefined;
  for (let index = 0; index < shape.index; index++) names = names?.outer;
  return names?.name;
}

function showsArgumentFirst({ shape, parts }: Term): boolean {
  if (shape.kind !== 'apply') return false;
  const callee = parts[0].shape;
  const notation = callee.kind === 'fun' || callee.kind === 'cases' ? callee.notation : undefined;
  return shape.notation === '|>' || notation === 'let' || notation === 'match';
}

/** Tells of the leaves that can show, each with the binders around it. Only the first `room` leaves and binders can. */
function forShownLeaves(root: Term, room: number, tell: (leaf: Term, depth: number) => void): void {
  const [pending, depths] = [[root], [0]];
  while (room > 0 && pending.length > 0) {
    const [term, depth] = [pending.pop()!, depths.pop()!];
    const { shape, parts } = term;
    if (parts.length === 0) tell(term, depth);
    if (parts.length === 0 || shape.kind === 'fun') room--;
    const isTurned = showsArgumentFirst(term);
    for (let count = 0; count < parts.length; count++) {
      const index = isTurned ? count : parts.length - 1 - count;
      pending.push(parts[index]);
      depths.push(depth + bindersOver(shape, index));
    }
  }
}

/** Chooses the names of the binders in one printed term. */
export class BinderNames {
  /** The names that a binder could capture: those of the term's free leaves, and of the binders so far. */
  private inUse: Set<string | undefined> | undefined;

  constructor(
    private readonly root: Term,
    private readonly around: Names,
    private readonly room: number,
  ) {}

  /** Names for the variables that a node binds in `bodies`: the user's, unless one would capture another variable. */
  choose(wanted: readonly string[], bodies: readonly Term[], outer: Names): readonly string[] {
    const inUse = (this.inUse ??= this.freeNames());
    // Searching the body of every binder would take the square of a long chain of them.
    const areNew = new Set(wanted).size === wanted.length && !wanted.some((name) => inUse.has(name));
    const chosen = areNew ? wanted : withoutCapture(wanted, bodies, outer, this.room);
    for (const name of chosen) inUse.add(name);
    return chosen;
  }

  private freeNames(): Set<string | undefined> {
    const found = new Set<string | undefined>();
    for (let names = this.around; names; names = names.outer) found.add(names.name);
    forShownLeaves(this.root, this.room, (leaf) => leaf.shape.kind === 'bound' || found.add(nameOf(leaf, undefined)));
    return found;
  }
}

function withoutCapture(wanted: readonly string[], bodies: readonly Term[], outer: Names, room: number): string[] {
  const taken = new Set<string | undefined>();
  const outerIndexes = new Set<number>();
  for (const body of bodies) {
    forShownLeaves(body, room, (leaf, depth) => {
      if (leaf.shape.kind === 'bound') outerIndexes.add(leaf.shape.index - depth - wanted.length);
      else taken.add(nameOf(leaf, outer));
    });
  }
  for (let index = 0, names = outer; names; index++, names = names.outer)
    if (outerIndexes.has(index)) taken.add(names.name);
  return wanted.map((name) => {
    if (name === '_') return name;
    const stem = isOperatorName(name) ? 'op' : name.replace(/\d+$/, '');
    let choice = name;
    for (let count = 1; taken.has(choice); count++) choice = stem + count;
    taken.add(choice);
    return choice;
  });
}
