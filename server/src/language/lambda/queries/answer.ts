/** The queries about terms that need have no type, for any file in ML's syntax. */
import { error } from '../../../core/diagnostic';
import { TooLarge } from '../../../core/limits';
import type { Definition } from '../../../core/scope';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { ItemSyntax } from '../../syntax/tree';
import { expressionsOf } from '../../syntax/walk';
import type { Elaborator } from '../resolution';
import { printTerm } from '../terms/print';
import { Refusal } from '../terms/term';
import { TopLevel } from '../top-level';
import { combinators } from './combinators';
import { assertConvertible } from './convertible';
import { inhabit } from './inhabit';
import { member } from './member';
import { reduce } from './reduce';
import { freeVariables, substituted } from './variables';

const answered = (text: string): Finished => ({ diagnostics: [], answer: { text } });

function* answer(definition: Definition<ItemSyntax>, elaborator: Elaborator): Work<Finished> {
  const { phrase } = definition.item.syntax;
  const query = phrase.kind === 'query' ? phrase : undefined;
  const name = query?.name;
  if (query?.name === 'inhabit') return yield* inhabit(query, query.type);
  if (name === 'subtype')
    throw new Refusal('`#subtype` needs `#system intersection` or `#system intersection_top`.', query!.keyword);
  const topLevel = new TopLevel(elaborator, name === 'free' || name === 'subst' ? 'shown' : 'without store');
  const [term, ...others] = topLevel.termsOf(definition, expressionsOf(phrase));

  if (name === 'assert_beta' || name === 'assert_beta_eta')
    return yield* assertConvertible(phrase, [term, others[0]], name === 'assert_beta_eta');
  if (name === 'free') return answered(freeVariables(term));
  if (name === 'ski' || name === 'ski_short')
    return answered(printTerm(yield* combinators(term, name === 'ski_short')));
  if (query?.name === 'member') return yield* member(query, query.element, term);
  if (query?.name === 'subst' && query.of === 'term') return yield* substituted(term, query.substitutions, others);
  return { diagnostics: [], answer: yield* reduce(term, name === 'reduce_eta', definition.scope, topLevel) };
}

/** An expression on its own is answered as `#reduce`. The diagnostics are those of `definition.checked`, and then the query's own. */
export function* answerTermQuery(definition: Definition<ItemSyntax>, elaborator: Elaborator): Work<Finished> {
  const { item, checked } = definition;
  const { phrase } = item.syntax;
  let finished: Finished = { diagnostics: [] };
  try {
    if (item.errors.length === 0) finished = yield* answer(definition, elaborator);
  } catch (thrown) {
    if (thrown instanceof TooLarge) finished = { diagnostics: [error('too-large', phrase, thrown.message)] };
    else if (!(thrown instanceof Refusal)) throw thrown;
    else if (!thrown.reported)
      finished = { diagnostics: [error('unsupported', thrown.source ?? phrase, thrown.message)] };
  }
  return { ...finished, diagnostics: [...checked.diagnostics, ...finished.diagnostics] };
}
