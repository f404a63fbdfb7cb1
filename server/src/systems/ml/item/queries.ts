/** The queries that inference alone answers. */
import { messageOf, error, isError, type Diagnostic } from '../../../core/diagnostic';
import type { Answer } from '../../../core/system';
import { quote, shorten } from '../../../core/text';
import { standalone } from '../../../language/syntax/tokens';
import type { QuerySyntax } from '../../../language/syntax/tree';
import { sameMeaning } from '../../../language/types/equal';
import { printType, TypeNames } from '../../../language/types/print';
import { generalise } from '../../../language/types/scheme';
import { groundLevel, resolve, tuple, type Type } from '../../../language/types/type';
import { leavesOf } from '../../../language/types/walk';
import type { Analysis } from '../analysis/analysis';
import type { Checker } from '../infer/state/checker';
import { convertScheme, convertType } from '../infer/declarations/annotations';
import { describeAll, describePlainly } from '../messages/messages';
import { isFailure, isTypeError } from '../infer/state/problems';

type Query<Name> = Extract<QuerySyntax, { name: Name }>;

export interface Verdict {
  readonly diagnostics: readonly Diagnostic[];
  readonly answer?: Answer;
}

const holds: Verdict = { diagnostics: [], answer: { text: 'holds' } };

/** Inference for `#unify`, which has no term. Gives the common instance of each equation, unless one has none. */
export function unifyAll(checker: Checker, { equations }: Query<'unify'>): Type[] {
  const sides = equations.map(({ left, right }) => [convertType(checker, left), convertType(checker, right)]);
  const names = new TypeNames(sides.flat());
  for (const [index, [left, right]] of sides.entries()) {
    const span = { start: equations[index].left.start, end: equations[index].right.end };
    const conflict = checker.unify(left, right, span);
    if (!conflict) continue;
    const [a, b] = [conflict.expected, conflict.found].map((part) => `\`${printType(part, { names })}\``);
    if (conflict.kind === 'infinite')
      checker.error('infinite-type', span, `There is no unifier: ${a} = ${b} fails the occurs check.`);
    else checker.error('mismatch', span, `There is no unifier: ${a} and ${b} are different types.`);
    break;
  }
  // A `_` that is left open must not take the letter of a variable that has been replaced.
  for (const open of leavesOf(sides.flat(), ({ kind }) => kind === 'variable')) open.name ??= names.of(open).slice(1);
  return sides.map(([left]) => left);
}

/** The type that `#assert_type` asks for. Its variables are its own, and not those of the term's annotations. */
export function assertedType(checker: Checker, query: Query<'assert_type'>): Type {
  checker.typeVariables.clear();
  const type = convertScheme(checker, query.type);
  return type.kind === 'forall' ? checker.instantiate(type) : type;
}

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
