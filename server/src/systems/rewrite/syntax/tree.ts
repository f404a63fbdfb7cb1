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

/** A bare `Name` is a type variable, with its quote. */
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

export const termQueries = ['#check', '#reduce', '#eval', '#solve', '#assert', '#assert_untypable'] as const;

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

export type QueryAboutTerm = TermQuery | AssertType | AssertBeta;

export type Phrase = TypeItem | ValItem | RuleItem | QueryAboutTerm | UnifyQuery;

export const queries: readonly string[] = [...termQueries, '#assert_type', '#assert_beta', '#unify'];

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
export const mustBeDeclared = (name: string): boolean => /^[A-Z0-9]/.test(name);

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
