import { messageOf, type Code, type Diagnostic, type Severity } from '../core/diagnostic';
import { limits } from '../core/limits';
import { inSourceOrder, shift, type Span } from '../core/span';
import { firstLineOf } from '../document/containment';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { locate, type FileSpan } from './places';

export interface FileDiagnostic extends Span {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly (FileSpan & { readonly message: string })[];
  readonly suspects: readonly FileSpan[];
}

/** An item's diagnostics, as far as the work on it has come. */
export function diagnosticsOf(document: Document, slot: Slot): readonly Diagnostic[] {
  const { checked, item } = slot;
  const own = (slot.finished && document.finishedOf(slot))?.diagnostics ?? checked!.diagnostics;
  if (item.errors.length === 0 && !checked!.lateDiagnostics) return own;
  return [...item.errors, ...own, ...(checked!.lateDiagnostics?.(document.file) ?? [])];
}

/** Where its squiggle goes. A file shows only its own, so one that lies in another file moves to the first line. */
export function squiggleOf(document: Document, slot: Slot, diagnostic: Diagnostic): Span {
  const place = locate(document, slot, diagnostic);
  if (slot.endsFile && (place.file || !diagnostic.item)) return firstLineOf(document.text);
  return place.file ? shift(firstLineOf(slot.item.text), slot.start) : place;
}

export function inFile(document: Document, slot: Slot, diagnostic: Diagnostic): FileDiagnostic {
  const { code, severity, related = [], suspects = [] } = diagnostic;
  const { start, end } = squiggleOf(document, slot, diagnostic);
  const elsewhere = locate(document, slot, diagnostic).file ? [{ ...diagnostic, message: diagnostic.title }] : [];
  return {
    start,
    end,
    code,
    severity,
    message: messageOf(diagnostic),
    related: [...elsewhere, ...related].map((place) => ({ ...locate(document, slot, place), message: place.message })),
    suspects: suspects.map((place) => locate(document, slot, place)),
  };
}

/** All errors and the first warnings, in source order. Hints fill the room that the warnings leave. */
export function diagnostics(document: Document): FileDiagnostic[] {
  const found: Record<Severity, { slot: Slot; diagnostic: Diagnostic }[]> = { error: [], warning: [], hint: [] };
  const { error: errors, warning: warnings, hint: hints } = found;
  const hasRoom = (severity: Severity): boolean =>
    severity === 'error' || warnings.length + (severity === 'hint' ? hints.length : 0) < limits.warnings;
  const { slots } = document;
  for (let index = 0; index < slots.length; index++) {
    const slot = slots[index];
    if (slot.isSound && !(slot.gravest && hasRoom(slot.gravest))) continue;
    for (const diagnostic of diagnosticsOf(document, slot).toSorted(inSourceOrder))
      if (hasRoom(diagnostic.severity)) found[diagnostic.severity].push({ slot, diagnostic });
  }
  const placed = (some: typeof errors): FileDiagnostic[] =>
    some.map(({ slot, diagnostic }) => inFile(document, slot, diagnostic));
  return withoutRepeats(document, placed(errors))
    .concat(placed(warnings.concat(hints).slice(0, limits.warnings)))
    .sort(inSourceOrder);
}

/** A file that cannot be used is reported at its first use only. */
function withoutRepeats({ surroundings: { files } }: Document, errors: FileDiagnostic[]): FileDiagnostic[] {
  const seen = new Set<string>();
  return errors.filter(({ message }) => (seen.has(message) ? !files?.isAboutUnit(message) : seen.add(message)));
}
