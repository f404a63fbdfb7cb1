import { isError, messageOf, type Code, type Diagnostic, type Severity } from '../core/diagnostic';
import { limits } from '../core/limits';
import { inSourceOrder, type Span } from '../core/span';
import type { Document } from '../document/document';
import type { Slot } from '../document/slot';
import { locate } from './places';

export interface FileDiagnostic extends Span {
  readonly code: Code;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly (Span & { readonly message: string })[];
  readonly suspects: readonly Span[];
}

/** An item's diagnostics, as far as the work on it has come. */
export function diagnosticsOf(document: Document, slot: Slot): readonly Diagnostic[] {
  const { checked, item } = slot;
  const own = (slot.finished && document.finishedOf(slot))?.diagnostics ?? checked!.diagnostics;
  if (item.errors.length === 0 && !checked!.lateDiagnostics) return own;
  return [...item.errors, ...own, ...(checked!.lateDiagnostics?.(document.file) ?? [])];
}

export function inFile(document: Document, slot: Slot, diagnostic: Diagnostic): FileDiagnostic {
  const { code, severity, related = [], suspects = [] } = diagnostic;
  const { start, end } = locate(document, slot, diagnostic);
  return {
    start,
    end,
    code,
    severity,
    message: messageOf(diagnostic),
    related: related.map((place) => ({ ...locate(document, slot, place), message: place.message })),
    suspects: suspects.map((place) => locate(document, slot, place)),
  };
}

/** All errors and the first warnings, in source order. Hints fill the room that the warnings leave. */
export function diagnostics(document: Document): FileDiagnostic[] {
  const found: Record<Severity, FileDiagnostic[]> = { error: [], warning: [], hint: [] };
  for (const slot of document.slots) {
    if (slot.isSound && found.warning.length >= limits.warnings) continue;
    const own = diagnosticsOf(document, slot);
    if (own.length === 0) continue;
    const wanted = own.filter((one) => isError(one) || found[one.severity].length < limits.warnings);
    for (const one of wanted.sort(inSourceOrder)) found[one.severity].push(inFile(document, slot, one));
  }
  return found.error.concat(found.warning.concat(found.hint).slice(0, limits.warnings)).sort(inSourceOrder);
}
