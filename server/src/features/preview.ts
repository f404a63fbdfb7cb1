import { applyEdits, type TextEdit } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

/** Shows what edits would do, without touching the document. One copy serves for all, so each view ends the last. */
export class Previewer {
  private fork: Document | undefined;
  /** The copy differs from the document only between its first `head` and its last `tail` characters. */
  private head = Infinity;
  private tail = Infinity;

  constructor(private readonly document: Document) {}

  /** The document as it would be after the edits, checked as far as `upTo`. */
  *after(edits: readonly TextEdit[], upTo = Infinity): Work<Document> {
    const { text } = this.document;
    const fork = (this.fork ??= this.document.fork());
    const result = applyEdits(text, edits);
    const head = (this.head = edits.reduce((least, { start }) => Math.min(least, start), this.head));
    const tail = (this.tail = edits.reduce((least, { end }) => Math.min(least, text.length - end), this.tail));
    fork.edit({ start: head, end: fork.text.length - tail, text: result.slice(head, result.length - tail) }, result);
    yield* fork.check(upTo);
    return fork;
  }
}

/** The items of `document` whose results `other` does not share. */
export function changedSlots(document: Document, other: Document): Slot[] {
  const [own, others] = [document.slots, other.slots];
  const shorter = Math.min(own.length, others.length);
  let [head, tail] = [0, 0];
  while (head < shorter && own[head].checked === others[head].checked) head++;
  while (head + tail < shorter && own[own.length - 1 - tail].checked === others[others.length - 1 - tail].checked)
    tail++;
  const shared = new Set(others.slice(head, others.length - tail).map((slot) => slot.checked));
  return own.slice(head, own.length - tail).filter((slot) => !shared.has(slot.checked));
}
