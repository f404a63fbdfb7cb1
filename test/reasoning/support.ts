import assert from 'node:assert/strict';
import type { StepsView, TreeView } from '../../server/src/core/reasoning';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { reasoning } from '../../server/src/features/reasoning';
import { openAt } from '../support/documents';

/** The reasoning at `‸`, or between two of them. Without one, that of the last item. */
export function reasonAt(marked: string) {
  const { document, selection } = openAt(marked.includes('‸') ? marked : `${marked}‸`);
  const found = runToEnd(reasoning(document, selection));
  assert.ok(found, 'there is no reasoning');
  return found;
}

/** That of each item that has some. */
export const reasonAboutAll = (document: Document) =>
  document.slots.flatMap(({ end }) => runToEnd(reasoning(document, { start: end - 1, end: end - 1 })) ?? []);

function viewAt(marked: string, id: string) {
  const view = reasonAt(marked).views.find((one) => one.id === id);
  assert.ok(view, `there is no view ${id}`);
  return view;
}

export const stepsAt = (marked: string, id: string) => viewAt(marked, id) as StepsView;

export const derivationAt = (marked: string) => viewAt(marked, 'derivation') as TreeView;

/** Each step as `rule  text`. */
export const linesAt = (marked: string, id: string) =>
  stepsAt(marked, id).steps.map(({ rule, text }) => `${rule}  ${text}`);
