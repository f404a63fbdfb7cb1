/** The syntax of each query after its `#name`. An entry here is all that the parser, the tree and the formatter need. */
import type { WrittenDerivation } from '../exercises/lines';
import type { QueryReader } from './parse-queries';
import {
  readClaim,
  readContext,
  readElement,
  readForbidden,
  readNamed,
  readSteps,
  readSubst,
  type Named,
} from './query-parts';
import type { Expr, Name, Phrase, QuerySyntax, TypeExpr } from './tree';

interface Equation {
  readonly left: TypeExpr;
  readonly right: TypeExpr;
}

/** `x : type`, before a `|-`. */
export interface Assumed {
  readonly name: Name;
  readonly type: TypeExpr;
}

/** `term : type`, after a `|-`. */
export interface Claim {
  readonly term: Expr;
  readonly type: TypeExpr;
}

export type Derivation = WrittenDerivation<Assumed, Claim>;

/** The replacements in one substitution happen at once, and the substitutions one after another. */
type Substitutions<Tree> = readonly (readonly { readonly variable: Tree; readonly value: Tree }[])[];

export type Subst =
  | { readonly of: 'term'; readonly term: Expr; readonly substitutions: Substitutions<Expr> }
  | { readonly of: 'type'; readonly type: TypeExpr; readonly substitutions: Substitutions<TypeExpr> };

/** An element of the graph model: `a`, or `{m, …} -> m`. */
export type GraphElement =
  { readonly atom: string } | { readonly set: readonly GraphElement[]; readonly result: GraphElement };

const twoTerms = (read: QueryReader): { term: Expr; other: Expr } => ({
  term: read.termBefore('='),
  other: read.past('=').term(),
});

const oneTerm = (read: QueryReader): { term: Expr } => ({ term: read.term() });

const judgement = (read: QueryReader): Claim & { context: readonly Assumed[] } => ({
  context: readContext(read),
  ...readClaim(read),
});

export const queryForms = {
  check: oneTerm,
  unify: (read: QueryReader): { equations: readonly Equation[] } => ({
    equations: read.list('and', () => ({ left: read.type(), right: read.past('=').type() })),
  }),
  eval: oneTerm,
  reduce: oneTerm,
  reduce_eta: oneTerm,
  compare: (read: QueryReader): { term: Expr; systems: readonly Name[] | undefined } => ({
    term: read.term(),
    systems: read.parser.accept('with')
      ? read.list(',', () => read.parser.expectName('name', "a system's name"))
      : undefined,
  }),
  assert: oneTerm,
  assert_type: (read: QueryReader): { term: Expr; type: TypeExpr } => ({
    term: read.term(),
    type: read.past(':').type('quantified'),
  }),
  assert_untypable: oneTerm,
  assert_has: judgement,
  /** Its layout matters, so parse-exercises.ts reads its lines afterwards. */
  derive: (): Derivation => ({ lines: [], namedContexts: [], assumptions: [] }),
  assert_derived: judgement,
  steps: (read: QueryReader) => readSteps(read),
  assert_steps: (read: QueryReader) => readSteps(read, 2),
  assert_forall: oneTerm,
  assert_avoids: (read: QueryReader): { subjects: readonly Named[]; forbidden: readonly (Named | string)[] } => ({
    subjects: read.list(',', () => readNamed(read, 'the name of a definition')),
    forbidden: read.past(':').list(',', () => readForbidden(read)),
  }),
  assert_beta: twoTerms,
  assert_beta_eta: twoTerms,
  free: oneTerm,
  subst: (read: QueryReader): Subst => readSubst(read),
  ski: oneTerm,
  ski_short: oneTerm,
  member: (read: QueryReader): { element: GraphElement; term: Expr } => ({
    element: readElement(read.parser),
    term: read.past('in').term(),
  }),
  inhabit: (read: QueryReader): { type: TypeExpr } => ({ type: read.type('quantified') }),
  instance: (read: QueryReader): { type: TypeExpr; other: TypeExpr } => ({
    type: read.type('quantified'),
    other: read.past('infix', '>').type('quantified'),
  }),
  subtype: (read: QueryReader): { type: TypeExpr; other: TypeExpr } => ({
    type: read.type(),
    other: read.past('infix', '<=').type(),
  }),
};

export type QueryName = keyof typeof queryForms;

export const queryNames = Object.keys(queryForms) as QueryName[];

/** Those of the systems of rules, which have a syntax of their own. */
export const queriesOfRules: readonly string[] = ['#solve', '#confluent'];

/** Given with its `#`. A system that lacks such a query says so, and does not take it for a misspelling. */
export const isQueryOfSomeSystem = (word: string): boolean =>
  queriesOfRules.includes(word) || queryNames.some((name) => word === `#${name}`);

/** The queries whose terms need no type in the file's own system. */
export const untypedQueries: readonly QueryName[] = [
  'reduce',
  'reduce_eta',
  'assert_beta',
  'assert_beta_eta',
  'free',
  'subst',
  'ski',
  'ski_short',
  'member',
  'compare',
  'steps',
  'assert_steps',
];

/** A query's name, with the fields that its entry gives. */
export type QueryBody = {
  [Name in QueryName]: { readonly name: Name } & Readonly<ReturnType<(typeof queryForms)[Name]>>;
}[QueryName];

/** `#subst` takes a term or a type. */
export const isAboutType = (query: QueryBody): boolean => query.name === 'subst' && query.of === 'type';

export const isDerivation = (phrase: Phrase): phrase is Extract<QuerySyntax, { name: 'derive' }> =>
  phrase.kind === 'query' && phrase.name === 'derive';
