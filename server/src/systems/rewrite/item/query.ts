import { isError, type Diagnostic } from '../../../core/diagnostic';
import { spanOf } from '../../../core/span';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import { declaresNothing } from '../infer/declarations';
import type { RewriteChecked } from '../infer/exports';
import type { Names } from '../infer/names';
import { ScopeRuleBook } from '../infer/rule-book';
import { holeWarnings, typePhrase } from '../infer/typing';
import { evalSteps, reduceSteps } from '../eval/reduce';
import { isBroken, termsOf, typesOf, type Query, type QueryAboutTerm } from '../syntax/tree';
import { confluentQuery } from './confluent';
import { assertHas } from './given-typing';
import { assertCommonReduct, assertTrue, reduceQuery, solveQuery } from './running';
import { freeVariables, substituteInTerm, substituteInType } from './substitution';
import { answered, assertType, assertUntypable, principalPair, schemeReader, typeErrors, unifyTypes } from './typing';

/** What is known at once, and the slow work that is still to do. */
interface Plan extends Finished {
  readonly run?: (book: ScopeRuleBook) => Work<Finished>;
}

/** A type with unknown parts cannot settle an assertion, and its declaration already has an error. */
const undecided = answered('undecided', 'The declaration of a symbol in this term has an error.');

function planTypeAssertion(query: QueryAboutTerm, names: Names, unbound: readonly Diagnostic[]): Plan {
  const reader = schemeReader(names.scope);
  const wanted = query.kind === '#assert_type' ? reader.read(query.type) : undefined;
  if (query.kind === '#assert_has') reader.readAll(typesOf(query));
  const diagnostics = [...unbound, ...reader.diagnostics];
  if (diagnostics.length > 0) return { diagnostics };
  if (names.hasBrokenSymbol(query.term)) return undecided;
  if (query.kind === '#assert_has') return assertHas(query, names);
  const typing = typePhrase(query, names);
  return query.kind === '#assert_type' ? assertType(query, typing, wanted!) : assertUntypable(typing, query.term);
}

function plan(query: Query, names: Names): Plan {
  if (query.kind === '#unify') return unifyTypes(query, names.scope);
  if (query.kind === '#subst type') return substituteInType(query, names.scope);
  if (query.kind === '#confluent') return { diagnostics: [], run: ({ scope }) => confluentQuery(scope) };
  const { term } = query;
  const diagnostics = termsOf(query).flatMap((node) => names.unboundIn(node));
  if (query.kind === '#assert_type' || query.kind === '#assert_untypable' || query.kind === '#assert_has') {
    return planTypeAssertion(query, names, diagnostics);
  }
  if (query.kind === '#free') return diagnostics.length > 0 ? { diagnostics } : freeVariables(term, names);
  if (query.kind === '#subst') return diagnostics.length > 0 ? { diagnostics } : substituteInTerm(query, names);
  if (query.kind === '#reduce') return { diagnostics, run: (book) => reduceQuery(term, names, book, reduceSteps) };
  if (query.kind === '#assert_beta') return { diagnostics, run: (book) => assertCommonReduct(query, names, book) };

  const typing = typePhrase(query, names);
  const typed = [...diagnostics, ...typeErrors(typing)];
  if (query.kind === '#solve') return { diagnostics: typed, run: (book) => solveQuery(term, names, book) };
  const all = [...typed, ...holeWarnings(typing, term)];
  if (query.kind === '#eval') return { diagnostics: all, run: (book) => reduceQuery(term, names, book, evalSteps) };
  if (query.kind === '#assert') return { diagnostics: all, run: (book) => assertTrue(term, names, book) };
  return typed.length > 0 ? { diagnostics: all } : { ...answered(principalPair(typing, term)), diagnostics: all };
}

export function checkQuery(phrase: Query, names: Names): Omit<RewriteChecked, 'facts'> {
  const query = { ...spanOf(phrase), keyword: spanOf(phrase.keyword) };
  // A broken query is planned all the same, so that the names which its facts show count as read.
  const planned = plan(phrase, names);
  if (isBroken(names.item)) return { ...declaresNothing, query };
  const { diagnostics, answer, run } = planned;
  const checked = { ...declaresNothing, diagnostics, query: { ...query, answer } };
  if (!run || diagnostics.some(isError)) return checked;
  return {
    ...checked,
    *finish(scope) {
      const result = yield* run(new ScopeRuleBook(scope));
      return { ...result, diagnostics: [...diagnostics, ...result.diagnostics] };
    },
  };
}
