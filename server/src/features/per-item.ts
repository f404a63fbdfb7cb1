import type { Checked } from '../core/system';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

/**
 * Remembers what `compute` gives for an item until the item is checked again, so that a request about the whole file
 * pays only for the items that an edit reached. The result must not depend on where the item stands.
 */
export function perItem<Result>(
  compute: (document: Document, slot: Slot) => Result,
): (document: Document, slot: Slot) => Result {
  const known = new WeakMap<Slot, { checked: Checked; result: Result }>();
  return (document, slot) => {
    let entry = known.get(slot);
    if (!entry || entry.checked !== slot.checked)
      known.set(slot, (entry = { checked: slot.checked!, result: compute(document, slot) }));
    return entry.result;
  };
}
