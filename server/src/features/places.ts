import type { Edit, Place } from '../core/diagnostic';
import { shift, type Span, type TextEdit } from '../core/span';
import type { Token } from '../core/system';
import type { Document, Site } from '../document/document';
import type { ParsedItem } from '../document/parsed-item';
import type { Slot } from '../document/slot';
import { pathOf } from '../project/project';

/** A span in the document that was asked about, or else in `file`. */
export interface FileSpan extends Span {
  readonly file?: { readonly path: string; readonly text: string };
}

export interface FileEdit extends FileSpan, TextEdit {}

/** A span of an item in any file, for an answer about `asked`. */
export function spanIn(asked: Document, { document, slot }: Site, span: Span): FileSpan {
  const own = shift(span, slot.start);
  return pathOf(document) === pathOf(asked) ? own : { ...own, file: { path: pathOf(document), text: document.text } };
}

/** Where a place that `owner` named is. */
export function locate(document: Document, owner: Slot, place: Place): FileSpan {
  const site =
    place.item && 'identity' in place.item ? document.siteOf((place.item as ParsedItem).identity) : undefined;
  return spanIn(document, site ?? { document, slot: owner }, place);
}

export const locateEdits = (document: Document, owner: Slot, edits: readonly Edit[]): FileEdit[] =>
  edits.map((edit) => ({ ...locate(document, owner, edit), text: edit.text }));

/** The comment or string that the cursor is strictly inside. */
export function proseAt(document: Document, offset: number): Token | undefined {
  const slot = document.slotAt(offset);
  const at = offset - slot.start;
  return slot.system
    .tokens(slot.item)
    .find(
      ({ kind, start, end, open }) =>
        (kind === 'comment' || kind === 'string') && start < at && (at < end || (open && at === end)),
    );
}

/** The item that a selection is in, and the selection within it, without the blanks around it. */
export function selectionIn(document: Document, { start, end }: Span): { slot: Slot; span: Span } {
  const { text } = document;
  while (start < end && /\s/.test(text[start])) start++;
  while (start < end && /\s/.test(text[end - 1])) end--;
  const slot = document.slotAt(start < end ? start + 1 : start);
  return { slot, span: shift({ start, end: Math.min(end, slot.end) }, -slot.start) };
}
