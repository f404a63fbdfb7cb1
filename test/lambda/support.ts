import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { diagnostics } from '../../server/src/features/diagnostics';
import { reasoning } from '../../server/src/features/reasoning';
import { answersOf, open, symbolsOf } from '../support/documents';

/** The result of the last item, or the code of the first error. */
export function resultOf(text: string): string {
  const document = open(text);
  return diagnostics(document).find(({ severity }) => severity === 'error')?.code ?? symbolsOf(document).at(-1)!.detail;
}

/** The reasoning views for the last item, by id. */
export function viewsOf(text: string, options = {}) {
  const found = runToEnd(reasoning(open(text), { start: text.length, end: text.length, ...options }));
  return Object.fromEntries(found!.views.map((view) => [view.id, view]));
}

/** Makes the replacements one after another, and compares each result with the same text opened afresh. */
export function assertEditsMatchFreshOpen(text: string, replacements: [string, string][]) {
  const document = open(text);
  for (const [from, to] of replacements) {
    const start = document.text.indexOf(from);
    assert.notEqual(start, -1, `no ${from} to replace`);
    const edit = { start, end: start + from.length, text: to };
    const fresh = open(applyEdits(document.text, [edit]));
    document.edit(edit);
    assert.deepEqual(answersOf(document), answersOf(fresh), `after ${from} became ${to}`);
  }
}
