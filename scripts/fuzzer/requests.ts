/** Every feature, called as the server calls it. */
import type { Span } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { quickFixes, refactorings } from '../../server/src/features/actions';
import { completions } from '../../server/src/features/completion';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { hints } from '../../server/src/features/hints';
import { hover, typeOfSelection } from '../../server/src/features/hover';
import { alignAsTyped } from '../../server/src/features/indentation';
import { nameAt, typeDefinitionsAt } from '../../server/src/features/navigation';
import { outline } from '../../server/src/features/outline';
import { reasoning } from '../../server/src/features/reasoning';
import { referencesTo } from '../../server/src/features/references';
import { rename } from '../../server/src/features/rename';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelp } from '../../server/src/features/signature-help';
import { foldsOf, selectionRanges } from '../../server/src/features/structure';

type Request = (document: Document, selection: Span) => unknown;

const everything = ({ text }: Document): Span => ({ start: 0, end: text.length });

const kinds = new Set(['binding', 'parameter', 'result', 'answer'] as const);

export const documentRequests: Record<string, Request> = {
  diagnostics,
  symbols: (document) => runToEnd(outline(document)),
  hints: (document) => runToEnd(hints(document, everything(document), { kinds, maxLength: 40 })),
  semanticTokens: (document) => document.slots.map((slot) => semanticTokensOf(document, slot)),
  folds: (document) => document.slots.map((slot) => foldsOf(document, slot)),
  format: (document) => runToEnd(format(document, { width: 60, indent: 2 })),
};

export const cursorRequests: Record<string, Request> = {
  hover: (document, { start }) => hover(document, start),
  typeOfSelection,
  indentation: (document, { start }) => alignAsTyped(document, start),
  selectionRanges: (document, { start }) => selectionRanges(document, start),
  signatureHelp: (document, { start }) => signatureHelp(document, start),
  typeDefinition: (document, { start }) => typeDefinitionsAt(document, start).length,
  references(document, { start }) {
    const meaning = nameAt(document, start)?.meaning;
    return meaning && runToEnd(referencesTo(document, meaning)).length;
  },
  rename: (document, { start }) => ['x', 'Fresh'].map((name) => runToEnd(rename(document, start, name))),
  completion: (document, { start }) =>
    runToEnd(completions(document, start))
      ?.entries.slice(0, 5)
      .map((entry) => [entry.label, entry.type?.(), entry.description?.()]),
  quickFixes: (document, selection) => runToEnd(quickFixes(document, selection)),
  refactorings,
  reasoning: (document, selection) => runToEnd(reasoning(document, selection)),
};
