/** The queries that inference alone answers. */
import { error, isError, messageOf, type Diagnostic } from '../../../core/diagnostic';
import type { Answer } from '../../../core/system';
import { joinWithin, quote, shorten } from '../../../core/text';
import { isAboutType } from '../../../language/syntax/queries';
import { standalone } from '../../../language/syntax/tokens';
import type { QuerySyntax } from '../../../language/syntax/tree';
import { sameMeaning } from '../../../language/types/equal';
import { TypeNames } from '../../../language/types/print';
import { generalise } from '../../../language/types/scheme';
import { groundLevel, resolve, tuple, variable, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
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
  const assumed = joinWithin(
    checker.environment.assumptions!,
    ([name, type]) => `${standalone(name)} : ${show(type)}`,
    ', ',
    4000,
  );
  return `${assumed && `${assumed} |- `}${show(types[0])}`;
}

function unifier({ inference: { checker, types }, naming, item }: Analysis): string {
  const show = (type: Type): string => naming.print(type, item.syntax.phrase);
  const assigned = [...checker.typeVariables].filter(
    ([name, { type }]) => resolve(type).kind !== 'variable' || resolve(type).name !== name,
  );
  const substitution = joinWithin(assigned, ([name, { type }]) => `'${name} := ${show(type)}`, ', ', 8000);
  return shorten(joinWithin(types, show, ' and ', 8000) + (substitution && ` where ${substitution}`), 8000);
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

function assertHas(query: Query<'assert_has'>, analysis: Analysis): Verdict {
  const { inference, naming, item } = analysis;
  const { checker, types } = inference;
  const diagnostics = describeAll(analysis);
  if (checker.problems.some(isTypeError))
    return failedAssertion(query, analysis, 'the judgement has no derivation.', diagnostics.find(isError));
  if (checker.failures > 0) return { diagnostics };
  // What is broken or still to be written fits every type, which is no proof.
  if (checker.environment.usedDoubtful) return failedAssertion(query, analysis, '');
  if (checker.problems.some(({ kind }) => kind === 'hole'))
    return { diagnostics: [error('assertion', query, 'The assertion could not be decided: the term has a hole.')] };
  if (!checker.unifier.unify(types[1], types[0])) return holds;
  const written = quote(item.text.slice(query.type.start, query.type.end), 200);
  const { text, isWeak } = naming.describe(types[0], query);
  const why = `the principal type is \`${text}\`, and ${written} is no instance of it.`;
  return failedAssertion(
    query,
    analysis,
    isWeak ? `${why}\nA weak variable stands for one type, and not for all.` : why,
  );
}

function instance({ inference: { checker, types }, naming }: Analysis): Answer {
  const [general, special, ...quantified] = types;
  const names = quantified.map(({ name }) => `'${name}`);
  if (checker.unifier.unify(general, special))
    return { text: 'no', notes: ['No types for the quantified variables on the left give the type on the right.'] };
  const lines = quantified.map((one, index) => `${names[index]} := ${naming.printForeign(one)}`);
  return {
    text: 'yes',
    notes: [lines.length > 0 ? { code: shorten(lines.join(', '), 4000) } : 'The two are the same type.'],
  };
}

/** The free variables keep their names, so a bound one that would seem to capture gets another. */
function substituted({ inference, naming, item }: Analysis): Answer {
  const [type] = inference.types;
  const letters = new TypeNames(leavesOf(type, ({ kind }) => kind === 'variable'));
  const standIns = new Map(leavesOf(type, ({ kind }) => kind === 'rigid').map((one) => [one, variable(0, one.name)]));
  const names = { of: (leaf: Type): string => letters.of(standIns.get(leaf) ?? leaf) };
  return { text: naming.print(type, item.syntax.phrase, { names }) };
}

function answerTo(query: QuerySyntax): ((analysis: Analysis) => Answer) | undefined {
  if (query.name === 'check') return (analysis) => ({ text: typing(analysis) });
  if (query.name === 'unify') return (analysis) => ({ text: unifier(analysis) });
  if (isAboutType(query)) return substituted;
  return query.name === 'instance' ? instance : undefined;
}

/** None for a query that has to run. */
export function answerByInference(query: QuerySyntax, analysis: Analysis): Verdict | undefined {
  if (query.name === 'assert_type') return assertType(query, analysis);
  if (query.name === 'assert_has') return assertHas(query, analysis);
  if (query.name === 'assert_untypable') return assertUntypable(query, analysis);
  const answer = answerTo(query);
  if (!answer) return undefined;
  const diagnostics = describeAll(analysis).filter(({ code }) => code !== 'unused');
  return diagnostics.some(isError) ? { diagnostics } : { diagnostics, answer: answer(analysis) };
}
