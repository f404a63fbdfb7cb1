import { shift, type Span } from '../core/span';
import type { Answer, OutlineEntry } from '../core/system';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnosticsOf } from './diagnostics';
import { perItem } from './per-item';

export interface FileSymbol extends Omit<OutlineEntry, 'role' | 'children'> {
  readonly role: OutlineEntry['role'] | 'query';
  readonly children?: () => readonly FileSymbol[];
}

export const answerOf = (document: Document, slot: Slot): Answer | undefined =>
  document.finishedOf(slot)?.answer ?? slot.checked!.query?.answer;

function withChildren(entry: OutlineEntry): OutlineEntry {
  const children = entry.children?.().map(withChildren);
  return children ? { ...entry, children: () => children } : entry;
}

/** None if the entries depend on the items below, as a weak type does. */
const steadyEntries = perItem((document, slot) => {
  let readsFile = false;
  const entries = document
    .outlineOf(slot, { exportsOf: () => ((readsFile = true), []), version: {} }, true)
    .map(withChildren);
  return readsFile ? undefined : entries;
});

/** An item's own entries, for a request that comes again after every edit. */
export const entriesOf = (document: Document, slot: Slot): readonly OutlineEntry[] =>
  steadyEntries(document, slot) ?? document.outlineOf(slot, document.file, true);

function moved(entry: OutlineEntry, by: number): FileSymbol {
  const { name, role, detail, signature, start, end } = entry;
  const children = entry.children && ((): FileSymbol[] => entry.children!().map((child) => moved(child, by)));
  return {
    name,
    role,
    detail,
    signature,
    start: start + by,
    end: end + by,
    selection: shift(entry.selection, by),
    children,
  };
}

const oneLine = (slot: Slot, span: Span): string =>
  shorten(slot.item.text.slice(span.start, Math.min(span.end, span.start + 400)).replace(/\s+/g, ' '), 60);

const failureOf = (document: Document, slot: Slot): string | undefined =>
  diagnosticsOf(document, slot).find(({ code }) => code === 'assertion')?.title;

export function symbolsOf(document: Document, slot: Slot): FileSymbol[] {
  const { query } = slot.checked!;
  if (!query) return document.outlineOf(slot).map((entry) => moved(entry, slot.start));
  const name = oneLine(slot, query);
  const answer = answerOf(document, slot);
  return [
    {
      ...shift(query, slot.start),
      selection: shift(query.keyword, slot.start),
      name,
      role: 'query',
      detail: answer?.text ?? failureOf(document, slot) ?? '',
      signature: answer && `${name} ==> ${answer.text}`,
    },
  ];
}

/** The names and queries, with those in a structure as the children of its module. */
export function* outline(document: Document): Work<FileSymbol[]> {
  const around: { readonly opener: Slot; readonly siblings: FileSymbol[] }[] = [];
  let symbols: FileSymbol[] = [];
  for (const slot of document.slots) {
    if (slot.endsFile) break;
    if (slot.nesting === 'opens') {
      around.push({ opener: slot, siblings: symbols });
      symbols = [];
    } else if (slot.closes) {
      const { opener, siblings } = around.pop()!;
      for (const symbol of structureSymbols(document, opener, slot, symbols)) siblings.push(symbol);
      symbols = siblings;
    } else if (slot.checked!.query) symbols.push(...symbolsOf(document, slot));
    else for (const entry of entriesOf(document, slot)) symbols.push(moved(entry, slot.start));
    yield;
  }
  return symbols;
}

/** The members of a module that has no name take its place. */
function structureSymbols(document: Document, opener: Slot, closer: Slot, members: FileSymbol[]): FileSymbol[] {
  const [module] = symbolsOf(document, opener);
  if (!module) return members;
  return [{ ...module, end: closer.end, children: () => members }];
}
