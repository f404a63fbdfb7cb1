import type { Case, Expr, ExprOf } from '../../../../language/syntax/tree';
import { bool, exn } from '../../../../language/types/predefined';
import { generalise } from '../../../../language/types/scheme';
import { arrow, type Type } from '../../../../language/types/type';
import { reportCoverage } from '../patterns/coverage';
import { checkPattern } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { expecting, narrowed, type Expectation } from '../state/problems';
import type { Row } from '../state/shapes';
import { Branches } from './control';
import { asArrow } from './functions';
import { infer } from './infer';
import { leaveScope } from './unused';
import { restrictUnlessValue } from './value-restriction';

/**
 *   Γ ⊢ e : τ    pᵢ : τ binds Γᵢ    Γ, Γᵢ ⊢ eᵢ : τ′
 *   ───────────────────────────────────────────────  Match
 *     Γ ⊢ match e with p₁ -> e₁ | … | pₙ -> eₙ : τ′
 *
 * Like `let`, it generalises what its patterns bind.
 */
export function inferMatch(checker: Checker, expr: ExprOf<'match'>, expected: Expectation | undefined): Type {
  const { level, stateMakers } = checker;
  if (checker.policy.generalisesLocally) checker.level++;
  const subject = infer(checker, expr.subject);
  checker.level = level;
  restrictUnlessValue(checker, expr.subject, subject, level, stateMakers);
  return inferCases(
    checker,
    expr,
    expecting(subject, 'subject', expr.subject),
    new Branches(expected),
    checker.stateMakers > stateMakers,
  );
}

/** `function cases` means `fun x -> match x with cases`. */
export function inferFunctionCases(
  checker: Checker,
  expr: ExprOf<'function'>,
  expected: Expectation | undefined,
): Type {
  const shape = expected && asArrow(checker, expected.type, expr);
  const parameter = shape
    ? narrowed(expected, shape.parts[0])
    : expecting(checker.fresh(), 'alternative', expr.cases[0].pattern);
  return arrow(
    parameter.type,
    inferCases(checker, expr, parameter, new Branches(shape && narrowed(expected, shape.parts[1]))),
  );
}

/** The handlers match exceptions, and give what the body would have. */
export function inferTry(checker: Checker, expr: ExprOf<'try'>, expected: Expectation | undefined): Type {
  const branches = new Branches(expected);
  branches.infer(checker, expr.body);
  return inferCases(
    checker,
    expr,
    expecting(exn, 'exception', { start: expr.start, end: expr.start + 'try'.length }),
    branches,
  );
}

function inferCases(
  checker: Checker,
  expr: Expr & { cases: readonly Case[] },
  subject: Expectation,
  branches: Branches,
  makesState = false,
): Type {
  const { cases, kind } = expr;
  const { doubts, level } = checker;
  // All patterns come before any body, since a later pattern can narrow what an earlier one binds.
  if (checker.policy.generalisesLocally) checker.level++;
  const matched = cases.map(({ pattern }) => checkPattern(checker, pattern, subject, 'pattern', kind === 'match'));
  checker.level = level;
  for (const { locals } of matched)
    for (const local of locals) {
      generalise(local.type, level);
      local.makesState = makesState;
    }

  const rows = cases.map(({ pattern, guard }, index): Row => ({
    pattern,
    shape: matched[index].shape,
    guarded: guard !== undefined,
  }));
  checker.observer?.cases?.(expr, rows, subject.type);
  if (checker.doubts === doubts) reportCoverage(checker, expr, rows);

  cases.forEach(({ pattern, guard, body }, index) => {
    checker.bind(matched[index].locals, { start: pattern.end, end: body.end });
    if (guard) infer(checker, guard, expecting(bool, 'condition', { start: pattern.end, end: guard.start }));
    branches.infer(checker, body);
    leaveScope(checker, matched[index].locals);
  });
  return branches.expected!.type;
}
