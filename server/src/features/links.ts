/** What signatures tie together: each member that one asks for, and the definitions that supply it. */
import type { LabelBinder } from '../core/facts';
import { isFromLibrary } from '../core/symbol';
import type { Work } from '../core/work';
import type { Site } from '../document/document';
import { addressOf, binderOf, labelOf, type Bound } from './navigation';

interface Link {
  /** None if it is the library's. */
  readonly asked: Bound | undefined;
  readonly supplied: Bound | undefined;
}

function* linksOf(name: string, sites: readonly Site[]): Work<Link[]> {
  const links: Link[] = [];
  for (const { document, slot } of sites) {
    if (!slot.closes && !slot.item.text.includes(name) && !slot.system.mayLink?.(slot.item.text)) continue;
    for (const pair of document.factsOf(slot).links ?? []) {
      if (pair[0].name !== name) continue;
      const [asked, supplied] = pair.map((symbol) => binderOf(document, symbol));
      if ((asked || isFromLibrary(pair[0])) && (supplied || isFromLibrary(pair[1]))) links.push({ asked, supplied });
    }
    yield;
  }
  return links;
}

/** All that the links lead to from `start`, itself first. Each leads from its first end to its second. */
function reach(start: Bound, links: readonly (readonly [Bound | undefined, Bound | undefined])[]): Reached {
  const next = new Map<string, (Bound | undefined)[]>();
  for (const [from, to] of links) {
    if (from && !next.get(addressOf(from))?.push(to)) next.set(addressOf(from), [to]);
  }
  const reached = new Map([[addressOf(start), start]]);
  const ends: Bound[] = [];
  let reachesLibrary = false;
  for (const [address, bound] of reached) {
    const onward = (next.get(address) ?? []).filter((to) => !to || addressOf(to) !== address);
    if (onward.length === 0) ends.push(bound);
    for (const to of onward) {
      if (to) reached.set(addressOf(to), to);
      else reachesLibrary = true;
    }
  }
  return { bounds: [...reached.values()], ends, reachesLibrary };
}

export interface Reached {
  readonly bounds: readonly Bound[];
  /** Those from which no link leads on. */
  readonly ends: readonly Bound[];
  readonly reachesLibrary: boolean;
}

/** All that must have the same name as this. */
export function* linkedTo(bound: Bound, sites: readonly Site[]): Work<Reached> {
  const { owner } = bound.binder as Partial<LabelBinder>;
  if (owner) return yield* linkedLabels({ ...bound, binder: owner }, bound.binder.name, sites);
  const links = bound.binder.symbol ? yield* linksOf(bound.binder.name, sites) : [];
  const bothWays = links.flatMap(({ asked, supplied }) => [[asked, supplied] as const, [supplied, asked] as const]);
  return reach(bound, bothWays);
}

/** Functions that are tied together have the same labels. */
function* linkedLabels(owner: Bound, name: string, sites: readonly Site[]): Work<Reached> {
  const owners = yield* linkedTo(owner, sites);
  const labels = owners.bounds.flatMap((one) => labelOf(one, name) ?? []);
  const bounds = labels.filter((label) => 'binder' in label);
  return { bounds, ends: [], reachesLibrary: owners.reachesLibrary || bounds.length < labels.length };
}

/** The definitions that supply it. A definition is its own. */
export function* implementationsOf(bound: Bound, sites: readonly Site[]): Work<readonly Bound[]> {
  const links = yield* linksOf(bound.binder.name, sites);
  return reach(
    bound,
    links.map(({ asked, supplied }) => [asked, supplied]),
  ).ends;
}

/** The members of signatures that ask for it, or itself if there are none. */
export function* declarationsOf(bound: Bound, sites: readonly Site[]): Work<readonly Bound[]> {
  const links = yield* linksOf(bound.binder.name, sites);
  if (links.some(({ asked }) => asked && addressOf(asked) === addressOf(bound))) return [bound];
  const [, ...asking] = reach(
    bound,
    links.map(({ asked, supplied }) => [supplied, asked]),
  ).bounds;
  return asking.length > 0 ? asking : [bound];
}
