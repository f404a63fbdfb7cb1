import { smallestAround, touches, type Span } from '../../core/span';
import type { Binding, Expr, Phrase, PhraseOf } from '../syntax/tree';
import { children, descendants, expressionsOf, subphrases, ungrouped } from '../syntax/walk';

/** The terms that the phrase is made of, with those of the structures in it: bindings, and outermost expressions. */
export function subjectsOf(phrase: Phrase): readonly (Expr | Binding)[] {
  if (phrase.kind === 'definition') return phrase.bindings;
  const inside = subphrases(phrase);
  return inside.length > 0 ? inside.flatMap(subjectsOf) : expressionsOf(phrase);
}

export const definitionsIn = (phrase: Phrase): PhraseOf<'definition'>[] =>
  descendants([phrase], subphrases).filter((one) => one.kind === 'definition');

/** The selected expression; if there is none, the whole term at the cursor. */
export function subjectAt(phrase: Phrase, selection: Span): Expr | Binding | undefined {
  const selected =
    selection.start < selection.end && smallestAround(descendants(expressionsOf(phrase), children), selection);
  const subjects = subjectsOf(phrase);
  return selected
    ? ungrouped(selected)
    : (subjects.find((subject) => touches(subject, selection.start)) ?? subjects[0]);
}
