import { isError, type Diagnostic, type Fix } from '../core/diagnostic';
import { limits } from '../core/limits';
import { applyEdits, overlaps, sameSpan, shift, type Span, type TextEdit } from '../core/span';
import type { Checked, Refactoring } from '../core/system';
import type { Work } from '../core/work';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { diagnosticsOf, inFile, squiggleOf, type FileDiagnostic } from './diagnostics';
import { locateEdits, selectionIn } from './places';
import { changedSlots, Previewer } from './preview';

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  readonly diagnostic: FileDiagnostic;
}

export interface FileRefactoring {
  readonly title: string;
  readonly kind: Refactoring['kind'];
  readonly edits: readonly TextEdit[];
}

const mostDiagnostics = 4;
const mostTrials = 12;
const mostFixes = 5;

/**
 * The items that may have a diagnostic in the range: its own, and those below whose error may be blamed on it. Their
 * causes are searched for out of turn, so that no fix waits for a query to run.
 */
function* slotsWithNews(document: Document, range: Span): Work<Slot[]> {
  const found: Slot[] = [];
  let refinements = 0;
  for (const slot of document.slots) {
    const { finish, query, diagnostics } = slot.isSound ? noWork : slot.checked!;
    const isRefined = finish && (query ? diagnostics.some(isError) : ++refinements <= limits.refinedItems);
    if (slot.end < range.start || (slot.isSound && slot.start > range.end)) continue;
    if (isRefined) yield* document.finishOne(slot);
    found.push(slot);
  }
  return found;
}

const noWork: Pick<Checked, 'finish' | 'query' | 'diagnostics'> = { diagnostics: [] };

/** The fixes for the diagnostics in the range, errors first. Each has been tried on the whole file. */
export function* quickFixes(document: Document, range: Span): Work<QuickFix[]> {
  const inRange: { slot: Slot; diagnostic: Diagnostic }[] = [];
  for (const slot of yield* slotsWithNews(document, range)) {
    for (const diagnostic of diagnosticsOf(document, slot)) {
      if (overlaps(squiggleOf(document, slot, diagnostic), range)) inRange.push({ slot, diagnostic });
    }
  }
  const urgency = ({ slot, diagnostic }: (typeof inRange)[number]): number =>
    ({ error: 0, warning: 2, hint: 4 })[diagnostic.severity] +
    (squiggleOf(document, slot, diagnostic).start === range.start ? 0 : 1);

  // Whoever asks about exactly an error's range is not asking about the warnings that happen to lie in it.
  const isAboutError = inRange.some(
    ({ slot, diagnostic }) => isError(diagnostic) && sameSpan(squiggleOf(document, slot, diagnostic), range),
  );
  const asked = inRange.filter(({ diagnostic }) => !isAboutError || isError(diagnostic));

  const fixes: QuickFix[] = [];
  for (const { slot, diagnostic } of asked.sort((a, b) => urgency(a) - urgency(b)).slice(0, mostDiagnostics)) {
    fixes.push(...(yield* fixesFor(document, slot, diagnostic)));
  }
  return fixes;
}

function* fixesFor(document: Document, slot: Slot, diagnostic: Diagnostic): Work<QuickFix[]> {
  const searched: readonly Fix[] = slot.system.fixes
    ? yield* slot.system.fixes(document.contextOf(slot), diagnostic)
    : [];
  const previewer = new Previewer(document);
  const results = new Set<string>();
  const fixes: QuickFix[] = [];
  for (const fix of [...(diagnostic.fixes ?? []), ...searched]) {
    if (fixes.length === mostFixes || results.size === mostTrials) break;
    if (fix.onlyFollows && fixes.length === 0) continue;
    const edits = locateEdits(document, slot, fix.edits);
    if (edits.some(({ file }) => file)) continue;
    const result = resultAround(document, slot, edits);
    if (results.has(result)) continue;
    results.add(result);
    const isTried = !isError(diagnostic) && searched.includes(fix);
    if (isTried || (yield* mends(document, yield* previewer.after(edits), diagnostic))) {
      fixes.push({ title: fix.title, edits, diagnostic: inFile(document, slot, diagnostic) });
    }
  }
  return fixes;
}

/** Tells apart fixes with different results, without a copy of the whole text for each. */
function resultAround({ text }: Document, slot: Slot, edits: readonly TextEdit[]): string {
  const from = edits.reduce((least, { start }) => Math.min(least, start), slot.start);
  const to = edits.reduce((most, { end }) => Math.max(most, end), slot.end);
  const moved = edits.map((edit) => ({ ...shift(edit, -from), text: edit.text }));
  return `${from} ${to} ${applyEdits(text.slice(from, to), moved)}`;
}

/** The diagnostics that the user would see on the items of `document` that differ from `other`. */
function* differences(document: Document, other: Document): Work<(Diagnostic & { source: string })[]> {
  const found = [];
  for (const slot of changedSlots(document, other)) {
    if (!slot.checked!.query) yield* document.finishOne(slot);
    const own = slot.checked!.query
      ? [...slot.item.errors, ...slot.checked!.diagnostics]
      : diagnosticsOf(document, slot);
    for (const diagnostic of own) {
      const { start, end } = squiggleOf(document, slot, diagnostic);
      found.push({ ...diagnostic, source: document.text.slice(start, end) });
    }
  }
  return found;
}

const isUnfinished = (one: Diagnostic): boolean => isError(one) || one.code === 'hole';

function* mends(before: Document, after: Document, target: Diagnostic): Work<boolean> {
  const old = yield* differences(before, after);
  // Each failing item keeps an error, so most bad fixes are refused without a search for its cause.
  const failing = changedSlots(after, before).filter(({ checked }) => checked!.diagnostics.some(isError));
  if (isError(target) && target.code !== 'syntax' && failing.length >= old.filter(isUnfinished).length) return false;
  const fresh = yield* differences(after, before);
  const fewer = (counts: (one: Diagnostic) => boolean): boolean =>
    fresh.filter(counts).length < old.filter(counts).length;
  // Type errors that a syntax error hid are not the fix's doing.
  if (target.code === 'syntax') return fewer(({ code }) => code === 'syntax');
  if (!isError(target)) {
    return fewer(({ code }) => code === target.code) && fresh.filter(isError).length <= old.filter(isError).length;
  }
  const isOld = (one: (typeof fresh)[number]): boolean =>
    old.some(({ code, source }) => code === one.code && source === one.source);
  // A hole fits anywhere, so it mends nothing, except where a record or a structure had no place for a value at all.
  const makesRoom = target.code === 'bad-record' || target.code === 'signature';
  return fewer(makesRoom ? isError : isUnfinished) && fresh.filter(isError).every(isOld);
}

export function refactorings(document: Document, selection: Span): FileRefactoring[] {
  const { slot, span } = selectionIn(document, selection);
  const offered = slot.system.refactorings?.(document.contextOf(slot), span) ?? [];
  return offered.map(({ title, kind, edits }) => ({ title, kind, edits: locateEdits(document, slot, edits) }));
}
