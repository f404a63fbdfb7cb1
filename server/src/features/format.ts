import { overlaps, type Span, type TextEdit } from '../core/span';
import type { FormatOptions } from '../core/system';
import type { Work } from '../core/work';
import { contain } from '../document/containment';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';

function laidOut(document: Document, slot: Slot, options: FormatOptions): string | undefined {
  if (slot.item.errors.length > 0) return undefined;
  try {
    return slot.system.format?.(slot.item, { ...options, depth: Math.min(slot.inside.depth, slot.home.depth) });
  } catch (thrown) {
    contain(thrown, slot.item.text, document.log);
    return undefined;
  }
}

/** Whether the range has some of the item, other than the blanks before it. */
function isSelected({ start, end, item }: Slot, range: Span): boolean {
  const own = { start: Math.max(start, end - item.text.trimStart().length), end };
  return range.start === range.end ? overlaps(own, range) : own.start < range.end && range.start < own.end;
}

/**
 * One edit for each item that changes; given a range, for each that it touches. It needs no types, and keeps the file's
 * line endings and its BOM.
 */
export function* format(document: Document, options: FormatOptions, range?: Span): Work<TextEdit[]> {
  yield* document.parse();
  if (document.text.includes('\r') && !document.text.includes('\n')) {
    const withLf = document.fork();
    withLf.edit({ start: 0, end: withLf.text.length, text: withLf.text.replaceAll('\r', '\n') });
    const edits = yield* format(withLf, options, range);
    return edits.map((edit) => ({ ...edit, text: edit.text.replaceAll('\n', '\r') }));
  }
  const lineEnding = /\r?\n/.exec(document.text)?.[0] ?? '\n';
  const edits: TextEdit[] = [];
  // Where an `end` is missing, the indentation is the best sign of where it belongs.
  const unclosed = new Set(document.slots.flatMap((slot) => (slot.isSupplied && !slot.endsFile ? slot.inside : [])));
  for (const slot of document.slots) {
    if (slot.nesting === 'opens' && unclosed.has(slot.inside)) unclosed.add(slot.home);
    if (slot.isSupplied || unclosed.has(slot.inside)) continue;
    if (range && !isSelected(slot, range)) continue;
    const { text: original } = slot.item;
    let text = laidOut(document, slot, options);
    if (text === undefined) continue;
    // The first item cannot know whether a `#system` line stands before it.
    if (slot.index === 0) text = (original.startsWith('\ufeff') ? '\ufeff' : '') + text.trimStart();
    else if (slot.item.first && slot.inside.depth === 0 && !/^[ \t]*(\r?\n|\(\*)/.test(text))
      text = (/\n\s*\n/.test(/^\s*/.exec(original)![0]) ? '\n\n' : '\n') + text;
    if (slot.end === document.text.length) text = slot.index === 0 && text.trim() === '' ? text : `${text.trimEnd()}\n`;
    if (lineEnding === '\r\n') text = text.replace(/\r?\n/g, lineEnding);
    if (text !== original) edits.push({ start: slot.start, end: slot.end, text });
    yield;
  }
  return edits;
}
