import type { Hint, Note } from '../core/facts';
import { touches, type Span, type TextEdit } from '../core/span';
import { shorten } from '../core/text';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import { answerOf } from './outline';
import { locateEdits } from './places';

export interface FileHint {
  readonly offset: number;
  readonly kind: Hint['kind'] | 'answer';
  readonly label: string;
  readonly tooltip: readonly Note[];
  readonly edits?: readonly TextEdit[];
}

export interface HintOptions {
  readonly kinds: ReadonlySet<FileHint['kind']>;
  readonly maxLength: number;
}

const longestAnswer = 160;

function labelled(prefix: string, text: string, length: number): Pick<FileHint, 'label' | 'tooltip'> {
  return { label: prefix + shorten(text, length), tooltip: text.length > length ? [{ code: text }] : [] };
}

export function* hints(document: Document, range: Span, { kinds, maxLength }: HintOptions): Work<FileHint[]> {
  const found: FileHint[] = [];
  for (const slot of document.slotsIn(range)) {
    for (const hint of document.factsOf(slot).hints) {
      const offset = slot.start + hint.offset;
      if (!kinds.has(hint.kind) || !touches(range, offset)) continue;
      const accepted = hint.accept?.();
      const edits = accepted && locateEdits(document, slot, accepted);
      found.push({ offset, kind: hint.kind, ...labelled(hint.prefix ?? ': ', hint.type(), maxLength), edits });
    }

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
