/** `#check`, `#assert_type` and `#assert_untypable`. */
import { messageOf, error } from '../../../core/diagnostic';
import type { Finished } from '../../../core/system';
import { quote } from '../../../core/text';
import { Budget } from '../../../core/work';
import type { QuerySyntax, TypeExpr } from '../../../language/syntax/tree';
import type { TypedTerm } from '../infer/typed-term';
import { isWrittenAs } from '../types/written-type';

const comparisonSteps = 50_000;

const holds: Finished = { diagnostics: [], answer: { text: 'holds' } };

const fails = (query: QuerySyntax, why: string): Finished => ({
  diagnostics: [error('assertion', query, `The assertion fails: ${why}`)],
});

const undecided = (query: QuerySyntax, why: string): Finished => ({
  diagnostics: [error('undecided', query, `The assertion is undecided: ${why}`)],
});

function assertType(query: QuerySyntax, expected: TypeExpr, typed: TypedTerm, text: string): Finished {
  const { typing, verdict } = typed;
  if (verdict.kind === 'undecided') return { diagnostics: typed.errors(text) };
  if (!typing) return fails(query, `the term has no type.\n${messageOf(typed.errors(text)[0])}`);
  if (typing.precision === 'unfinished') return undecided(query, 'no normal form was found within the budget.');
  const budget = new Budget(comparisonSteps);
  if (isWrittenAs(typing.root.conjuncts, expected, typed.printer.identities, budget)) return holds;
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
  if (query.name === 'assert_type') return assertType(query, query.type, typed, text);
  if (query.name === 'assert_untypable') return assertUntypable(query, typed, text, top);
  return { diagnostics: typed.errors(text), answer: typed.typing && { text: typed.summary(), notes: typed.remarks() } };
}
