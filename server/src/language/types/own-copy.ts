/**
 * Which of two equal types is printed: in OCaml, a node that is unified with an abbreviation takes on its name, wherever
 * else that node shows. So each use of `int` or of a definition's type needs nodes of its own, which can be linked.
 * None of this changes what a type means, and an item that meets no abbreviation goes without it.
 */
import { compound, isFixed, resolve, type Type } from './type';

/** The rest of a larger type stays shared, so that a copy takes bounded time. */
const mostNodes = 64;

/** The same type, in which new nodes of `level` have taken the place of the fixed ones. */
export function ownCopy(type: Type, level: number): Type {
  const copies = new Map<Type, Type>();
  let nodesLeft = mostNodes;

  function copyOf(part: Type): Type {
    const node = resolve(part);
    const isStructure = node.kind === 'named' || node.kind === 'arrow' || node.kind === 'tuple';
    if (!isStructure || nodesLeft <= node.parts.length) return part;
    if (copies.has(node)) return copies.get(node)!;
    nodesLeft -= node.parts.length;
    const parts = node.parts.map(copyOf);
    if (!isFixed(node) && parts.every((own, index) => own === node.parts[index])) return part;
    const copy = compound(node.kind, parts, node.declaration);
    copy.level = Math.max(copy.level, level);
    // There is one `int` for all, but those of `int -> int` have nothing to do with each other.
    if (parts.length > 0) copies.set(node, copy);
    return copy;
  }
  return copyOf(type);
}
