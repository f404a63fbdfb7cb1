import type { Span } from '../../../core/span';
import type { Item, Token } from '../../../core/system';

export interface Name extends Span {
  readonly kind: 'name';
  readonly text: string;
}

/** Where a syntax error left a gap. */
export interface Missing extends Span {
  readonly kind: 'missing';
}

export interface Call extends Span {
  readonly kind: 'call';
  readonly callee: TermNode;
  /** At least one. */
  readonly args: readonly TermNode[];
}

export interface Parens<Inner> extends Span {
  readonly kind: 'parens';
  readonly inner: Inner;
}

export type TermNode = Name | Call | Parens<TermNode> | Missing;

export interface NamedType extends Span {
  readonly kind: 'named';
  readonly args: readonly TypeNode[];
  readonly name: Name;
}

/** `a -> b -> c` or `a * b * c`. */
export interface ChainType extends Span {
  readonly kind: 'arrow' | 'tuple';
  readonly parts: readonly TypeNode[];
}

/** A bare `Name` is a type variable: a quote and a name, or a Greek letter. */
export type TypeNode = Name | NamedType | ChainType | Parens<TypeNode> | Missing;

interface Keyed extends Span {
  readonly keyword: Name;
}

export interface TypeItem extends Keyed {
  readonly kind: 'type';
  readonly parameters: readonly Name[];
  readonly name: Name | undefined;
}

export interface ValItem extends Keyed {
  readonly kind: 'val';
  readonly name: Name | undefined;
  readonly type: TypeNode;
}

export interface RuleItem extends Keyed {
  readonly kind: 'rule';
  readonly left: TermNode;
  readonly right: TermNode;
}

export const termQueries = ['#check', '#reduce', '#eval', '#solve', '#assert', '#assert_untypable', '#free'] as const;

export interface TermQuery extends Keyed {
  readonly kind: (typeof termQueries)[number];
  readonly term: TermNode;
}

export interface AssertType extends Keyed {
  readonly kind: '#assert_type';
  readonly term: TermNode;
  readonly type: TypeNode;
}

export interface AssertBeta extends Keyed {
  readonly kind: '#assert_beta';
  readonly term: TermNode;
  readonly other: TermNode;
}

export interface UnifyQuery extends Keyed {
  readonly kind: '#unify';
  readonly equations: readonly (readonly [TypeNode, TypeNode])[];
}

/** `x := s` in a substitution, or `x : σ` in a basis. */
export interface Replacement<Value> {
  readonly name: Name;
  readonly value: Value;
}

export interface AssertHas extends Keyed {
  readonly kind: '#assert_has';
  readonly context: readonly Replacement<TypeNode>[];
  readonly term: TermNode;
  readonly type: TypeNode;
}

export interface SubstTerm extends Keyed {
  readonly kind: '#subst';
  readonly term: TermNode;
  /** One for each `with`. The replacements of a round are made at once. */
  readonly rounds: readonly (readonly Replacement<TermNode>[])[];
}

export interface SubstType extends Keyed {
  readonly kind: '#subst type';
  readonly type: TypeNode;
  readonly rounds: readonly (readonly Replacement<TypeNode>[])[];
}

export interface ConfluentQuery extends Keyed {
  readonly kind: '#confluent';
}

export type QueryAboutTerm = TermQuery | AssertType | AssertBeta | AssertHas | SubstTerm;

export type Query = QueryAboutTerm | UnifyQuery | SubstType | ConfluentQuery;

export type Phrase = TypeItem | ValItem | RuleItem | Query;

export type PhraseWithTerms = RuleItem | QueryAboutTerm;

export const hasTerms = (phrase: Phrase): phrase is PhraseWithTerms => phrase.kind === 'rule' || 'term' in phrase;

/** In source order. */
export function termsOf(phrase: PhraseWithTerms): TermNode[] {
  if (phrase.kind === 'rule') return [phrase.left, phrase.right];
  if (phrase.kind === '#assert_beta') return [phrase.term, phrase.other];
  if (phrase.kind === '#assert_has') return [...phrase.context.map(({ name }) => name), phrase.term];
  if (phrase.kind === '#subst')
    return [phrase.term, ...phrase.rounds.flat().flatMap(({ name, value }) => [name, value])];
  return [phrase.term];
}

/** In source order. */
export function typesOf(phrase: Phrase): readonly TypeNode[] {
  if (phrase.kind === 'type') return phrase.parameters;
  if (phrase.kind === '#unify') return phrase.equations.flat();
  if (phrase.kind === '#assert_has') return [...phrase.context.map(({ value }) => value), phrase.type];
  if (phrase.kind === '#subst type')
    return [phrase.type, ...phrase.rounds.flat().flatMap(({ name, value }) => [name, value])];
  return 'type' in phrase ? [phrase.type] : [];
}

export const queries: readonly string[] = [
  ...termQueries,
  ...['#assert_type', '#assert_has', '#assert_beta', '#unify', '#subst', '#confluent'],
];

export const itemKeywords: readonly string[] = ['type', 'val', 'rule'];

export interface Syntax {
  /** None if the item is blank, or does not start with a keyword. */
  readonly phrase: Phrase | undefined;
  /** With the comments. */
  readonly tokens: readonly Token[];
  /** The names after a syntax error, which navigation and rename should still find. */
  readonly skipped: readonly Name[];
}

/** Whether the phrase itself has a syntax error, and not just the comments before it. */
export const isBroken = ({ errors, syntax }: Item<Syntax>): boolean =>
  errors.some(({ end }) => end > (syntax.phrase?.start ?? 0));

export const wildcard = '_';

/** Names that cannot be variables: capitalised ones, and numerals. */
export const mustBeDeclared = (name: string): boolean => /^[\p{Lu}0-9]/u.test(name);

export function withoutParens(node: TermNode): Exclude<TermNode, Parens<TermNode>> {
  while (node.kind === 'parens') node = node.inner;
  return node;
}

/** The `f` of `(f a) b`. */
export function headOf(node: TermNode): Name | Missing {
  const bare = withoutParens(node);
  return bare.kind === 'call' ? headOf(bare.callee) : bare;
}

/** Visits the node and all the terms inside it, in source order. */
export function eachNode(node: TermNode, visit: (node: TermNode) => void): void {
  visit(node);
  if (node.kind === 'parens') eachNode(node.inner, visit);
  else if (node.kind === 'call') for (const part of [node.callee, ...node.args]) eachNode(part, visit);
}

export function namesIn(node: TermNode): Name[] {
  const names: Name[] = [];
  eachNode(node, (part) => part.kind === 'name' && names.push(part));
  return names;
}
