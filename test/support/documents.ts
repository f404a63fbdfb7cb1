import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { hints } from '../../server/src/features/hints';
import { hover } from '../../server/src/features/hover';
import { outline } from '../../server/src/features/outline';
import { rename } from '../../server/src/features/rename';
import { systems } from '../../server/src/systems/registry';

/** A fully checked document. A bug in an item is thrown, not contained. */
export const open = (text: string) => new Document(text, systems).settle();

/** Opens a text in which `‸` marks the cursor, or two of them a selection. */
export function openAt(marked: string) {
  const [start, last] = [marked.indexOf('‸'), marked.lastIndexOf('‸')];
  assert.notEqual(start, -1, 'the text has no ‸');
  const selection = { start, end: last > start ? last - 1 : start };
  return { document: open(marked.replaceAll('‸', '')), offset: start, selection };
}

export const everything = (document: Document) => ({ start: 0, end: document.text.length });

/** Each error as `code: the text under it`. */
export const errorsOf = (text: string) => diagnosticsOf(text, 'error');

export const warningsOf = (text: string) => diagnosticsOf(text, 'warning');

function diagnosticsOf(text: string, wanted: string) {
  return diagnostics(open(text))
    .filter(({ severity }) => severity === wanted)
    .map(({ code, start, end }) => `${code}: ${text.slice(start, end)}`);
}

const withChildren = (symbol) => ({ ...symbol, children: (symbol.children?.() ?? []).map(withChildren) });

export const symbolsOf = (document: Document) => runToEnd(outline(document)).map(withChildren);

/** The detail of each top-level name; the last wins. */
export const typesOf = (text: string) =>
  Object.fromEntries(symbolsOf(open(text)).map(({ name, detail }) => [name, detail]));

export const hintsOf = (document: Document) =>
  runToEnd(
    hints(document, everything(document), {
      kinds: new Set(['binding', 'parameter', 'result', 'answer']),
      maxLength: 200,
    }),
  );

/** The text with each hint drawn in it between ‹ and ›. */
export const withHints = (text: string) =>
  applyEdits(
    text,
    hintsOf(open(text)).map(({ offset, label }) => ({ start: offset, end: offset, text: `‹${label}›` })),
  );

/** The hover at `‸`, a line for each paragraph. */
export function hoverAt(marked: string) {
  const { document, offset } = openAt(marked);
  return hover(document, offset)
    ?.notes.map((note) =>
      typeof note === 'string'
        ? note
        : 'code' in note
          ? note.code
          : 'doc' in note
            ? note.doc
            : note.table.map((row) => row.join(' | ')).join('\n'),
    )
    .join('\n');
}

/** The text after renaming the name at `‸`, or `refused: why`. */
export function renameAt(marked: string, newName: string) {
  const { document, offset } = openAt(marked);
  const edits = runToEnd(rename(document, offset, newName));
  return 'refused' in edits ? `refused: ${edits.refused}` : applyEdits(document.text, edits);
}

/** All that an editor shows, to compare an edited document with the same text opened afresh. */
export function answersOf(document: Document) {
  document.settle();
  const hovers = [...document.text.matchAll(/[\w']+/g)].map((word) => hover(document, word.index));
  return { diagnostics: diagnostics(document), symbols: symbolsOf(document), hints: hintsOf(document), hovers };
}
