import { shift, type Span } from '../core/span';
import type { OutlineEntry } from '../core/system';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { entriesOf } from './outline';

/** A function's signature, to show above its name. */
export interface Lens extends Span {
  readonly title: string;
}

const longestTitle = 200;

/** Those that are written in the item. An `include` has others in the outline, at its keyword. */
export const functionsOf = (document: Document, slot: Slot): OutlineEntry[] =>
  (document.finishedOf(slot)?.retold?.outline(document.file) ?? entriesOf(document, slot)).filter(
    ({ role, detail, selection: { start, end } }) =>
      role === 'function' && detail !== '' && slot.item.text.slice(start, end) !== 'include',
  );

export function* lenses(document: Document): Work<Lens[]> {
  const found: Lens[] = [];
  for (const slot of document.slots) {
    if (slot.closes) continue;
    for (const { name, detail, selection } of functionsOf(document, slot))
      found.push({ ...shift(selection, slot.start), title: shorten(`${name} : ${detail}`, longestTitle) });
    yield;
  }
  return found;
}
