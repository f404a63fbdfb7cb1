import type { Call } from '../core/facts';
import type { Span } from '../core/span';
import { shorten } from '../core/text';
import type { Document } from '../document/document';
import { proseAt } from './places';

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter stands in the label. */
  readonly parameters: readonly Span[];
  readonly active: number;
}

const endOf = (call: Call): number => (call.arguments.at(-1) ?? call.callee).end;

/** Passes back over blanks and comments. */
function endOfCodeBefore(document: Document, offset: number): number {
  for (;;) {
    while (offset > 0 && /\s/.test(document.text[offset - 1])) offset--;
    if (!document.text.endsWith('*)', offset)) return offset;
    const comment = proseAt(document, offset - 1);
    if (comment?.kind !== 'comment') return offset;
    offset = document.slotAt(offset - 1).start + comment.start;
  }
}

/** The innermost call that still has a parameter for the cursor's place. */
export function signatureHelp(document: Document, offset: number): SignatureHelp | undefined {
  if (proseAt(document, offset)?.kind === 'comment') return undefined;
  const afterToken = endOfCodeBefore(document, offset);
  if (/\n(?:\s*\n|$)/.test(document.text.slice(afterToken, offset))) return undefined;

  const slot = document.slotAt(afterToken);
  const [at, reached] = [offset - slot.start, afterToken - slot.start];
  const around = document.factsOf(slot).calls.filter((call) => call.callee.end < at && reached <= endOf(call));
  for (const call of around.sort((a, b) => b.callee.end - a.callee.end)) {
    const index = call.arguments.filter(({ end }) => end < at).length;
    const active = call.parameterFor?.(index) ?? index;
    const types = call.signature();
    if (active < 0 || active >= types.length - 1) continue;

    const name = shorten(slot.item.text.slice(call.callee.start, call.callee.end).replace(/\s+/g, ' '), 40);
    let label = `${name} : `;
    const parameters = types.slice(0, -1).map((type) => {
      const start = label.length;
      label += `${type} -> `;
      return { start, end: start + type.length };
    });
    return { label: label + types.at(-1), parameters, active };
  }
  return undefined;
}
