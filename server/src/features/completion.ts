import { keyOf, type Namespace } from '../core/facts';
import { shift, touches, type Span } from '../core/span';
import { matchesPrefix } from '../core/spelling';
import type { Completion, ItemContext, System } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { documentationOf, mayBeDocumented } from './documentation';
import { meaningOf } from './navigation';
import { proseAt } from './places';
import { itemAt, previewItem } from './preview-item';

export interface Completions {
  /** What an entry replaces. */
  readonly typed: Span;
  /** Set if the editor must not match the entries with what they replace, such as a `_`. */
  readonly filterText?: string;
  readonly entries: readonly Completion[];
}

/** The editor asks again at the next key, so a name that is cut off comes up then. */
const mostEntries = 150;

/** Takes the place of a name that is still to be typed, so that the item parses and has a type there. */
const standIn = 'weft_cursor';

const wordPart = /[\w'\p{Script=Latin}]/u;

const labelSign = /^[~?]/;

const nameIn = ({ label }: Completion): string => label.replace(labelSign, '');

function wordAt(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && wordPart.test(text[start - 1])) start--;
  while (end < text.length && wordPart.test(text[end])) end++;
  return { start: text[start - 1] === '#' ? start - 1 : start, end };
}

export function* completions(document: Document, offset: number): Work<Completions | undefined> {
  if (proseAt(document, offset)) return undefined;
  const word = wordAt(document.text, offset);
  const prefix = document.text.slice(word.start, offset);
  if (/^\d/.test(prefix) || /(?<![\w'])\d+\.$/.test(document.text.slice(Math.max(0, word.start - 30), word.start))) {
    return undefined;
  }

  const spelling = document.text.slice(word.start, word.end);
  const needsStandIn = spelling === '' || (document.system.keywords.includes(spelling) && !spelling.startsWith('#'));
  const { system, start, context } = needsStandIn
    ? yield* previewItem(document, { ...word, text: standIn })
    : itemAt(document, word.start + 1);
  const inItem = shift(needsStandIn ? { start: word.start, end: word.start + standIn.length } : word, -start);
  const offered = prefix.startsWith('#')
    ? [
        ...keywordsOf(document.system),
        ...directives,
        ...(context.item.first || start === 0 ? [keyword('#system')] : []),
      ]
    : (system.complete?.(context, inItem, prefix) ?? visibleNames(system, context, inItem, prefix));

  const entries = new Map<string, Completion>();
  for (const entry of offered) {
    const key = `${entry.label} ${entry.role === 'snippet'}`;
    const matches = entry.replaces !== undefined || matchesPrefix(nameIn(entry), prefix);
    if (entry.label !== standIn && matches && !entries.has(key)) entries.set(key, entry);
  }
  const best = bestOf([...entries.values()], prefix);
  const replaces = best.at(0)?.replaces;
  if (replaces) {
    const typed = { start: start + replaces.start, end: word.end + replaces.end - inItem.end };
    return { typed, filterText: document.text.slice(typed.start, offset), entries: best };
  }
  const replacesSign =
    labelSign.test(document.text.charAt(word.start - 1)) && best.every(({ label }) => labelSign.test(label));
  return {
    typed: { start: word.start - (replacesSign ? 1 : 0), end: offset },
    entries: best.map((entry) => documented(document, offset, entry)),
  };
}

function documented(document: Document, offset: number, entry: Completion): Completion {
  const { target, description } = entry;
  if (!target) return entry;
  const comment = (): string | undefined => {
    const site = 'symbol' in target ? document.siteOf(target.symbol) : { document, slot: document.slotAt(offset) };
    const meaning = site && mayBeDocumented(site) && meaningOf(document, site.slot, target);
    return meaning && 'binder' in meaning ? documentationOf(meaning) : undefined;
  };
  return { ...entry, description: () => comment() ?? description?.() };
}

/** A finished word comes first, so that Enter after `in` does not make it `incr`. */
function bestOf(entries: Completion[], prefix: string): Completion[] {
  const lateness = (entry: Completion): number =>
    nameIn(entry) === prefix ? -1 : entry.rank + (nameIn(entry).startsWith(prefix) ? 0 : 10);
  return entries.sort((a, b) => lateness(a) - lateness(b)).slice(0, mostEntries);
}

const keyword = (label: string): Completion => ({ label, role: 'keyword', rank: 3 });

/** Every system has these. */
const directives = ['#use', '#test'].map(keyword);

const keywordsOf = (system: System): Completion[] => system.keywords.map(keyword);

/** For a system with no completion of its own. */
function* visibleNames(system: System, context: ItemContext, word: Span, prefix: string): Iterable<Completion> {
  for (const { name, role, type, doc, visible } of context.facts().binders.toReversed()) {
    if (visible && touches(visible, word.start)) yield { label: name, role, rank: 2, type, description: () => doc };
  }
  const namespaces: [Namespace, Completion['role']][] = [
    ['value', 'variable'],
    ['constructor', 'constructor'],
    ['type', 'type'],
  ];
  for (const [namespace, role] of namespaces) {
    for (const label of context.scope.names(namespace).filter((name) => matchesPrefix(name, prefix))) {
      const entries = (): ReturnType<ItemContext['checked']['outline']> =>
        context.scope.definition(keyOf(namespace, label))?.checked.outline(context.file) ?? [];
      yield { label, role, rank: 2, type: () => entries().find(({ name }) => name === label)?.detail ?? '' };
    }
  }
  yield* keywordsOf(system).filter(({ label }) => !label.startsWith('#'));
}
