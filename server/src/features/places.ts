import type { Edit, Place } from '../core/diagnostic';
import { shift, type Span, type TextEdit } from '../core/span';
import type { Token } from '../core/system';
import type { Document } from '../document/document';
import { ParsedItem } from '../document/parsed-item';
import type { Slot } from '../document/slot';

/** The span in the document of a place that `owner` named. Such a place is never below its owner. */
export function locate(document: Document, owner: Slot, place: Place): Span {
  const slot = place.item instanceof ParsedItem ? document.slotNumbered(place.item.identity.item) : undefined;
  return shift(place, (slot ?? owner).start);
}

export const locateEdits = (document: Document, owner: Slot, edits: readonly Edit[]): TextEdit[] =>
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
