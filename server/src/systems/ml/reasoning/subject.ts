/** What all the views of one term share. */
import type { Diagnostic } from '../../../core/diagnostic';
import type { Span } from '../../../core/span';
import type { Analysis } from '../analysis/analysis';
import { describe, describePlainly } from '../messages/messages';
import { isFailure, type Problem } from '../infer/state/problems';
import type { Binding, Expr, QuerySyntax } from '../../../language/syntax/tree';
import type { ContextRecording } from './contexts';
import type { Writer } from './wording';

export interface Subject {
  /** A query stands here only if it has no term. */
  readonly node: Expr | Binding | QuerySyntax;
  /** The everyday run, whose types the hovers show. */
  readonly analysis: Analysis & { readonly recording: ContextRecording };
  readonly write: Writer;
}

export const isBinding = (node: Span): node is Binding => !('kind' in node);

export function hasGivenContext({ analysis }: Subject): boolean {
  const { phrase } = analysis.item.syntax;
  return phrase.kind === 'query' && phrase.name === 'assert_has' && phrase.context.length > 0;
}

/** Mycroft's iteration was cut off, so a view must not say that the term fails. */
export const isUndecided = ({ analysis }: Subject): boolean =>
  analysis.inference.checker.problems
    .filter(isFailure)
    .every((one) => one.kind === 'plain' && one.diagnostic.code === 'undecided');

/** The error as the editor words it, at the step that cannot be taken. */
export function errorOf(problem: Problem, { analysis }: Subject): Diagnostic {
  const error = describe(problem, analysis) ?? describePlainly([problem])[0];
  return problem.kind === 'not-a-function' ? { ...error, start: problem.call.start, end: problem.call.end } : error;
}
