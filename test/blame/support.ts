import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { quickFixes } from '../../server/src/features/actions';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';

/** The errors of a program, with each place as its text, and each quick fix as the program that it gives. */
export function explain(text: string) {
  const document = open(text);
  const at = ({ start, end }) => text.slice(start, end);
  return diagnostics(document)
    .filter(({ severity }) => severity === 'error')
    .map((error) => ({
      code: error.code,
      marked: `${text.slice(0, error.start)}«${at(error)}»${text.slice(error.end)}`,
      source: at(error),
      lines: error.message.split('\n'),
      related: error.related.map((place) => `${at(place)}: ${place.message}`),
      suspects: error.suspects.map(at),
      fixes: () => runToEnd(quickFixes(document, error)).map(({ edits }) => applyEdits(text, edits)),
    }));
}

export const unmarked = (text: string) => text.replace(/[«»]/g, '');
