/** Every feature, called as the server calls it. */
import type { Span } from '../../server/src/core/span';
import type { Work } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { quickFixes, refactorings } from '../../server/src/features/actions';
import { capturedRun } from '../../server/src/features/captured-run';
import { completions } from '../../server/src/features/completion';
import { textOfCounterpart } from '../../server/src/features/counterpart';
import { declarationsAt, definitionsAt, implementationsAt } from '../../server/src/features/definition';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { hints } from '../../server/src/features/hints';
import { hover, typeOfSelection } from '../../server/src/features/hover';
import { alignAsTyped } from '../../server/src/features/indentation';
import { lenses } from '../../server/src/features/lenses';
import { nameAt, typeDefinitionsAt } from '../../server/src/features/navigation';
import { outline } from '../../server/src/features/outline';
import { reasoning } from '../../server/src/features/reasoning';
import { highlightsAt, referencesTo } from '../../server/src/features/references';
import { rename } from '../../server/src/features/rename';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelp } from '../../server/src/features/signature-help';
import { foldsOf, selectionRanges } from '../../server/src/features/structure';
import { testFile } from '../../server/src/grading/grade';
import { testsOf } from '../../server/src/grading/tests';
import { traceAsLatex } from '../../server/src/trace/latex';
import { traceAsSvg } from '../../server/src/trace/svg';
import { traceAsText } from '../../server/src/trace/text';

/** It pauses where the server does. */
export type Request = (document: Document, selection: Span) => Work<unknown>;

const everything = ({ text }: Document): Span => ({ start: 0, end: text.length });

const kinds = new Set(['binding', 'parameter', 'result', 'answer'] as const);

const atOnce = (answer: (document: Document, selection: Span) => unknown): Request =>
  function* (document, selection) {
    yield;
    return answer(document, selection);
  };

const byItem = (answer: (document: Document, slot: Document['slots'][number]) => unknown): Request =>
  function* (document) {
    for (const slot of document.slots) yield void answer(document, slot);
  };

/** A program may run for ever, so it is stopped as a user would stop it. */
function* forAWhile(work: Work<unknown>, { slots }: Document): Work<void> {
  for (let pauses = 0; pauses < 4 * slots.length + 20 && !work.next().done; pauses++) yield;
}

export const documentRequests: Record<string, Request> = {
  diagnostics: atOnce(diagnostics),
  symbols: outline,
  hints: (document) => hints(document, everything(document), { kinds, maxLength: 40 }),
  lenses,
  semanticTokens: byItem(semanticTokensOf),
  folds: byItem(foldsOf),
  format: (document) => format(document, { width: 60, indent: 2 }),
  counterpart: textOfCounterpart,
  run: (document) => forAWhile(capturedRun(document, '1\n'), document),
  *tests(document) {
    if (testsOf(document).length > 0) yield* forAWhile(testFile(document), document);
  },
};

export const cursorRequests: Record<string, Request> = {
  hover: atOnce((document, { start }) => hover(document, start)),
  typeOfSelection: atOnce(typeOfSelection),
  indentation: atOnce((document, { start }) => alignAsTyped(document, start)),
  selectionRanges: atOnce((document, { start }) => selectionRanges(document, start)),
  signatureHelp: atOnce((document, { start }) => signatureHelp(document, start)),
  definition: (document, { start }) => definitionsAt(document, start),
  declaration: (document, { start }) => declarationsAt(document, start),
  implementation: (document, { start }) => implementationsAt(document, start),
  typeDefinition: atOnce((document, { start }) => typeDefinitionsAt(document, start)),
  highlights: (document, { start }) => highlightsAt(document, start),
  *references(document, { start }) {
    const meaning = nameAt(document, start)?.meaning;
    if (meaning) yield* referencesTo(document, meaning);
  },
  *rename(document, { start }) {
    for (const name of ['x', 'Fresh']) yield* rename(document, start, name);
  },
  *completion(document, { start }) {
    const found = yield* completions(document, start);
    return found?.entries.slice(0, 5).map((entry) => [entry.label, entry.type?.(), entry.description?.()]);
  },
  quickFixes,
  refactorings: atOnce(refactorings),
  reasoning,
  *trace(document, selection) {
    const found = yield* reasoning(document, { ...selection, whole: true });
    return found && [traceAsText(found, 80), traceAsLatex({ ...found, notation: 'math' }), traceAsSvg(found)];
  },
};
