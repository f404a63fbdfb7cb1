/** The typing rules, Γ ⊢ t : T, as Algorithm W: where a rule needs two types to be equal, they are unified. */
import { isLink, type Link, type NodeOf, type Term } from '../syntax/tree';
import { star } from '../types/kind';
import { open } from '../types/substitute';
import { arrow, bind, binds, faulty, isArrow, nat, unknown, type Type } from '../types/type';
import { excuse } from '../types/unify';
import { caseOf, pack, pair, projection, record, tagged } from './data-rules';
import { polymorphicTerm, unbound, wrongShape } from '../messages/errors';
import type { Inference } from './inference';
import { kindOf, properType, requireKind, writtenKind } from './kinding';
import { enterLink, type Conclusion } from './link-rules';
import { onceKnown } from './postponed';

export function typeOf(inference: Inference, term: Term): Type {
  const links: [Link, Conclusion][] = [];
  for (; isLink(term); term = term.rest) {
    inference.observer?.enter(term);
    links.push([term, enterLink(inference, term)]);
  }
  inference.observer?.enter(term);
  let type = applyRule(inference, term);
  inference.judge(term, { type, kind: star });
  for (const [link, conclude] of links.reverse()) {
    type = conclude(type);
    inference.judge(link, { type, kind: star });
  }
  return type;
}

function applyRule(inference: Inference, term: Exclude<Term, Link>): Type {
  switch (term.tag) {
    case 'variable':
      return variable(inference, term);
    case 'abstraction':
      return abstraction(inference, term);
    case 'application':
      return application(inference, term);
    case 'typeAbstraction':
      return typeAbstraction(inference, term);
    case 'typeApplication':
      return typeApplication(inference, term);
    case 'ascription':
      return ascription(inference, term);
    case 'fix':
      return fix(inference, term);
    case 'pair':
      return pair(inference, term);
    case 'record':
      return record(inference, term);
    case 'projection':
      return projection(inference, term);
    case 'tagged':
      return tagged(inference, term);
    case 'case':
      return caseOf(inference, term);
    case 'pack':
      return pack(inference, term);
    case 'numeral':
      return nat;
    case 'group':
      return typeOf(inference, term.inner);
    case 'hole':
      return hole(inference);
    case 'missing':
      return faulty;
  }
}

/** x : T ∈ Γ ⟹ Γ ⊢ x : T */
function variable(inference: Inference, term: NodeOf<'variable'>): Type {
  const found = inference.lookup(term);
  if (found) return found.type;
  const { assumptions } = inference;
  if (!assumptions) {
    inference.fail(term, unbound(inference, term));
    return faulty;
  }
  if (!assumptions.has(term.name)) assumptions.set(term.name, unknown([], 1));
  return assumptions.get(term.name)!;
}

/** A missing annotation is an unknown. */
function assumeParameter(inference: Inference, term: NodeOf<'abstraction' | 'fix'>): Type {
  const type = term.annotation ? properType(inference, term, term.annotation) : inference.fresh();
  inference.assume(term.binding, type);
  return type;
}

/** Γ ⊢ S :: * and Γ, x : S ⊢ t : T ⟹ Γ ⊢ λx:S. t : S → T */
function abstraction(inference: Inference, term: NodeOf<'abstraction'>): Type {
  return arrow(assumeParameter(inference, term), typeOf(inference, term.body));
}

/** Γ ⊢ f : S → T and Γ ⊢ t : S ⟹ Γ ⊢ f t : T */
function application(inference: Inference, term: NodeOf<'application'>): Type {
  const callee = typeOf(inference, term.callee);
  const argument = typeOf(inference, term.argument);
  if (inference.resolve(callee).tag === 'unknown') {
    inference.unify(callee, arrow(inference.fresh(), inference.fresh()));
  }
  const shape = inference.resolve(callee);
  if (!isArrow(shape)) {
    if (shape.tag !== 'faulty') inference.fail(term, wrongShape(inference, term.callee, shape, 'a function'));
    excuse(argument, inference.budget);
    return faulty;
  }
  const because = (): string => `${inference.quote(term.callee)} takes`;
  if (inference.require(term, term.argument, argument, { type: shape.left, because, origin: term.callee }))
    return shape.right;
  excuse(shape.right, inference.budget);
  // In `f nil [Nat]` and `succ pred n` the argument's own argument went astray, which is one mistake and not two.
  const given = inference.resolve(argument);
  return binds(given, 'forall') || isArrow(given) ? faulty : shape.right;
}

/** Γ, X :: K ⊢ t : T ⟹ Γ ⊢ λX::K. t : ∀X::K. T */
function typeAbstraction(inference: Inference, term: NodeOf<'typeAbstraction'>): Type {
  const outer = inference.variables;
  const bound = inference.assumeType(term.binding, writtenKind(inference, term.kind));
  const body = typeOf(inference, term.body);
  inference.variables = outer;
  return bind('forall', bound, body);
}

/** Γ ⊢ t : ∀X::K. T and Γ ⊢ S :: K ⟹ Γ ⊢ t [S] : [X ↦ S] T */
function typeApplication(inference: Inference, term: NodeOf<'typeApplication'>): Type {
  const type = typeOf(inference, term.callee);
  const argument = kindOf(inference, term.argument);
  return onceKnown(inference, {
    step: term,
    subject: term.callee,
    type,
    wanted: polymorphicTerm,
    holds: argument,
    eliminate: (shape) =>
      binds(shape, 'forall')
        ? open(shape, requireKind(inference, term, term.argument, argument, shape.variable.kind), inference.budget)
        : undefined,
  });
}

/** Γ ⊢ t : T ⟹ Γ ⊢ t as T : T */
function ascription(inference: Inference, term: NodeOf<'ascription'>): Type {
  const actual = typeOf(inference, term.term);
  const type = properType(inference, term, term.type);
  inference.require(term, term.term, actual, { type, because: () => 'its annotation says', origin: term.type });
  return type;
}

/** Γ, x : T ⊢ t : T ⟹ Γ ⊢ fix x:T. t : T */
function fix(inference: Inference, term: NodeOf<'fix'>): Type {
  const type = assumeParameter(inference, term);
  inference.require(term, term.body, typeOf(inference, term.body), {
    type,
    because: () => `it defines ${inference.quote(term.binding)}, which has the type`,
    origin: term.annotation ?? term.binding,
  });
  return type;
}

function hole(inference: Inference): Type {
  const type = inference.fresh();
  excuse(type, inference.budget);
  return type;
}
