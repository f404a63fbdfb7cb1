/** The queries that inference alone answers. */
import { error, isError, messageOf, type Diagnostic } from '../../../core/diagnostic';
import type { Answer } from '../../../core/system';
import { quote, shorten } from '../../../core/text';
import { standalone } from '../../../language/syntax/tokens';
import type { QuerySyntax } from '../../../language/syntax/tree';
import { sameMeaning } from '../../../language/types/equal';
import { generalise } from '../../../language/types/scheme';
import { groundLevel, resolve, tuple, type Type } from '../../../language/types/type';
import type { Analysis } from '../analysis/analysis';
import { isFailure, isTypeError } from '../infer/state/problems';
import { describeAll, describePlainly } from '../messages/messages';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly answer?: Answer;
}

const holds: Verdict = { diagnostics: [], answer: { text: 'holds' } };

function typing({ inference: { checker, types }, naming, item }: Analysis): string {
  const show = (type: Type): string => naming.print(type, item.syntax.phrase);
  const assumed = [...checker.environment.assumptions!].map(([name, type]) => `${standalone(name)} : ${show(type)}`);
  return `${assumed.length > 0 ? `${shorten(assumed.join(', '), 4000)} |- ` : ''}${show(types[0])}`;
}

function unifier({ inference: { checker, types }, naming, item }: Analysis): string {
  const show = (type: Type): string => naming.print(type, item.syntax.phrase);
  const assigned = [...checker.typeVariables].filter(
    ([name, { type }]) => resolve(type).kind !== 'variable' || resolve(type).name !== name,
  );
  const substitution = assigned.map(([name, { type }]) => `'${name} := ${show(type)}`).join(', ');
  return shorten(types.map(show).join(' and ') + (substitution && ` where ${substitution}`), 8000);
}

/** `cause` is the term's first type error. */
function failedAssertion(query: QuerySyntax, { inference }: Analysis, why: string, cause?: Diagnostic): Verdict {
  if (inference.checker.environment.usedDoubtful) {
    const message = 'The assertion could not be decided: it uses a definition that has an error.';
    return { diagnostics: [error('assertion', query, message)] };
  }
  const failure = error('assertion', query, `The assertion fails: ${why}${cause ? `\n${messageOf(cause)}` : ''}`);
  return { diagnostics: [{ ...failure, related: cause && [{ ...cause, message: 'Inference fails here.' }] }] };
}

function assertType(query: Query<'assert_type'>, analysis: Analysis): Verdict {
  const { checker, types } = analysis.inference;
  const diagnostics = describeAll(analysis);
  if (checker.problems.some(isTypeError))
    return failedAssertion(query, analysis, 'the term has no type.', diagnostics.find(isError));
  if (checker.failures > 0) return { diagnostics };
  const actual = typing(analysis);
  generalise(tuple(types), groundLevel);
  if (sameMeaning(types[0], types[1])) return holds;
  const written = quote(analysis.item.text.slice(query.type.start, query.type.end), 200);
  return failedAssertion(query, analysis, `the principal type is \`${actual}\`, not ${written}.`);
}

function assertUntypable(query: QuerySyntax, analysis: Analysis): Verdict {
  const { problems } = analysis.inference.checker;
  const otherErrors = describePlainly(problems.filter(isFailure));
  if (otherErrors.length > 0) return { diagnostics: otherErrors };
  const cause = describeAll(analysis).find(isError);
  if (cause) return { diagnostics: [], answer: { text: 'holds', notes: [messageOf(cause)] } };
  return failedAssertion(query, analysis, `the term has the type \`${typing(analysis)}\`.`);
}

/** None for a query that has to run. */
export function answerByInference(query: QuerySyntax, analysis: Analysis): Verdict | undefined {
  if (query.name === 'assert_type') return assertType(query, analysis);
  if (query.name === 'assert_untypable') return assertUntypable(query, analysis);
  if (query.name !== 'check' && query.name !== 'unify') return undefined;
  const diagnostics = describeAll(analysis).filter(({ code }) => code !== 'unused');
  if (diagnostics.some(isError)) return { diagnostics };
  return { diagnostics, answer: { text: query.name === 'check' ? typing(analysis) : unifier(analysis) } };
}
