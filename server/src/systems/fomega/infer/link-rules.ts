/**
 * The typing rules for the forms that end in another term. Chains of them can be long, so each rule checks the
 * premises before that term, and returns the function that draws the conclusion from that term's type.
 */
import type { Binding, Link, NodeOf } from '../syntax/tree';
import { star } from '../types/kind';
import { generalise } from '../types/scheme';
import { open } from '../types/substitute';
import { binds, bool, faulty, unit, type Kinded, type Type } from '../types/type';
import { hiddenTypeEscapes } from '../messages/errors';
import type { Inference } from './inference';
import { kindOf, requireKind, writtenKind } from './kinding';
import { onceKnown, settle } from './postponed';
import { typeOf } from './typing';

export type Conclusion = (rest: Type) => Type;

const sameType: Conclusion = (rest) => rest;

export function enterLink(inference: Inference, term: Link): Conclusion {
  switch (term.tag) {
    case 'let':
      return letIn(inference, term);
    case 'tlet':
      return tletIn(inference, term);
    case 'unpack':
      return unpack(inference, term);
    case 'sequence':
      return sequence(inference, term);
    case 'if':
      return conditional(inference, term);
  }
}

/** Infers a definition one level in, and quantifies the unknowns that Γ does not mention. */
function define(inference: Inference, binding: Binding, infer: () => Kinded): Conclusion {
  const mark = inference.postponed.length;
  const outer = inference.level++;
  const inferred = infer();
  settle(inference, mark, outer);
  inference.level = outer;
  const scheme = generalise(inferred, outer, inference.budget);
  inference.context.set(binding, scheme);
  inference.observer?.generalised(binding.name, scheme);
  return sameType;
}

/** Γ ⊢ s : S and Γ, x : generalise(S) ⊢ t : T ⟹ Γ ⊢ let x = s in t : T */
function letIn(inference: Inference, term: NodeOf<'let'>): Conclusion {
  return define(inference, term.binding, () => ({ type: typeOf(inference, term.bound), kind: star }));
}

/** Γ ⊢ S :: K and Γ ⊢ [X ↦ S] t : T ⟹ Γ ⊢ tlet X = S in t : T */
function tletIn(inference: Inference, term: NodeOf<'tlet'>): Conclusion {
  return define(inference, term.binding, () => kindOf(inference, term.bound));
}

/** Γ ⊢ s : {∃X::K, S} and Γ, X :: K, x : S ⊢ t : T, where T has no X ⟹ Γ ⊢ let {X, x} = s in t : T */
function unpack(inference: Inference, term: NodeOf<'unpack'>): Conclusion {
  const type = typeOf(inference, term.bound);
  const outer = inference.variables;
  const result = inference.fresh();
  const hidden = inference.assumeType(term.typeBinding, writtenKind(inference, term.kind));
  const holds = { type: hidden, kind: hidden.kind };
  const contents = onceKnown(inference, {
    step: term,
    subject: term.bound,
    type,
    wanted: 'a package',
    holds,
    eliminate: (shape) =>
      binds(shape, 'exists')
        ? open(shape, requireKind(inference, term, term.typeBinding, holds, shape.variable.kind), inference.budget)
        : undefined,
  });
  inference.assume(term.binding, contents);
  return (rest) => {
    inference.variables = outer;
    // `result` arose outside the scope of X, so it cannot mention X.
    if (!inference.unify(result, rest)) return result;
    inference.fail(term, hiddenTypeEscapes(inference, term.rest, rest, term.typeBinding));
    return faulty;
  };
}

/** Γ ⊢ s : Unit and Γ ⊢ t : T ⟹ Γ ⊢ s; t : T */
function sequence(inference: Inference, term: NodeOf<'sequence'>): Conclusion {
  const because = (): string => 'a term before `;` must have the type';
  inference.require(term, term.first, typeOf(inference, term.first), { type: unit, because });
  return sameType;
}

/** Γ ⊢ c : Bool and Γ ⊢ s : T and Γ ⊢ t : T ⟹ Γ ⊢ if c then s else t : T */
function conditional(inference: Inference, term: NodeOf<'if'>): Conclusion {
  const condition = typeOf(inference, term.condition);
  inference.require(term, term.condition, condition, { type: bool, because: () => 'a condition must have the type' });
  const type = typeOf(inference, term.consequent);
  const expectation = { type, because: () => 'the `then` branch has', origin: term.consequent };
  return (rest) => (inference.require(term, term.rest, rest, expectation) ? type : faulty);
}
