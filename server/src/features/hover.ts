import type { Call, Note, Typed } from '../core/facts';
import { encloses, sameSpan, shift, smallestAround, touches, type Span } from '../core/span';
import { sameUpToLetters } from '../core/text';
import type { Document } from '../document/document';
import { documentationInSignatures, documentationOf } from './documentation';
import { nameAt } from './navigation';
import { answerOf } from './outline';
import { proseAt, selectionIn } from './places';

export interface Hover extends Span {
  readonly notes: readonly Note[];
}

const labelled = (typed: Typed, type: string): Note => ({ code: typed.label ? `${typed.label} : ${type}` : type });

function describe(typed: Typed): Note[] {
  const [here, general] = [typed.type(), typed.general?.()];
  const types =
    general !== undefined && !sameUpToLetters(general, here)
      ? [labelled(typed, general), 'Used here as', { code: here }]
      : [labelled(typed, here)];
  return [...types, ...(typed.notes?.() ?? [])];
}

function documentation(document: Document, offset: number, span: Span): string | undefined {
  const name = nameAt(document, offset);
  if (!name?.meaning || !encloses(span, name.occurrence)) return undefined;
  if ('binder' in name.meaning) return documentationOf(name.meaning) ?? documentationInSignatures(name.meaning);
  const { module, namespace, name: member } = name.meaning.library;
  return document.system.describe?.(module, namespace, member);
}

export function hover(document: Document, offset: number, showAnswers = true): Hover | undefined {
  if (proseAt(document, offset)?.kind === 'comment') return undefined;
  const slot = document.slotAt(offset);
  const at = offset - slot.start;

  const { query } = slot.checked!;
  if (query && touches(query.keyword, at)) {
    const answer = showAnswers ? answerOf(document, slot) : undefined;
    return answer && { ...shift(query.keyword, slot.start), notes: [{ code: answer.text }, ...(answer.notes ?? [])] };
  }

  const { types } = document.factsOf(slot);
  const under = smallestAround(types, { start: at, end: at + 1 });
  const before = smallestAround(types, { start: at - 1, end: at });
  const justAfterName = before?.label !== undefined && before.end === at && under?.start !== at;
  const typed = justAfterName ? before : (under ?? (before?.end === at ? before : undefined));
  if (!typed) return undefined;
  const doc = documentation(document, offset, typed);
  return { ...shift(typed, slot.start), notes: doc ? [...describe(typed), { doc }] : describe(typed) };
}

/** The type of the smallest expression that encloses the selection. */
export function typeOfSelection(document: Document, selection: Span): (Span & { type: string }) | undefined {
  const { slot, span } = selectionIn(document, selection);
  const { types, calls } = document.factsOf(slot);
  const typed =
    types.find((candidate) => sameSpan(candidate, span)) ?? partialCall(calls, span) ?? smallestAround(types, span);
  return typed && { ...shift(typed, slot.start), type: typed.type() };
}

/** `f a` in `f a b` is an expression, though the tree has one node for the whole call. */
function partialCall(calls: readonly Call[], span: Span): Typed | undefined {
  for (const call of calls.filter(({ callee }) => callee.start === span.start)) {
    const given = 1 + call.arguments.findIndex(({ end }) => end === span.end);
    if (given === 0 || given >= call.signature().length) continue;
    const taken = call.arguments.slice(0, given).map((_, index) => call.parameterFor?.(index) ?? index);
    const rest = call.signature().filter((_, index) => !taken.includes(index));
    return { ...span, type: () => rest.join(' -> ') };
  }
  return undefined;
}
