/** The queries about types. */
import { messageOf, error } from '../../../core/diagnostic';
import type { Answer, Finished } from '../../../core/system';
import { quote } from '../../../core/text';
import { Budget, type Work } from '../../../core/work';
import { TypeCheck, type Truth } from '../../../language/lambda/has-type';
import { freeNames, type Term } from '../../../language/lambda/terms/term';
import type { QuerySyntax, TypeExpr } from '../../../language/syntax/tree';
import type { TypedTerm } from '../analysis/typed-term';
import { inSystemD } from '../infer/decide';
import { isWrittenAs, rigidConjuncts } from '../types/written-type';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

const comparisonSteps = 50_000;

const stepsForDiscarded = 10_000;

const holds: Finished = { diagnostics: [], answer: { text: 'holds' } };

const fails = (query: QuerySyntax, why: string): Finished => ({
  diagnostics: [error('assertion', query, `The assertion fails: ${why}`)],
});

const undecided = (query: QuerySyntax, why: string): Finished => ({
  diagnostics: [error('undecided', query, `The assertion is undecided: ${why}`)],
});

function assertType(query: QuerySyntax, expected: TypeExpr, typed: TypedTerm, text: string, top: boolean): Finished {
  const { typing, verdict } = typed;
  if (verdict.kind === 'undecided') return { diagnostics: typed.errors(text) };
  if (!typing) return fails(query, `the term has no type.\n${messageOf(typed.errors(text)[0])}`);
  if (typing.precision === 'unfinished') return undecided(query, 'no normal form was found within the budget.');
  const budget = new Budget(comparisonSteps);
  if (isWrittenAs(typing.root.conjuncts, expected, top, typed.printer.identities, budget)) return holds;
  if (budget.exhausted) return undecided(query, 'the conjuncts can be paired in too many ways.');
  const written = quote(text.slice(expected.start, expected.end), 200);
  return fails(
    query,
    `the principal type is ${quote(typed.printer.print(typing.root.conjuncts), 200)}, not ${written}.`,
  );
}

function assertUntypable(query: QuerySyntax, typed: TypedTerm, text: string, top: boolean): Finished {
  if (typed.typing) return fails(query, `the term has the type ${quote(typed.summary(), 200)}.`);
  if (typed.verdict.kind !== 'undecided') return holds;
  return top ? fails(query, 'in System E every term has the type `top`.') : { diagnostics: typed.errors(text) };
}

export function answerTyping(query: QuerySyntax, typed: TypedTerm, text: string, top: boolean): Finished {
  // The definition that has the error reports it. No result that rests on it is shown.
  if (typed.typing?.guessed) return { diagnostics: [] };
  if (query.name === 'assert_type') return assertType(query, query.type, typed, text, top);
  if (query.name === 'assert_untypable') return assertUntypable(query, typed, text, top);
  return { diagnostics: typed.errors(text), answer: typed.typing && { text: typed.summary(), notes: typed.remarks() } };
}

export function* assertHas(query: Query<'assert_has'>, typed: TypedTerm, text: string, top: boolean): Work<Finished> {
  const { term, verdict } = typed;
  if (typed.typing?.guessed) return { diagnostics: [] };
  const context = new Map(query.context.map(({ name, type }) => [name.name, rigidConjuncts(type, top)]));
  const missing = [...freeNames(term)].find((name) => !context.has(name));
  const unassumed = missing && `\`${missing}\` is free, and the context has no type for it.`;
  // In System E a variable has `top` without an assumption.
  if (unassumed && !top) return fails(query, unassumed);
  if (verdict.kind === 'loops' || verdict.kind === 'misused')
    return fails(query, `the term has no type.\n${messageOf(typed.errors(text)[0])}`);

  function* isTypable(closed: Term): Work<Truth> {
    const { kind } = yield* inSystemD(closed, query, stepsForDiscarded);
    return kind === 'undecided' ? undefined : kind === 'typed';
  }
  const check = new TypeCheck(context, top ? undefined : isTypable);
  let isKnown = true;
  for (const conjunct of rigidConjuncts(query.type, top)) {
    const truth = yield* check.has(term, [conjunct]);
    const principal = typed.typing ? `\nIts principal typing is ${quote(typed.summary(), 200)}.` : '';
    if (truth === false)
      return fails(
        query,
        `the term does not have the type ${quote(text.slice(conjunct.start, conjunct.end), 200)}.${unassumed ? `\n${unassumed}` : principal}`,
      );
    isKnown &&= truth === true;
  }
  if (isKnown) return holds;
  return check.metDiscarded
    ? undecided(query, 'the normal form has the type, but no type was found in this context for a discarded argument.')
    : undecided(query, 'a reduction that the answer needs neither ended nor repeated itself.');
}

/** Leiß, 3.2.1: an intersection is below those that have only conjuncts of its own. */
export function subtype({ type, other }: Query<'subtype'>, text: string, top: boolean): Answer {
  const own = new Set(rigidConjuncts(type, top).map(({ key }) => key));
  const lacking = rigidConjuncts(other, top).find(({ key }) => !own.has(key));
  if (!lacking) return { text: 'yes', notes: ['Each conjunct on the right is one of those on the left.'] };
  const conjunct = quote(text.slice(lacking.start, lacking.end), 200);
  return {
    text: 'no',
    notes: [`${conjunct} is not one of the conjuncts on the left. The order does not reach under an arrow.`],
  };
}
