import type { Facts } from '../core/facts';
import { TooLarge } from '../core/limits';
import type { TextEdit } from '../core/span';
import type { ItemContext, System } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { Previewer } from './preview';

export interface PlacedItem {
  readonly system: System;
  readonly start: number;
  readonly context: ItemContext;
}

export function itemAt(document: Document, offset: number): PlacedItem {
  const slot = document.slotAt(offset);
  return { system: slot.system, start: slot.start, context: document.contextOf(slot) };
}

/** The item that the edit's text would be part of. Copying a long document costs more than all of a completion. */
export function* previewItem(document: Document, edit: TextEdit): Work<PlacedItem> {
  try {
    const alone = checkedAlone(document, edit);
    if (alone) return alone;
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
  }
  return itemAt(yield* new Previewer(document).after([edit], edit.start), edit.start + 1);
}

/** How much of the text after the edit the parser is given. */
const lookahead = 10_000;

/** None unless the items above it stay as they are. */
function checkedAlone(document: Document, edit: TextEdit): PlacedItem | undefined {
  const horizon = edit.end + lookahead;
  const rest = edit.text + document.text.slice(edit.end, horizon);
  const { index } = document.slotAt(edit.start);
  // A word after an item's last token may go on with that item.
  for (const slot of document.slots.slice(Math.max(index - 1, 0), index + 2)) {
    const { system, start, item: old } = slot;
    if (system !== document.system) return undefined;
    if (slot.isSupplied || start + slot.reach <= edit.start) continue;
    if (start > edit.start) return undefined;
    const text = document.text.slice(start, edit.start) + rest;
    const { syntax, length, reach, errors, nesting } = system.parseItem(text, 0, old.first, old.enclosure);
    if (reach > text.length && horizon < document.text.length) return undefined;
    if (start + length <= edit.start) {
      if (length === old.text.length) continue;
      return undefined;
    }
    if (nesting !== slot.nesting) return undefined;
    const item = { text: text.slice(0, length), syntax, errors, first: old.first, enclosure: old.enclosure };
    const around = document.contextOf(slot);
    const checked = system.check(item, around.scope);
    let facts: Facts | undefined;
    const context = {
      ...around,
      item: checked.reread ?? item,
      checked,
      facts: () => (facts ??= checked.facts(around.scope, around.file)),
    };
    return { system, start, context };
  }
  return undefined;
}
