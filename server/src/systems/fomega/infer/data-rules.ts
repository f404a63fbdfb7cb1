/** The typing rules for pairs, records, sums, variants and packages. */
import type { Name, NodeOf, Term, TypeExpr } from '../syntax/tree';
import { open } from '../types/substitute';
import { binds, connect, faulty, type Type } from '../types/type';
import { missingArms, missingAscription, noSuchLabel, wrongAnnotation, wrongShape } from '../messages/errors';
import type { Inference } from './inference';
import { byLabel, kindOf, properType, requireKind, writtenKind } from './kinding';
import { onceKnown } from './postponed';
import { typeOf } from './typing';

type Fields = ReadonlyMap<string, Type>;

/** Γ ⊢ s : S and Γ ⊢ t : T ⟹ Γ ⊢ (s, t) : S × T */
export function pair(inference: Inference, term: NodeOf<'pair'>): Type {
  return connect(typeOf(inference, term.first), '*', typeOf(inference, term.second));
}

/** Γ ⊢ tᵢ : Tᵢ for each i ⟹ Γ ⊢ {lᵢ = tᵢ} : {lᵢ : Tᵢ} */
export function record(inference: Inference, term: NodeOf<'record'>): Type {
  return { tag: 'record', fields: byLabel(inference, term, term.fields, (field) => typeOf(inference, field)) };
}

export const projection = (inference: Inference, term: NodeOf<'projection'>): Type =>
  /^\d/.test(term.label.name) ? pairProjection(inference, term) : recordProjection(inference, term);

/** Γ ⊢ t : T₁ × T₂ ⟹ Γ ⊢ t.i : Tᵢ */
function pairProjection(inference: Inference, term: NodeOf<'projection'>): Type {
  const [first, second] = [inference.fresh(), inference.fresh()];
  if (!hasShape(inference, term, connect(first, '*', second), 'a pair')) return faulty;
  return term.label.name === '1' ? first : second;
}

/** Γ ⊢ t : {…, l : T, …} ⟹ Γ ⊢ t.l : T */
function recordProjection(inference: Inference, term: NodeOf<'projection'>): Type {
  return onceKnown(inference, {
    step: term,
    subject: term.subject,
    type: typeOf(inference, term.subject),
    wanted: 'a record',
    eliminate: (shape) => (shape.tag === 'record' ? field(inference, term, shape, term.label) : undefined),
  });
}

/** Γ ⊢ t : T ⟹ Γ ⊢ <l = t> as <…, l : T, …> : <…, l : T, …> */
export function tagged(inference: Inference, term: NodeOf<'tagged'>): Type {
  const payload = typeOf(inference, term.payload);
  const type = ascribed(inference, term, 'a variant type', ({ tag }) => tag === 'variant');
  inference.require(term, term.payload, payload, {
    type: type.tag === 'variant' ? field(inference, term, type, term.label) : faulty,
    because: () => `the label ${inference.quote(term.label)} takes`,
    origin: term.type,
  });
  return type;
}

/** Γ ⊢ U :: K and Γ ⊢ t : [X ↦ U] T ⟹ Γ ⊢ {*U::K, t} as {∃X::K, T} : {∃X::K, T} */
export function pack(inference: Inference, term: NodeOf<'pack'>): Type {
  const kind = writtenKind(inference, term.kind);
  const witness = requireKind(inference, term, term.witness, kindOf(inference, term.witness), kind);
  const payload = typeOf(inference, term.payload);
  const type = ascribed(inference, term, 'an existential type', (shape) => binds(shape, 'exists'));
  const contents = binds(type, 'exists')
    ? open(
        type,
        requireKind(inference, term, term.witness, { type: witness, kind }, type.variable.kind),
        inference.budget,
      )
    : faulty;
  inference.require(term, term.payload, payload, {
    type: contents,
    because: () => 'the package must hold',
    origin: term.witness,
  });
  return type;
}

/** Γ ⊢ t : <lᵢ : Tᵢ> and Γ, xᵢ : Tᵢ ⊢ tᵢ : T for each i ⟹ Γ ⊢ case t of <lᵢ = xᵢ> ⇒ tᵢ : T, and likewise for a sum */
export function caseOf(inference: Inference, term: NodeOf<'case'>): Type {
  const payloads = term.sort === 'sum' ? sumPayloads(inference, term) : variantPayloads(inference, term);
  const type = inference.fresh();
  for (const { label, binding, body } of term.arms) {
    inference.assume(binding, payloads?.get(label.name) ?? faulty);
    const origin = term.arms[0].body;
    inference.require(term, body, typeOf(inference, body), { type, because: () => 'the first arm has', origin });
  }
  return type;
}

function sumPayloads(inference: Inference, term: NodeOf<'case'>): Fields | undefined {
  const [inl, inr] = [inference.fresh(), inference.fresh()];
  if (!hasShape(inference, term, connect(inl, '+', inr), 'a sum')) return undefined;
  return new Map(Object.entries({ inl, inr }));
}

/** The arms name every label, so they settle an unknown subject. */
function variantPayloads(inference: Inference, term: NodeOf<'case'>): Fields | undefined {
  const subject = inference.resolve(typeOf(inference, term.subject));
  const arms = term.arms.map(({ label }) => ({ label, value: inference.fresh() }));
  const handled = byLabel(inference, term, arms, (payload) => payload);
  if (subject.tag === 'unknown') {
    inference.unify(subject, { tag: 'variant', fields: handled });
    return handled;
  }
  if (subject.tag !== 'variant') {
    if (subject.tag !== 'faulty') inference.fail(term, wrongShape(inference, term.subject, subject, 'a variant'));
    return undefined;
  }
  const strays = term.arms.filter(({ label }) => !subject.fields.has(label.name));
  const missing = [...subject.fields.keys()].filter((label) => !handled.has(label));
  for (const { label } of strays) inference.fail(term, noSuchLabel(label, subject, missing));
  // A stray or repeated label is probably the missing one, misspelt.
  if (missing.length > strays.length + arms.length - handled.size) {
    inference.fail(term, missingArms({ start: term.start, end: term.subject.end }, missing));
  }
  return subject.fields;
}

/** Unifies the subject's type with a shape whose parts are new unknowns. */
function hasShape(inference: Inference, term: NodeOf<'case' | 'projection'>, shape: Type, wanted: string): boolean {
  const subject = inference.resolve(typeOf(inference, term.subject));
  if (subject.tag === 'faulty') return false;
  const clash = inference.unify(subject, shape);
  if (clash) inference.fail(term, wrongShape(inference, term.subject, subject, wanted));
  return !clash;
}

function field(inference: Inference, step: Term, owner: Type & { fields: Fields }, label: Name): Type {
  const type = owner.fields.get(label.name);
  if (!type) inference.fail(step, noSuchLabel(label, owner, owner.fields.keys()));
  return type ?? faulty;
}

/** The type after `as`, if it is there and has the right shape. */
function ascribed(
  inference: Inference,
  term: Term & { readonly type?: TypeExpr },
  wanted: string,
  fits: (type: Type) => boolean,
): Type {
  if (!term.type) {
    inference.fail(term, missingAscription(inference, term, wanted));
    return faulty;
  }
  const type = properType(inference, term, term.type);
  if (type.tag === 'faulty' || fits(type)) return type;
  inference.fail(term, wrongAnnotation(term.type, type, wanted));
  return faulty;
}
