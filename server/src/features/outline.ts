import { shift, type Span } from '../core/span';
import type { Answer, OutlineEntry } from '../core/system';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

export interface FileSymbol extends Omit<OutlineEntry, 'role' | 'children'> {
  readonly role: OutlineEntry['role'] | 'query';
  readonly children?: () => readonly FileSymbol[];
}

export const answerOf = (document: Document, slot: Slot): Answer | undefined =>
  document.finishedOf(slot)?.answer ?? slot.checked!.query?.answer;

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
      detail: answer?.text ?? '',
      signature: answer && `${name} ==> ${answer.text}`,
    },
  ];
}

/** The top-level names and queries. */
export function* outline(document: Document): Work<FileSymbol[]> {
  const symbols: FileSymbol[] = [];
  for (const slot of document.slots) {
    for (const symbol of symbolsOf(document, slot)) symbols.push(symbol);
    yield;
  }
  return symbols;
}
