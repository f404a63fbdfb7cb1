import { asTooLarge } from '../core/limits';
import type { Reasoning, ReasoningRequest } from '../core/reasoning';
import type { Span } from '../core/span';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { selectionIn } from './places';

/** Its spans are offsets in `text`, the item, which starts at `offset` in the document. */
export interface ItemReasoning extends Reasoning {
  readonly text: string;
  readonly offset: number;
  /** Where the selection starts. */
  readonly cursor: number;
}

/** Blanks belong to the next item. But someone who has just typed one is still at work on the item before it. */
function itemOf(document: Document, selection: Span): ReturnType<typeof selectionIn> {
  if (selection.start < selection.end) return selectionIn(document, selection);
  const { start } = document.slotAt(selection.start);
  const isBehindItem = /^[ \t]*$/.test(document.text.slice(start, selection.start));
  const isAtLineEnd = /^[ \t]*(\r|\n|$)/.test(document.text.slice(selection.start));
  return selectionIn(document, isBehindItem && isAtLineEnd ? { start, end: start } : selection);
}

export function canReason(document: Document, selection: Span): boolean {
  const { slot } = itemOf(document, selection);
  return slot.system.reason !== undefined && document.factsOf(slot).types.length > 0;
}

export function* reasoning(document: Document, request: ReasoningRequest): Work<ItemReasoning | undefined> {
  const { slot, span } = itemOf(document, request);
  let found: Reasoning | undefined;
  try {
    found = slot.system.reason && (yield* slot.system.reason(document.contextOf(slot), { ...request, ...span }));
  } catch (thrown) {
    const refusal = asTooLarge(thrown);
    if (!refusal) throw thrown;
    const steps = [{ rule: 'stopped', text: '…' }];
    found = {
      subject: span,
      views: [{ kind: 'steps', id: 'derivation', title: 'Derivation', steps, outcome: refusal.message }],
    };
  }
  return found && { ...found, text: slot.item.text, offset: slot.start, cursor: span.start };
}
