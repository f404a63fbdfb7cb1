/** Walks over type graphs. Each visits a shared node once and keeps its own stack. They cannot be nested. */
import { limits, TooLarge, withCommas } from '../../../core/limits';
import { compound, resolve, type Type } from './type';

let stamp = 0;

/** How many nodes all walks and unifications have looked at. A checker watches it to bound its work. */
export const effort = { steps: 0 };

/** Parents first, left to right. `enter` says whether to go on into the node's parts. */
export function visit(roots: Type | readonly Type[], enter: (type: Type) => boolean): void {
  const mark = ++stamp;
  const pending = 'kind' in roots ? [roots] : roots.toReversed();
  while (pending.length > 0) {
    const type = resolve(pending.pop()!);
    if (type.mark === mark) continue;
    type.mark = mark;
    effort.steps++;
    if (enter(type)) for (let index = type.parts.length - 1; index >= 0; index--) pending.push(type.parts[index]);
  }
}

/** Parts first, over the nodes that are `wanted`. Gives false if it finds a node inside itself. */
export function visitPartsFirst(
  roots: readonly Type[],
  wanted: (type: Type) => boolean,
  leave: (type: Type) => void,
): boolean {
  const open = ++stamp;
  const done = ++stamp;
  const path: Type[] = [];
  const nextPart: number[] = [];
  let isFinite = true;
  let nextRoot = 0;
  while (path.length > 0 || nextRoot < roots.length) {
    const top = path.length - 1;
    if (top >= 0 && nextPart[top] === path[top].parts.length) {
      nextPart.pop();
      path[top].mark = done;
      leave(path.pop()!);
      continue;
    }
    const type = resolve(top >= 0 ? path[top].parts[nextPart[top]++] : roots[nextRoot++]);
    effort.steps++;
    if (type.mark === open) isFinite = false;
    else if (type.mark !== done && wanted(type)) {
      type.mark = open;
      path.push(type);
      nextPart.push(0);
    }
  }
  return isFinite;
}

/** Copies the `wanted` nodes, keeping what is shared shared. `leaf` gives the image of a node without parts. */
export function copy(roots: readonly Type[], wanted: (type: Type) => boolean, leaf: (type: Type) => Type): Type[] {
  const copied: Type[] = [];
  const imageOf = (part: Type): Type => {
    const type = resolve(part);
    return type.image ?? type;
  };
  visitPartsFirst(roots, wanted, (type) => {
    type.image = type.parts.length === 0 ? leaf(type) : compound(type.kind, type.parts.map(imageOf), type.declaration);
    copied.push(type);
  });
  const images = roots.map(imageOf);
  for (const type of copied) type.image = undefined;
  if (copied.length > limits.typeSize) {
    throw new TooLarge(
      `A type here has more than ${withCommas(limits.typeSize)} parts, which is Weft's limit for type size.`,
    );
  }
  return images;
}

/** The nodes without parts for which `matches` holds, in order of appearance. */
export function leavesOf(roots: Type | readonly Type[], matches: (type: Type) => boolean): Type[] {
  const found: Type[] = [];
  visit(roots, (type) => {
    if (type.parts.length === 0 && matches(type)) found.push(type);
    return !type.frozen || type.level !== 0;
  });
  return found;
}
