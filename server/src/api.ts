import { Document } from './document/document';
import { report, type Report } from './features/report';
import { systems } from './systems/registry';

export type { Code } from './core/diagnostic';
export type { Position } from './core/lines';
export type { Report, ReportedDiagnostic, ReportedItem, SourceRange } from './features/report';

/**
 * Checks a whole program and answers its queries. Mistakes in the program are diagnostics in the report, never
 * exceptions. It prints nothing, and keeps nothing from one call to the next.
 */
export function check(text: string): Report {
  if (typeof text !== 'string') throw new TypeError(`check takes the program as a string, but got ${typeof text}.`);
  // A bug in Weft already shows as an `internal` diagnostic.
  return report(new Document(text.replace(/^\uFEFF/, ''), systems, () => undefined));
}
