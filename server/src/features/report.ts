import { isError, type Code } from '../core/diagnostic';
import { Lines, type Position } from '../core/lines';
import { runToEnd } from '../core/work';
import type { Document } from '../document/document';
import { diagnostics } from './diagnostics';
import { outline, type FileSymbol } from './outline';
import type { FileSpan } from './places';

export interface SourceRange {
  /** Only for a related place or a suspect in another file. */
  readonly file?: string;
  readonly start: Position;
  readonly end: Position;
}

export interface ReportedItem {
  readonly kind: 'value' | 'type' | 'exception' | 'module' | 'module-type' | 'rule' | 'query';
  readonly name: string;
  /** A value's type, or a query's result. */
  readonly detail: string;
  readonly range: SourceRange;
  /** The members of a module or a module type. */
  readonly items?: readonly ReportedItem[];
}

export interface ReportedDiagnostic {
  readonly code: Code;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly range: SourceRange;
  readonly related: readonly { readonly message: string; readonly range: SourceRange }[];
  /** Other places that may be the cause, likeliest first. */
  readonly suspects: readonly SourceRange[];
}

/** What `weft check --json` prints for a file, and what `check(text)` returns. */
export interface Report {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  readonly system: string;
  readonly items: readonly ReportedItem[];
  readonly diagnostics: readonly ReportedDiagnostic[];
}

const kinds: Record<FileSymbol['role'], ReportedItem['kind']> = {
  variable: 'value',
  function: 'value',
  parameter: 'value',
  constructor: 'value',
  field: 'value',
  type: 'type',
  exception: 'exception',
  module: 'module',
  'module-type': 'module-type',
  rule: 'rule',
  query: 'query',
} as const;

/** `nameOf` says what to call another file. */
export function report(document: Document, nameOf = (path: string): string => path): Report {
  const own = new Lines(document.settle().text);
  const rangeOf = ({ start, end, file }: FileSpan): SourceRange => {
    const lines = file ? new Lines(file.text) : own;
    return { ...(file && { file: nameOf(file.path) }), start: lines.positionAt(start), end: lines.positionAt(end) };
  };
  const itemOf = ({ role, name, detail, selection, children }: FileSymbol): ReportedItem => ({
    kind: kinds[role],
    name,
    detail,
    range: rangeOf(selection),
    ...((role === 'module' || role === 'module-type') && { items: (children?.() ?? []).map(itemOf) }),
  });
  const found = diagnostics(document);
  return {
    ok: !found.some(isError),
    system: document.system.name,
    items: runToEnd(outline(document)).map(itemOf),
    diagnostics: found.flatMap(({ code, severity, message, related, suspects, ...span }) =>
      severity === 'hint'
        ? []
        : {
            code,
            severity,
            message,
            range: rangeOf(span),
            related: related.map((place) => ({ message: place.message, range: rangeOf(place) })),
            suspects: suspects.map(rangeOf),
          },
    ),
  };
}
