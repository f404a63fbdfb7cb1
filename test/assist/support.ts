import assert from 'node:assert/strict';
import { applyEdits, type Span } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { quickFixes, refactorings } from '../../server/src/features/actions';
import { completions } from '../../server/src/features/completion';
import { openAt } from '../support/documents';

export function entriesAt(marked: string) {
  const { document, offset } = openAt(marked);
  return runToEnd(completions(document, offset))?.entries ?? [];
}

export const labelsAt = (marked: string) => entriesAt(marked).map(({ label }) => label);

/** The refactorings and the fixes for warnings, each with the text that it gives. */
function actionsIn(document: Document, selection: Span) {
  const fixes = runToEnd(quickFixes(document, selection)).filter(({ diagnostic }) => diagnostic.severity !== 'error');
  return [...fixes, ...refactorings(document, selection)].map(({ title, edits }) => ({
    title,
    result: applyEdits(document.text, edits),
  }));
}

export function actionsAt(marked: string) {
  const { document, selection } = openAt(marked);
  return actionsIn(document, selection);
}

/** The text after the first action whose title starts so; none if there is no such action. */
export const after = (title: string, marked: string) =>
  actionsAt(marked).find((action) => action.title.startsWith(title))?.result;

export const gives = (title: string, marked: string, result: string | undefined) =>
  assert.equal(after(title, marked), result, marked);
