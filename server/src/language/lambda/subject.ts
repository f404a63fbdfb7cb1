import { smallestAround, touches, type Span } from '../../core/span';
import type { Binding, Expr, Phrase } from '../syntax/tree';
import { children, descendants, expressionsOf, ungrouped } from '../syntax/walk';

/** The terms that the phrase is made of: its bindings, or its outermost expressions. */
export const subjectsOf = (phrase: Phrase): readonly (Expr | Binding)[] =>
  phrase.kind === 'definition' ? phrase.bindings : expressionsOf(phrase);

/** The selected expression; if there is none, the whole term at the cursor. */
export function subjectAt(phrase: Phrase, selection: Span): Expr | Binding | undefined {
  const selected =
    selection.start < selection.end && smallestAround(descendants(expressionsOf(phrase), children), selection);
  const subjects = subjectsOf(phrase);
  return selected
    ? ungrouped(selected)
    : (subjects.find((subject) => touches(subject, selection.start)) ?? subjects[0]);
}
