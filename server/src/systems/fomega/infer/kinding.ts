/** The kinding rules, Γ ⊢ T :: K. Each also gives the type's normal form, or `faulty` for an ill-kinded part. */
import type { Span } from '../../../core/span';
import type { Field, KindExpr, Node, NodeOf, TypeExpr } from '../syntax/tree';
import { kindArrow, resolveKind, star, type Kind } from '../types/kind';
import { applyOperator } from '../types/substitute';
import { bind, connect, faulty, unknown, type Kinded, type Type } from '../types/type';
import { duplicateLabel, kindClash, notAnOperator, unbound } from '../messages/errors';
import type { Inference } from './inference';

export function kindOf(inference: Inference, type: TypeExpr): Kinded {
  inference.observer?.enter(type);
  const kinded = applyRule(inference, type);
  inference.judge(type, kinded);
  return kinded;
}

function applyRule(inference: Inference, type: TypeExpr): Kinded {
  switch (type.tag) {
    case 'typeName':
      return name(inference, type);
    case 'connective':
      return connective(inference, type);
    case 'labelled':
      return labelled(inference, type);
    case 'quantified':
      return quantified(inference, type);
    case 'operatorApplication':
      return application(inference, type);
    case 'typeUnknown':
      return namedUnknown(inference, type.name);
    case 'typeGroup':
      return kindOf(inference, type.inner);
    case 'missingType':
      return illKinded(inference);
  }
}

const illKinded = (inference: Inference): Kinded => ({ type: faulty, kind: inference.freshKind() });

/** A side condition of the rule for `step`. */
export function requireKind(inference: Inference, step: Node, place: Span, actual: Kinded, wanted: Kind): Type {
  const clash = inference.unifyKinds(actual.kind, wanted);
  if (!clash) return actual.type;
  inference.fail(step, kindClash(inference, place, actual.kind, wanted, clash));
  return faulty;
}

/** Γ ⊢ T :: * */
export const properType = (inference: Inference, step: Node, type: TypeExpr): Type =>
  requireKind(inference, step, type, kindOf(inference, type), star);

/** X :: K ∈ Γ ⟹ Γ ⊢ X :: K */
function name(inference: Inference, type: NodeOf<'typeName'>): Kinded {
  const found = inference.lookup(type);
  if (!found) inference.fail(type, unbound(inference, type));
  return found ?? illKinded(inference);
}

/** Γ ⊢ S :: * and Γ ⊢ T :: * ⟹ Γ ⊢ S → T :: *, and likewise for × and + */
function connective(inference: Inference, type: NodeOf<'connective'>): Kinded {
  const left = properType(inference, type, type.left);
  const right = properType(inference, type, type.right);
  return { type: connect(left, type.connective, right), kind: star };
}

/** Γ ⊢ Tᵢ :: * for each i ⟹ Γ ⊢ {lᵢ : Tᵢ} :: *, and likewise for a variant */
function labelled(inference: Inference, type: NodeOf<'labelled'>): Kinded {
  const fields = byLabel(inference, type, type.fields, (field) => properType(inference, type, field));
  return { type: { tag: type.sort, fields }, kind: star };
}

/** Γ, X :: K ⊢ T :: K′ ⟹ Γ ⊢ λX::K. T :: K ⇒ K′. Under ∀ and ∃, both K′ and the result are *. */
function quantified(inference: Inference, type: NodeOf<'quantified'>): Kinded {
  const outer = inference.variables;
  const variable = inference.assumeType(type.binding, writtenKind(inference, type.kind));
  const isOperator = type.quantifier === 'operator';
  const body = isOperator ? kindOf(inference, type.body) : { type: properType(inference, type, type.body), kind: star };
  inference.variables = outer;
  return {
    type: bind(type.quantifier, variable, body.type),
    kind: isOperator ? kindArrow(variable.kind, body.kind) : star,
  };
}

/** Γ ⊢ F :: K ⇒ K′ and Γ ⊢ T :: K ⟹ Γ ⊢ F T :: K′ */
function application(inference: Inference, type: NodeOf<'operatorApplication'>): Kinded {
  const operator = kindOf(inference, type.operator);
  const argument = kindOf(inference, type.argument);
  if (resolveKind(operator.kind) === star) {
    inference.fail(type, notAnOperator(inference, type.operator));
    return illKinded(inference);
  }
  const [from, to] = [inference.freshKind(), inference.freshKind()];
  inference.unifyKinds(operator.kind, kindArrow(from, to));
  const operand = requireKind(inference, type, type.argument, argument, from);
  return { type: applyOperator(operator.type, operand, inference.budget), kind: to };
}

function namedUnknown({ unknownTypes, namedUnknowns, level, observer }: Inference, name: string): Kinded {
  if (!unknownTypes.has(name)) {
    const fresh = unknown([], level);
    unknownTypes.set(name, fresh);
    namedUnknowns.set(fresh.cell, name);
    observer?.written(fresh.cell, name);
  }
  return { type: unknownTypes.get(name)!, kind: star };
}

/** A kind that is left out is an unknown. */
export function writtenKind(inference: Inference, kind: KindExpr | undefined): Kind {
  switch (kind?.tag) {
    case 'star':
      return star;
    case 'kindArrow':
      return kindArrow(writtenKind(inference, kind.from), writtenKind(inference, kind.to));
    case 'kindGroup':
      return writtenKind(inference, kind.inner);
    case 'kindUnknown':
      if (!inference.unknownKinds.has(kind.name)) {
        const fresh = inference.freshKind();
        inference.unknownKinds.set(kind.name, fresh);
        inference.namedUnknowns.set(fresh, kind.name);
        inference.observer?.written(fresh, kind.name);
      }
      return inference.unknownKinds.get(kind.name)!;
    case 'missingKind':
    case undefined:
      return inference.freshKind();
  }
}

/** A label that appears twice is an error, and its type is faulty. */
export function byLabel<Value>(
  inference: Inference,
  step: Node,
  fields: readonly Field<Value>[],
  typeOfField: (value: Value) => Type,
): Map<string, Type> {
  const types = new Map<string, Type>();
  for (const { label, value } of fields) {
    const isRepeated = types.has(label.name);
    if (isRepeated) inference.fail(step, duplicateLabel(label));
    const type = typeOfField(value);
    types.set(label.name, isRepeated ? faulty : type);
  }
  return types;
}
