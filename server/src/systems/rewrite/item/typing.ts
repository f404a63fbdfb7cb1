/** The queries that typing alone answers. */
import { error, type Diagnostic } from '../../../core/diagnostic';
import type { Step } from '../../../core/reasoning';
import type { Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import { shorten } from '../../../core/text';
import { sameScheme } from '../../../language/types/equal';
import { printType, TypeNames } from '../../../language/types/print';
import { generalise } from '../../../language/types/scheme';
import { fileLevel, genericLevel, groundLevel, resolve, type Type } from '../../../language/types/type';
import { Unifier } from '../../../language/types/unify';
import type { RewriteScope } from '../infer/exports';
import type { Inference } from '../infer/infer';
import { explainConflict, quoteType } from '../messages/messages';
import { printBasis } from '../infer/typing';
import { TypeReader } from '../infer/written-types';
import { answerWidth } from '../eval/print-goal';
import { wildcard, type AssertType, type TermNode, type UnifyQuery } from '../syntax/tree';

export const answered = (text: string, ...notes: string[]): Finished => ({ diagnostics: [], answer: { text, notes } });
export const holds = answered('holds');
export const fails = (span: Span, message: string): Finished => ({ diagnostics: [error('assertion', span, message)] });

export const typeErrors = ({ failures }: Inference): Diagnostic[] =>
  Array.from(failures, ([node, { code, message }]) => error(code, node, message));

export function principalPair({ assumptions, types }: Inference, term: TermNode): string {
  const type = types.get(term)!;
  const named = assumptions.filter(({ name }) => name.text !== wildcard);
  const names = new TypeNames([...named.map((assumption) => assumption.type), type]);
  const basis = printBasis(named, names, answerWidth / 2);
  return `${basis && `${basis} |- `}${printType(type, { names })}`;
}

export function assertUntypable(typing: Inference, term: TermNode): Finished {
  const [failure] = typing.failures.values();
  if (failure) return answered('holds', failure.message);
  return fails(term, `This term has a type: \`${shorten(principalPair(typing, term), 300)}\`.`);
}

export function assertType({ term, type }: AssertType, typing: Inference, wanted: Type): Finished {
  const span = { start: term.start, end: type.end };
  const [failure] = typing.failures.values();
  if (failure) return fails(span, `This term has no type.\n${failure.message}`);
  const found = typing.types.get(term)!;
  generalise(found, groundLevel);
  if (sameScheme(found, wanted)) return holds;
  return fails(span, `The principal type is ${quoteType(found)}, not ${quoteType(wanted)}.`);
}

/** Reads the type that `#assert_type` names. */
export const schemeReader = (scope: RewriteScope): TypeReader => new TypeReader(scope, genericLevel);

const mostSteps = 200;

/** Answers `#unify`, and records its work in `steps` if they are given. */
export function unifyTypes({ equations }: UnifyQuery, scope: RewriteScope, steps?: Step[]): Finished {
  const reader = new TypeReader(scope, fileLevel);
  const pairs = equations.map((sides) => reader.readAll(sides));
  if (reader.diagnostics.length > 0) return { diagnostics: reader.diagnostics };
  const names = new TypeNames(pairs.flat());
  const print = (type: Type): string => printType(type, { names });
  const record = (step: () => Step): unknown => steps && steps.length < mostSteps && steps.push(step());
  const unifier = new Unifier();
  unifier.onBind = (one, value) =>
    record(() => ({ rule: 'bind', text: `${names.of(one)} := ${print(value)}`, depth: 1 }));

  for (const [index, [left, right]] of pairs.entries()) {
    const source = { start: equations[index][0].start, end: equations[index][1].end };
    record(() => ({ rule: 'unify', text: `${print(left)} = ${print(right)}`, source }));
    const conflict = unifier.unify(left, right);
    if (!conflict) continue;
    const sentence = `${quoteType(left, names)} and ${quoteType(right, names)} cannot be made equal.`;
    const { code, message } = explainConflict(sentence, conflict, right, names);
    steps?.push({ rule: 'fail', text: `${print(conflict.expected)} = ${print(conflict.found)}`, failure: message });
    return { diagnostics: [error(code, source, message)] };
  }
  const bound = [...reader.variables].filter(([, one]) => resolve(one) !== one).slice(0, mostSteps);
  const instances = pairs.slice(0, mostSteps).map(([left]) => print(left));
  const where = bound.map(([, one]) => `${names.of(one)} := ${print(one)}`).join(', ');
  return answered(shorten(`${instances.join(' and ')}${where && ` where ${where}`}`, answerWidth));
}
