import type { Facts, Hint, Note } from '../core/facts';
import { Lines } from '../core/lines';
import { touches, type Span, type TextEdit } from '../core/span';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { functionsOf } from './lenses';
import { answerOf } from './outline';
import { locateEdits } from './places';

export interface FileHint {
  readonly offset: number;
  /** Set if the hint reads as code only in parentheses: where they open. They close after the label. */
  readonly opening?: number;
  readonly kind: Hint['kind'] | 'answer';
  readonly label: string;
  readonly tooltip: readonly Note[];
  readonly edits?: readonly TextEdit[];
}

export interface HintOptions {
  readonly kinds: ReadonlySet<FileHint['kind']>;
  readonly maxLength: number;
  /** Where lenses show the signatures: the longest that hints may make the first line of a function. */
  readonly room?: number;
}

const longestAnswer = 160;

function labelled(prefix: string, text: string, length: number): Pick<FileHint, 'label' | 'tooltip'> {
  return { label: prefix + shorten(text, length), tooltip: text.length > length ? [{ code: text }] : [] };
}

/** A hint has the parentheses that accepting it writes. A parameter that cannot be annotated gets them all the same. */
function openingOf(hint: Hint, accepted: readonly TextEdit[] | undefined, { binders }: Facts): number | undefined {
  if (accepted) return accepted.find(({ start, text }) => text === '(' && start < hint.offset)?.start;
  if (hint.kind !== 'parameter' || hint.prefix !== undefined) return undefined;
  return binders.find(({ end }) => end === hint.offset)?.start;
}

function typeHints(document: Document, slot: Slot, range: Span, { kinds, maxLength }: HintOptions): FileHint[] {
  const facts = document.factsOf(slot);
  return facts.hints.flatMap((hint) => {
    const offset = slot.start + hint.offset;
    if (!kinds.has(hint.kind) || !touches(range, offset)) return [];
    const accepted = hint.accept?.();
    const opening = openingOf(hint, accepted, facts);
    return {
      offset,
      opening: opening === undefined ? undefined : slot.start + opening,
      kind: hint.kind,
      ...labelled(hint.prefix ?? ': ', hint.type(), maxLength),
      edits: accepted && locateEdits(document, slot, accepted),
    };
  });
}

/** The hints without those that would push the first line of a function past `room`. */
function uncrowded(document: Document, slot: Slot, found: FileHint[], room: number): FileHint[] {
  if (found.length === 0) return found;
  const lines = new Lines(slot.item.text);
  const lineOf = ({ offset }: FileHint): number => lines.positionAt(offset - slot.start).line;
  const widths = new Map<number, number>();
  for (const { selection } of functionsOf(document, slot)) {
    const { line } = lines.positionAt(selection.start);
    const { start, end } = lines.spanOf(line)!;
    widths.set(line, end - start);
  }
  for (const hint of found) {
    const width = widths.get(lineOf(hint));
    if (width !== undefined) widths.set(lineOf(hint), width + ` ${hint.label}${hint.opening ? '()' : ''}`.length);
  }
  return found.filter((hint) => (widths.get(lineOf(hint)) ?? 0) <= room);
}

export function* hints(document: Document, range: Span, options: HintOptions): Work<FileHint[]> {
  const { kinds, room } = options;
  const found: FileHint[] = [];
  for (const slot of document.slotsIn(range)) {
    const own = typeHints(document, slot, range, options);
    for (const hint of room === undefined ? own : uncrowded(document, slot, own, room)) found.push(hint);

    const { query } = slot.checked!;
    const answer = query && kinds.has('answer') ? answerOf(document, slot) : undefined;
    if (query && answer && touches(range, slot.start + query.end)) {
      const { label, tooltip } = labelled('⇒ ', answer.text, longestAnswer);
      found.push({
        offset: slot.start + query.end,
        kind: 'answer',
        label,
        tooltip: [...tooltip, ...(answer.notes ?? [])],
      });
    }
    yield;
  }
  return found.sort((a, b) => a.offset - b.offset);
}

export const awaitsAnswers = (document: Document, range: Span): boolean =>
  document.slotsIn(range).some((slot) => slot.checked!.query && slot.checked!.finish && !document.finishedOf(slot));
