import { error } from '../../../core/diagnostic';
import { limits, TooLarge } from '../../../core/limits';
import { inSourceOrder } from '../../../core/span';
import type { Item } from '../../../core/system';
import {
  isTypeNode,
  statesItsType,
  type Phrase,
  type PhraseOf,
  type QueryPhrase,
  type Syntax,
  type Term,
} from '../syntax/tree';
import { keyFor } from '../library';
import { nodesOf, rootsOf } from '../syntax/walk';
import { Budget } from '../../../core/work';
import { kindUnknown, mapKind, star } from '../types/kind';
import { generalise, generic } from '../types/scheme';
import { substitute } from '../types/substitute';
import { faulty, type Kinded } from '../types/type';
import { hole } from '../messages/errors';
import { assertHas } from './given-typing';
import { Inference, type Export, type FileScope, type Observer } from './inference';
import { kindOf } from './kinding';
import { assertedType, assertType, assertUntypable, principalType, principalTyping, unifier } from './static-queries';

export interface Reconstruction {
  readonly inference: Inference;
  /** For a definition. */
  readonly exported?: Export;
  /** For a query that needs no evaluation. */
  readonly answer?: string;
}

const broken: Export = { type: faulty, kind: kindUnknown(generic), polymorphic: true, tainted: true };

export function reconstruct(item: Item<Syntax>, scope: FileScope, phrase: Phrase, observer?: Observer): Reconstruction {
  const inference = new Inference(item, scope, observer);
  const isDefinition = phrase.tag === 'value' || phrase.tag === 'type';
  try {
    const result = isDefinition ? { exported: define(inference, phrase) } : { answer: ask(inference, phrase) };
    for (const [node, { type }] of inference.judged)
      if (node.tag === 'hole') inference.diagnostics.push(hole(node, type));
    inference.diagnostics.sort(inSourceOrder);
    return { inference, ...result };
  } catch (thrown) {
    if (!(thrown instanceof TooLarge)) throw thrown;
    inference.diagnostics.push(error('too-large', isDefinition ? phrase.binding : phrase, thrown.message));
    inference.judged.clear();
    inference.context.clear();
    return { inference, exported: isDefinition ? broken : undefined };
  }
}

function define(inference: Inference, phrase: PhraseOf<'value' | 'type'>): Export {
  const inferred =
    phrase.tag === 'type'
      ? kindOf(inference, phrase.type)
      : { type: principalType(inference, phrase.term), kind: star };
  // The type of a term with an error is a guess, which would cause more errors, unless the user wrote it.
  const isStated = phrase.tag === 'value' && inference.item.errors.length === 0 && statesItsType(phrase.term);
  if (inference.failed && !isStated) return broken;
  const scheme = generalise(writtenOut(inferred), 0, inference.budget);
  inference.observer?.generalised(phrase.binding.name, scheme);
  return { ...scheme, tainted: inference.failed || inference.taintedBy !== undefined };
}

function writtenOut({ type, kind }: Kinded): Kinded {
  const budget = new Budget(limits.typeSize, 'nodes in one type');
  return { type: substitute(type, {}, budget), kind: mapKind(kind, budget) };
}

function ask(inference: Inference, query: QueryPhrase): string | undefined {
  switch (query.tag) {
    case '#check':
      return principalTyping(inference, query.term);
    case '#assert_type':
      return assertType(inference, query);
    case '#assert_untypable':
      return assertUntypable(inference, query.term);
    case '#unify':
      return unifier(inference, query);
    case '#eval':
      principalType(inference, query.term);
      return undefined;
    case '#assert':
      assertedType(inference, query.term);
      return undefined;
    case '#assert_has':
      return assertHas(inference, query);
    case '#derive':
    case '#assert_derived':
      // Nothing is reconstructed in an exercise. It still depends on the names that it uses.
      for (const node of nodesOf(query)) if ('name' in node) inference.scope.lookup(keyFor(node.name));
      return undefined;
    case '#steps':
    case '#assert_steps':
    case '#reduce':
    case '#reduce_eta':
    case '#assert_beta':
    case '#assert_beta_eta':
    case '#free':
    case '#subst':
      // The term needs no type. What can be found is kept for hover.
      for (const root of rootsOf(query)) {
        if (isTypeNode(root)) kindOf(inference, root);
        else principalTyping(inference, root as Term);
      }
      inference.diagnostics.length = 0;
      // Only well-kinded types are reduced.
      if (query.tag !== '#free' && query.tag !== '#subst')
        inference.illKinded.forEach((found) => inference.diagnostics.push(found));
      return undefined;
  }
}
