import type { TextEdit } from '../core/span';
import type { Document } from '../document/document';

/** The blanks that start the line of `offset`. */
function indentationAt(text: string, offset: number): TextEdit {
  const start = offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
  let end = start;
  while (text[end] === ' ' || text[end] === '\t') end++;
  return { start, end, text: text.slice(start, end) };
}

/** Where the token stands that the one at `offset` lines up with. For a structure's `end`, that is in another item. */
function partnerAt(document: Document, offset: number): number | undefined {
  const slot = document.slotAt(offset + 1);
  const opener = slot.closes && offset + 'end'.length === slot.end && document.slotNumbered(slot.inside.opener);
  if (opener) return opener.start + opener.system.tokens(opener.item).find(({ kind }) => kind === 'keyword')!.start;
  const partner = slot.system.partnerOf?.(slot.item, offset - slot.start);
  return partner === undefined ? undefined : slot.start + partner;
}

/**
 * Once the first word of a line has been typed, moves the line left to under the line that it continues. It never moves
 * a line right, so whoever has placed one further left is not overruled.
 */
export function alignAsTyped(document: Document, cursor: number): TextEdit[] {
  const { text } = document;
  const line = indentationAt(text, cursor);
  // After Enter, the word is on the line above.
  const own = line.end >= cursor && line.start > 0 ? indentationAt(text, line.start - 1) : line;
  // A space must end the word: a `|` may yet become `|>`.
  if (!/^\S+\s+$/.test(text.slice(own.end, cursor))) return [];
  const partner = partnerAt(document, own.end);
  const wanted = partner === undefined ? undefined : indentationAt(text, partner).text;
  if (wanted === undefined || wanted.length >= own.text.length) return [];
  const moved = own === line ? [own] : [own, line];
  return moved.map((blanks) => ({ ...blanks, text: wanted + blanks.text.slice(own.text.length) }));
}
