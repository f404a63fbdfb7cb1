/** Why a test cannot be run on a submission. */
import type { Span } from '../../../core/span';
import { isFromLibrary } from '../../../core/symbol';
import type { Fault } from '../../../core/testing';
import type { Work } from '../../../core/work';
import { wholePath } from '../../../language/syntax/walk';
import { printType } from '../../../language/types/print';
import { lacks, resolve } from '../eval/link/item-code';
import { nameOfItem } from '../eval/link/names';
import { Graph, type Node } from '../eval/queries/needs';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { elaborate } from '../item/elaborate';
import { surroundingsIn } from '../names/exports';
import { Reach } from './reach';

export const nameOrElse = (definition: MlDefinition): string => nameOfItem(definition) ?? 'an item that it uses';

export const newGraph = (): Graph => new Graph(nameOrElse);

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
    return { reason: lacks(resolved, reference), item: resolved.definer, about: resolved.lacking };
  }
  return fault === undefined || summary.broken ? undefined : { reason: fault };
}

export function* faultOf(query: MlDefinition): Work<Fault | undefined> {
  const node = yield* newGraph().add(query.scope, query);
  const reached = new Set([node]);
  for (const { uses } of reached) for (const used of uses) reached.add(used);
  const usesFunctor = [...reached].some(({ summary }) => summary.parts.length > 0);
  return faultBehind(node) ?? (usesFunctor ? yield* faultInFunctor(node) : undefined);
}

/** The graph takes a functor as a whole, and so does not know which of its members are used. */
function* faultInFunctor({ definition, summary }: Node): Work<Fault | undefined> {
  let found: Fault | undefined;
  const reach = new Reach(definition.scope, {
    enter: () => true,
    mention: () => undefined,
    fault(what) {
      if (typeof what === 'string') found ??= { reason: `\`${what}\` is missing, or does not match its signature` };
      else if (!found?.item) found = { reason: `${nameOrElse(what)} has an error`, item: what };
    },
  });
  for (const reference of summary.references) reach.addName(definition, reference);
  yield* reach.explore();
  return found;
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
