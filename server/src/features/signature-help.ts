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

/** The innermost call that still has a parameter for the cursor's place. */
export function signatureHelp(document: Document, offset: number): SignatureHelp | undefined {
  if (proseAt(document, offset)?.kind === 'comment') return undefined;
  let afterToken = offset;
  while (afterToken > 0 && /\s/.test(document.text[afterToken - 1])) afterToken--;
  if (/\n(?:\s*\n|$)/.test(document.text.slice(afterToken, offset))) return undefined;

  const slot = document.slotAt(afterToken);
  const [at, reached] = [offset - slot.start, afterToken - slot.start];
  const around = document.factsOf(slot).calls.filter((call) => call.callee.end < at && reached <= endOf(call));
  for (const call of around.sort((a, b) => b.callee.end - a.callee.end)) {
    const active = call.arguments.filter(({ end }) => end < at).length;
    const types = call.signature();
    if (active >= types.length - 1) continue;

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
