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

/**
 * Names for the variables that a node binds in `bodies`: the user's, unless one would capture another variable.
 * Only the first `room` leaves and binders of a body can show, so the rest are not searched.
 */
export function chooseNames(wanted: readonly string[], bodies: readonly Term[], outer: Names, room: number): string[] {
  const taken = new Set<string | undefined>();
  const outerIndexes = new Set<number>();
  for (const body of bodies) {
    const [pending, depths] = [[body], [0]];
    for (let left = room; left > 0 && pending.length > 0;) {
      const [term, depth] = [pending.pop()!, depths.pop()!];
      const { shape, parts } = term;
      if (shape.kind === 'bound') outerIndexes.add(shape.index - depth - wanted.length);
      else if (parts.length === 0) taken.add(nameOf(term, outer));
      if (parts.length === 0 || shape.kind === 'fun') left--;
      const isTurned = showsArgumentFirst(term);
      for (let count = 0; count < parts.length; count++) {
        const index = isTurned ? count : parts.length - 1 - count;
        pending.push(parts[index]);
        depths.push(depth + bindersOver(shape, index));
      }
    }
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
