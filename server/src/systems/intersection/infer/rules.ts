/**
 * The typing rules of Systems D and E. Each makes the judgement for one subterm out of the judgement for the subterm
 * that head reduction went on to. The rules (∧I) and (top) need no function: an argument has the intersection of the
 * types that it has been given, and `top` if there are none.
 */
import { constantType } from '../../../language/lambda/has-type';
import type { Argument, Closure, Judgement, Meaning } from './derivation';
import { arrow, type Type } from '../types/type';

function judgement(
  { term, environment, own }: Closure,
  type: Type,
  { premise, operands, meaning }: Pick<Judgement, 'premise' | 'operands' | 'meaning'>,
): Judgement {
  return { term, environment, own, type, premise, operands, meaning };
}

/**
 * (Var), (∧E)  `x : … & t & … ⊢ x : t`
 * A variable that stands for an argument has the type that the argument has in its place.
 */
export const substitutedVariable = (at: Closure, meaning: Argument, inPlace: Judgement): Judgement =>
  judgement(at, inPlace.type, { meaning });

/**
 * (Var), (∧E)  `x : … & (s1 -> … -> sn -> 'a) & … ⊢ x : s1 -> … -> sn -> 'a`
 * At the head of `x a1 … an` it takes the arguments at whatever types they have. The last of `args` is `a1`.
 */
export function headVariable(at: Closure, meaning: Meaning, args: readonly Argument[], result: Type): Judgement {
  const type = args.reduce((rest, { conjuncts }) => arrow(conjuncts, rest), result);
  return judgement(at, type, { meaning });
}

/** (→I)  from `x : s ⊢ body : t`, `fun x -> body : s -> t`, where `s` has a conjunct for each use of `x` */
export const abstraction = (at: Closure, meaning: Meaning, body: Judgement): Judgement =>
  judgement(at, arrow(meaning.conjuncts, body.type), { premise: body, meaning });

/** (→E)  from `f : s -> t` and `a : s`, `f a : t` */
export function application(at: Closure, argument: Argument, callee: Judgement): Judgement {
  if (callee.type.kind !== 'arrow') throw new Error('An applied term was given a type that is not an arrow.');
  return judgement(at, callee.type.result, { premise: callee, operands: [argument] });
}

/** (Def)  a top-level name has the types of its term */
export const abbreviation = (at: Closure, unfolded: Judgement): Judgement =>
  judgement(at, unfolded.type, { premise: unfolded });

/** (×I)  from `a : s` and `b : t`, `(a, b) : s * t` */
export const tuple = (at: Closure, operands: readonly Argument[]): Judgement =>
  judgement(at, { kind: 'tuple', elements: operands.map(({ conjuncts }) => conjuncts) }, { operands });

/** (Const)  `1 : int`, `true : bool`, `() : unit` */
export function constant(at: Closure): Judgement {
  return judgement(at, { kind: 'constant', name: constantType(at.term)! }, {});
}
