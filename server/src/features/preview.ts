import { applyEdits, type TextEdit } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

/** The document as it would be after the edits, checked as far as `upTo`. The document itself is not touched. */
export function* preview(document: Document, edits: readonly TextEdit[], upTo = Infinity): Work<Document> {
  const start = edits.reduce((least, edit) => Math.min(least, edit.start), Infinity);
  const end = edits.reduce((most, edit) => Math.max(most, edit.end), 0);
  const result = applyEdits(document.text, edits);
  const fork = document.fork();
  fork.edit({ start, end, text: result.slice(start, end + result.length - document.text.length) }, result);
  yield* fork.check(upTo);
  return fork;
}

/** The items of `document` whose results `other` does not share. */
export function changedSlots(document: Document, other: Document): Slot[] {
  const shared = new Set(other.slots.map((slot) => slot.checked));
  return document.slots.filter((slot) => !shared.has(slot.checked));
}
