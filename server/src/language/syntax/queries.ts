/** The syntax of each query after its `#name`. An entry here is all that the parser, the tree and the formatter need. */
import type { QueryReader } from './parse-queries';
import type { Expr, TypeExpr } from './tree';

interface Equation {
  readonly left: TypeExpr;
  readonly right: TypeExpr;
}

const oneTerm = (read: QueryReader): { term: Expr } => ({ term: read.term() });

export const queryForms = {
  check: oneTerm,
  unify: (read: QueryReader): { equations: readonly Equation[] } => ({
    equations: read.list('and', () => ({ left: read.type(), right: read.past('=').type() })),
  }),
  eval: oneTerm,
  reduce: oneTerm,
  reduce_eta: oneTerm,
  compare: oneTerm,
  assert: oneTerm,
  assert_type: (read: QueryReader): { term: Expr; type: TypeExpr } => ({
    term: read.term(),
    type: read.past(':').type(),
  }),
  assert_untypable: oneTerm,
  assert_beta: (read: QueryReader): { term: Expr; other: Expr } => ({
    term: read.termBefore('='),
    other: read.past('=').term(),
  }),
};

export type QueryName = keyof typeof queryForms;

export const queryNames = Object.keys(queryForms) as QueryName[];

/** A query's name, with the fields that its entry gives. */
export type QueryBody = {
  [Name in QueryName]: { readonly name: Name } & Readonly<ReturnType<(typeof queryForms)[Name]>>;
}[QueryName];
