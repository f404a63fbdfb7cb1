import { isError, type Code } from '../core/diagnostic';
import { Lines, type Position } from '../core/lines';
import type { Span } from '../core/span';
import { runToEnd } from '../core/work';
import type { Document } from '../document/document';
import { diagnostics } from './diagnostics';
import { outline } from './outline';

export interface SourceRange {
  readonly start: Position;
  readonly end: Position;
}

export interface ReportedItem {
  readonly kind: 'value' | 'type' | 'exception' | 'rule' | 'query';
  readonly name: string;
  /** A value's type, or a query's result. */
  readonly detail: string;
  readonly range: SourceRange;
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

export function report(document: Document): Report {
  const lines = new Lines(document.settle().text);
  const rangeOf = ({ start, end }: Span): SourceRange => ({
    start: lines.positionAt(start),
    end: lines.positionAt(end),
  });
  const found = diagnostics(document);
  return {
    ok: !found.some(isError),
    system: document.system.name,
    items: runToEnd(outline(document)).map(({ role, name, detail, selection }) => ({
      kind: role === 'type' || role === 'exception' || role === 'rule' || role === 'query' ? role : 'value',
      name,
      detail,
      range: rangeOf(selection),
    })),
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
