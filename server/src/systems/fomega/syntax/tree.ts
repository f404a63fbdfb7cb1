import type { Span } from '../../../core/span';
import type { WrittenDerivation } from '../../../language/exercises/lines';

export interface Name extends Span {
  readonly name: string;
}

/** Where a name is bound. Names of types start with a capital or a small Greek letter, so the two sorts never shadow each other. */
export interface Binding extends Name {
  readonly origin: 'parameter' | 'definition' | 'pattern';
  /** Set for the names of `λx y. t`, where no annotation can be written. */
  readonly listed?: boolean;
  /** The parser fills this in as it enters and leaves the scope. */
  readonly visible: { start: number; end: number };
}

/** A use of a name. The parser finds its binding, if that is in the same item. */
export interface Reference extends Name {
  readonly binding?: Binding;
}

export interface Field<Value> {
  readonly label: Name;
  readonly value: Value;
}

/** `inl x => t` or `<l = x> => t`. */
export interface Arm {
  readonly label: Name;
  readonly binding: Binding;
  readonly body: Term;
}

export type Quantifier = 'forall' | 'exists' | 'operator';
export type Connective = '->' | '*' | '+';

type Nodes<Forms> = { [Tag in keyof Forms]: Span & { readonly tag: Tag } & Readonly<Forms[Tag]> }[keyof Forms];

interface KindForms {
  star: unknown;
  kindArrow: { from: KindExpr; to: KindExpr };
  kindUnknown: Name;
  kindGroup: { inner: KindExpr };
  missingKind: unknown;
}

interface TypeForms {
  typeName: Reference;
  typeUnknown: Name;
  connective: { connective: Connective; left: TypeExpr; right: TypeExpr };
  quantified: { quantifier: Quantifier; binding: Binding; kind?: KindExpr; body: TypeExpr };
  operatorApplication: { operator: TypeExpr; argument: TypeExpr };
  labelled: { sort: 'record' | 'variant'; fields: readonly Field<TypeExpr>[] };
  typeGroup: { inner: TypeExpr };
  missingType: unknown;
}

interface TermForms {
  variable: Reference;
  numeral: { value: bigint };
  hole: unknown;
  abstraction: { binding: Binding; annotation?: TypeExpr; body: Term };
  fix: { binding: Binding; annotation?: TypeExpr; body: Term };
  application: { callee: Term; argument: Term };
  typeAbstraction: { binding: Binding; kind?: KindExpr; body: Term };
  typeApplication: { callee: Term; argument: TypeExpr };
  ascription: { term: Term; type: TypeExpr };
  let: { binding: Binding; bound: Term; rest: Term };
  tlet: { binding: Binding; bound: TypeExpr; rest: Term };
  unpack: { typeBinding: Binding; kind?: KindExpr; binding: Binding; bound: Term; rest: Term };
  sequence: { first: Term; rest: Term };
  /** `rest` is the `else` branch. */
  if: { condition: Term; consequent: Term; rest: Term };
  pair: { first: Term; second: Term };
  record: { fields: readonly Field<Term>[] };
  /** The label is `1` or `2` for a pair. */
  projection: { subject: Term; label: Name };
  tagged: { label: Name; payload: Term; type?: TypeExpr };
  case: { sort: 'sum' | 'variant'; subject: Term; arms: readonly Arm[] };
  pack: { witness: TypeExpr; kind?: KindExpr; payload: Term; type?: TypeExpr };
  group: { inner: Term };
  missing: unknown;
}

export type KindExpr = Nodes<KindForms>;
export type TypeExpr = Nodes<TypeForms>;
export type Term = Nodes<TermForms>;
export type Node = KindExpr | TypeExpr | Term;
export type NodeOf<Tag extends Node['tag']> = Extract<Node, { readonly tag: Tag }>;

/** The forms that make chains of any length. Every pass follows `rest` in a loop. */
export type Link = NodeOf<'let' | 'tlet' | 'unpack' | 'sequence' | 'if'>;

export const isLink = (node: Node): node is Link => 'rest' in node;

const typeTags: readonly Node['tag'][] = [
  'typeName',
  'typeUnknown',
  'connective',
  'quantified',
  'operatorApplication',
  'labelled',
  'typeGroup',
  'missingType',
];

export const isTypeNode = (node: Node): node is TypeExpr => typeTags.includes(node.tag);

/** `'a 'k. T`, or just `T`. */
export interface SchemeExpr<Body = TypeExpr> {
  readonly variables: readonly Name[];
  readonly body: Body;
}

/** `x : σ`, `X :: K`, or for a `tlet`, `X :: K = T`. */
export type Assumption = { readonly binding: Binding } & (
  { readonly type: SchemeExpr } | { readonly kind: SchemeExpr<KindExpr>; readonly definition?: TypeExpr }
);

/** `t : T`, `T :: K`, or `S ≡ T`. */
export interface Claim {
  readonly subject: Term | TypeExpr;
  readonly classifier: TypeExpr | KindExpr;
  readonly isEquivalence?: boolean;
}

interface Steps {
  strategy: Name | undefined;
  terms: readonly (Term | TypeExpr)[];
}

/** `x := t` or `X := T`. */
export interface Replacement {
  readonly variable: Name;
  readonly value: Term | TypeExpr;
}

interface PhraseForms {
  value: { binding: Binding; term: Term };
  type: { binding: Binding; type: TypeExpr };
  '#check': { term: Term };
  '#eval': { term: Term };
  '#reduce': { term: Term | TypeExpr };
  '#reduce_eta': { term: Term | TypeExpr };
  '#free': { term: Term | TypeExpr };
  /** The replacements of a round are made at once. */
  '#subst': { term: Term | TypeExpr; rounds: readonly (readonly Replacement[])[] };
  '#assert_has': { context: readonly Assumption[]; term: Term; type: SchemeExpr };
  '#assert': { term: Term };
  '#assert_untypable': { term: Term };
  '#assert_type': { term: Term; type: TypeExpr };
  '#assert_beta': { term: Term | TypeExpr; other: Term | TypeExpr };
  '#assert_beta_eta': { term: Term | TypeExpr; other: Term | TypeExpr };
  '#unify': { equations: readonly (readonly [TypeExpr, TypeExpr])[] };
  '#derive': WrittenDerivation<Assumption, Claim>;
  '#assert_derived': { context: readonly Assumption[]; claim: Claim };
  '#steps': Steps;
  '#assert_steps': Steps;
}

export type Phrase = Nodes<PhraseForms>;
export type PhraseOf<Tag extends Phrase['tag']> = Extract<Phrase, { readonly tag: Tag }>;
export type QueryPhrase = Exclude<Phrase, PhraseOf<'value' | 'type'>>;

export interface Syntax {
  /** None if the item is blank, or starts as no phrase does. */
  readonly phrase?: Phrase;
  /** The local bindings. Of two that are visible at one place, the later shadows the earlier. */
  readonly bindings: readonly Binding[];
}

export const isTypeName = (name: string): boolean => /^[A-Zα-ωϱ]/.test(name);

/** Whether the term's whole type is written in it. */
export function statesItsType(term: Term): boolean {
  if (term.tag === 'group') return statesItsType(term.inner);
  return term.tag === 'fix' ? term.annotation !== undefined : 'type' in term && term.type !== undefined;
}
