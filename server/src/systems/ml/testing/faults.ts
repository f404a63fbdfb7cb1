/** Why a test cannot be run on a submission. */
import type { Span } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import type { Fault } from '../../../core/testing';
import type { Work } from '../../../core/work';
import { wholePath } from '../../../language/syntax/walk';
import { printType } from '../../../language/types/print';
import { resolve } from '../eval/link/item-code';
import { nameOfItem } from '../eval/link/names';
import { Graph, type Node } from '../eval/queries/needs';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborate } from '../item/elaborate';
import { surroundingsIn } from '../names/exports';

export const newGraph = (): Graph => new Graph((definition) => nameOfItem(definition) ?? 'an item that it uses');

/** The fault that keeps a node from running, unless it is an error of the node's own. */
export function faultBehind(root: Node): Fault | undefined {
  let node = root;
  for (let next; (node === root || !node.summary.broken) && (next = node.uses.find(({ fault }) => fault));) node = next;
  const { definition, summary, fault } = node;
  if (summary.broken && node !== root)
    return { reason: fault!, item: summary.parts.find((part) => elaborate(part).broken) ?? definition };
  for (const reference of summary.references) {
    const resolved = resolve(definition.scope, reference);
    if (!('lacking' in resolved)) continue;
    const reason = `\`${resolved.lacking}\` is missing from \`${reference.variable.name}\`, or does not match its signature`;
    return { reason, item: resolved.definer, about: resolved.lacking };
  }
  return fault === undefined || summary.broken ? undefined : { reason: fault };
}

export function* faultOf(query: MlDefinition): Work<Fault | undefined> {
  return faultBehind(yield* newGraph().add(query.scope, query));
}

export function typesUsedBy(query: MlDefinition): (Span & { readonly type: string })[] {
  const checked = checkedItemOf(query);
  if (!checked || checked.isTooLarge) return [];
  const { scope } = query;
  const viewpoint = surroundingsIn(scope);
  return [...checked.analyse(scope).recording.meanings].flatMap(([name, meaning]) => {
    if (meaning.kind !== 'value' || meaning.value.doubtful) return [];
    const { symbol, type } = meaning.value;
    const isOthers =
      scope.testing?.submission?.holds(symbol.file) ?? (symbol.file !== scope.identity.file && !isFromLibrary(symbol));
    return isOthers ? { ...wholePath(name), type: printType(type, { viewpoint }) } : [];
  });
}
