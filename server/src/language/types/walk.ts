/** Walks over type graphs. Each visits a shared node once and keeps its own stack. They cannot be nested. */
import { limits, TooLarge, withCommas } from '../../core/limits';
import { costs, effort } from './effort';
import { compound, resolve, type Type } from './type';

let stamp = 0;

/** The walks share these stacks, since most types are so small that making a stack would be most of the work. */
const nodes: Type[] = [];
const nextPart: number[] = [];

/** Parents first, left to right. `enter` says whether to go on into the node's parts. */
export function visit(roots: Type | readonly Type[], enter: (type: Type) => boolean): void {
  const mark = ++stamp;
  const bottom = nodes.length;
  if ('kind' in roots) nodes.push(roots);
  else for (let index = roots.length - 1; index >= 0; index--) nodes.push(roots[index]);
  while (nodes.length > bottom) {
    const type = resolve(nodes.pop()!);
    if (type.mark === mark) continue;
    type.mark = mark;
    effort.steps++;
    if (enter(type)) for (let index = type.parts.length - 1; index >= 0; index--) nodes.push(type.parts[index]);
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
  const bottom = nodes.length;
  let isFinite = true;
  let parts = roots;
  for (let index = 0; index < parts.length || nodes.length > bottom;) {
    if (index === parts.length) {
      const finished = nodes.pop()!;
      finished.mark = done;
      leave(finished);
      parts = nodes.length > bottom ? nodes[nodes.length - 1].parts : roots;
      index = nextPart.pop()!;
      continue;
    }
    const type = resolve(parts[index++]);
    effort.steps++;
    if (type.mark === open) isFinite = false;
    else if (type.mark !== done && wanted(type)) {
      type.mark = open;
      nodes.push(type);
      nextPart.push(index);
      parts = type.parts;
      index = 0;
    }
  }
  return isFinite;
}

/** Plain recursion is quickest, and safe down to this depth. */
const shallow = 50;

const copied: Type[] = [];

type Wanted = (type: Type) => boolean;
type Leaf = (type: Type) => Type;

function imagesOf(types: readonly Type[], wanted: Wanted, leaf: Leaf, depth: number): Type[] {
  const images = types.slice();
  for (let index = 0; index < types.length; index++) {
    const type = resolve(types[index]);
    effort.steps++;
    if (!type.image && wanted(type)) {
      if (depth < shallow) makeImage(type, wanted, leaf, depth + 1);
      else makeDeepImages(type, wanted, leaf);
    }
    images[index] = type.image ?? type;
  }
  return images;
}

function makeImage(type: Type, wanted: Wanted, leaf: Leaf, depth: number): void {
  const { kind, parts, declaration, label } = type;
  type.image =
    parts.length === 0 ? leaf(type) : compound(kind, imagesOf(parts, wanted, leaf, depth), declaration, label);
  copied.push(type);
}

function makeDeepImages(root: Type, wanted: Wanted, leaf: Leaf): void {
  visitPartsFirst(
    [root],
    (type) => !type.image && wanted(type),
    (type) => makeImage(type, () => false, leaf, 0),
  );
}

/** Copies the `wanted` nodes, keeping what is shared shared. `leaf` gives the image of a node without parts. */
export function copy(roots: readonly Type[], wanted: Wanted, leaf: Leaf): Type[] {
  const bottom = copied.length;
  const images = imagesOf(roots, wanted, leaf, 0);
  const size = copied.length - bottom;
  effort.steps += size * costs.newNode;
  while (copied.length > bottom) copied.pop()!.image = undefined;
  if (size > limits.typeSize) {
    throw new TooLarge(
      `A type here has more than ${withCommas(limits.typeSize)} parts, which is Weft's limit for type size.`,
    );
  }
  return images;
}

/** The nodes in an order in which parts come first. Unlike the walks, work on this list may start other walks. */
export function nodesOf(roots: readonly Type[], wanted: Wanted = () => true): Type[] {
  const found: Type[] = [];
  visitPartsFirst(roots, wanted, (type) => found.push(type));
  return found;
}

/** The nodes without parts for which `matches` holds, in order of appearance. */
export function leavesOf(
  roots: Type | readonly Type[],
  matches: (type: Type) => boolean,
  mostVisited = Infinity,
): Type[] {
  const found: Type[] = [];
  visit(roots, (type) => {
    if (type.parts.length === 0 && matches(type)) found.push(type);
    return --mostVisited > 0 && (!type.frozen || type.level !== 0);
  });
  return found;
}
