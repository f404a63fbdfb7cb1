import type { Binder, Facts, LibraryTarget, Namespace, Occurrence, Target, Use } from '../core/facts';
import { shift, smallestAround, touches, type Span } from '../core/span';
import { sameSymbol, type NameSymbol } from '../core/symbol';
import type { Document, Site } from '../document/document';
import type { Slot } from '../document/slot';
import { pathOf } from '../project/project';

export interface Bound extends Site {
  readonly binder: Binder;
  /** It is the module that a whole file is, and the binder is an empty one at the file's start. */
  readonly isFile?: boolean;
}

/** What a name means. */
export type Meaning = Bound | { readonly library: LibraryTarget };

export interface Reference extends Site {
  readonly occurrence: Occurrence;
  readonly binds: boolean;
}

export function meaningOf(document: Document, user: Slot, target: Target | undefined): Meaning | undefined {
  if (!target || 'library' in target) return target;
  if ('binder' in target) return { document, slot: user, binder: target.binder };
  if ('symbol' in target) return binderOf(document, target.symbol);
  if ('label' in target) return labelOf(meaningOf(document, user, target.of), target.label);
  const definer = document.contextOf(user).scope.definition(target.key);
  const site = definer && document.siteOf(definer.scope.identity);
  const binder = site?.document.factsOf(site.slot).binders.findLast(({ key }) => key === target.key);
  return site && binder && { ...site, binder };
}

/** The label that a function declares, or else has from the function that it was made of. */
export function labelOf(owner: Meaning | undefined, name: string): Meaning | undefined {
  for (const seen = new Set<Binder>(); owner && 'binder' in owner && !seen.has(owner.binder);) {
    const { document, slot, binder: declared } = owner;
    seen.add(declared);
    const { labels } = document.factsOf(slot);
    const binder = labels?.binders.find((one) => one.owner === declared && one.name === name);
    if (binder) return { document, slot, binder };
    owner = meaningOf(document, slot, labels?.origins.get(declared));
  }
  if (!owner || 'binder' in owner) return undefined;
  return { library: { ...owner.library, label: name } };
}

/** An item's names of one namespace, and perhaps others. */
export const namesIn = (facts: Facts, namespace: Namespace): Pick<Facts, 'binders' | 'uses'> =>
  (namespace === 'label' && facts.labels) || facts;

export function startOfFile(document: Document, symbol?: NameSymbol): Bound {
  const name = document.source.moduleName;
  const binder: Binder = { start: 0, end: 0, name, namespace: 'module', role: 'module', symbol };
  return { document, slot: document.slots[0], binder, isFile: true };
}

/** Where a symbol that the document has met is declared. */
export function binderOf(asker: Document, symbol: NameSymbol): Bound | undefined {
  const site = asker.siteOf(symbol);
  if (!site) return undefined;
  const { document, slot } = site;
  if (slot.endsFile) return startOfFile(document, symbol);
  // A structure's name stands in its opener, though its closer declares it.
  for (const home of slot.closes ? [document.slotNumbered(slot.inside.opener)!, slot] : [slot]) {
    const binder = document.factsOf(home).binders.find((one) => one.symbol && sameSymbol(one.symbol, symbol));
    if (binder) return { document, slot: home, binder };
  }
  return undefined;
}

/** Equal for the same meaning. A file that `#use` includes has the same addresses however it is reached. */
export function addressOf(meaning: Meaning): string {
  if ('library' in meaning) {
    const { namespace, module, name, label = '' } = meaning.library;
    return `${namespace} ${module}.${name} ${label}`;
  }
  const { document, slot, binder, isFile } = meaning;
  return `${binder.namespace} ${isFile ? 'file' : slot.start + binder.start} ${pathOf(document)}`;
}

/** The name under the cursor, or else just before it. In a pun that is the variable, unless a function declares its label. */
export function nameAt(document: Document, offset: number): (Reference & { meaning?: Meaning }) | undefined {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  const facts = document.factsOf(slot);
  const labels = /[~?:]/.test(slot.item.text) ? facts.labels : undefined;
  const binders = [...(labels?.binders ?? []), ...facts.binders];
  const isFirst = (name: Occurrence): boolean => name.namespace === 'value' || 'pun' in name;
  const preference = (name: Occurrence): number => (at < name.end ? 0 : 2) + (isFirst(name) ? 0 : 1);
  const [occurrence]: (Binder | Use | undefined)[] = [...binders, ...facts.uses, ...(labels?.uses ?? [])]
    .filter((name) => touches(name, at))
    .sort((a, b) => preference(a) - preference(b));
  if (!occurrence) return undefined;
  const binder = binders.find((candidate) => candidate === occurrence);
  const meaning = meaningOf(document, slot, binder ? { binder } : (occurrence as Use).target);
  return { document, slot, occurrence, binds: binder !== undefined, meaning };
}

export const spanOfBinder = ({ slot, binder }: Bound): Span => shift(binder, slot.start);

export function typeDefinitionsAt(document: Document, offset: number): Meaning[] {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  const typed = smallestAround(document.factsOf(slot).types, { start: at, end: at });
  return (typed?.typeTargets?.() ?? []).flatMap((target) => meaningOf(document, slot, target) ?? []);
}
