import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { expand } from '../../../../language/types/scheme';
import { arrow, arrows, resolve, type Type } from '../../../../language/types/type';
import type { Checker } from '../state/checker';
import { Premise, type Outcome } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { primitiveOf } from './atoms';
import { asArrow } from './functions';
import { infer, isTypeDirected } from './infer';
import { applyWithLabels, hasOwnType, involvesLabels } from './labels';
import { checkAgainst } from './polymorphism';

/**
 *   Γ ⊢ f : τ₁ → τ₂    Γ ⊢ e : τ₁
 *   ─────────────────────────────  App
 *           Γ ⊢ f e : τ₂
 */
export function inferApplication(
  checker: Checker,
  call: Expr,
  callee: Expr,
  args: readonly Expr[],
  expected: Expectation | undefined,
): Type {
  const type = inferCallee(checker, callee, args.length, expected);
  return checker.isUnreadable(type)
    ? checker.underUnknown(() => applyToAll(checker, call, callee, type, args))
    : applyToAll(checker, call, callee, type, args);
}

function applyToAll(checker: Checker, call: Expr, callee: Expr, calleeType: Type, args: readonly Expr[]): Type {
  if (involvesLabels(calleeType, args)) return applyWithLabels(checker, call, callee, calleeType, args);
  let type = calleeType;
  for (let position = 0; position < args.length; position++) {
    const result = applyTo(checker, call, callee, type, args[position], position);
    if (!result) return notAFunction(checker, call, callee, calleeType, args, position);
    type = result;
  }
  return type;
}

/** Top-down, the function is told at once how many arguments it gets, and what must come out. */
function inferCallee(checker: Checker, callee: Expr, count: number, expected: Expectation | undefined): Type {
  if (checker.policy.direction !== 'top-down' || !expected) return infer(checker, callee);
  const parameters = Array.from({ length: count }, () => checker.fresh());
  return infer(checker, callee, expecting(arrows(parameters, expected.type), 'function', callee));
}

/** The type of the result; none if `type` is not a function's. */
function applyTo(
  checker: Checker,
  call: Expr,
  callee: Expr,
  type: Type,
  argument: Expr,
  position: number,
): Type | undefined {
  const reason = call.kind === 'apply' ? 'argument' : 'operand';
  const head = expand(type);
  const parameter = head.kind === 'arrow' ? resolve(head.parts[0]) : undefined;
  if (
    checker.policy.direction === 'bottom-up' &&
    parameter?.kind !== 'forall' &&
    !(parameter && isTypeDirected(argument))
  ) {
    // Algorithm W looks at the argument alone, and only then asks whether the function fits.
    const [found, result] = [infer(checker, argument), checker.fresh()];
    checker.require(call, expecting(type, reason, callee, position), arrow(found, result));
    return result;
  }

  const shape = parameter ? head : asArrow(checker, head, call);
  if (!shape) return undefined;
  const wanted = expecting(shape.parts[0], reason, callee, position);
  checkAgainst(checker, argument, wanted);
  return shape.parts[1];
}

function notAFunction(
  checker: Checker,
  call: Expr,
  callee: Expr,
  type: Type,
  args: readonly Expr[],
  position: number,
): Type {
  checker.report({ kind: 'not-a-function', call, callee, type, position });
  for (const argument of args.slice(position)) infer(checker, argument);
  return checker.unknown();
}

const chainsOn = (operand: Expr): boolean => operand.kind === 'infix' || operand.kind === 'cons';

/** `a + b` is `( + ) a b`. This is App again, but the operand along which a chain goes on is left as a `Premise`. */
export function inferInfix(checker: Checker, expr: ExprOf<'infix'>, expected: Expectation | undefined): Outcome {
  const { operator, left, right } = expr;
  const isEveryday = checker.policy.direction === 'mixed';
  // Only these spellings can be the library's pipes, so the others need no second lookup.
  const pipe =
    isEveryday && (operator.path.name === '|>' || operator.path.name === '@@') && primitiveOf(checker, operator);
  if (pipe === '%revapply' && hasOwnType(right)) return inferPipe(checker, expr, right, left);
  if (pipe === '%apply' && hasOwnType(left)) return inferPipe(checker, expr, left, right);
  if (!isEveryday || (!chainsOn(left) && !chainsOn(right)))
    return inferApplication(checker, expr, operator, [left, right], expected);

  const type = infer(checker, operator);
  if (involvesLabels(type, [left, right])) return applyWithLabels(checker, expr, operator, type, [left, right]);
  const first = asArrow(checker, type, expr);
  const second = first && asArrow(checker, first.parts[1], expr);
  if (!first || !second) return notAFunction(checker, expr, operator, type, [left, right], 0);
  const forLeft = expecting(first.parts[0], 'operand', operator, 0);
  const forRight = expecting(second.parts[0], 'operand', operator, 1);
  if (left.end - left.start > right.end - right.start) {
    return new Premise(left, forLeft, () => (infer(checker, right, forRight), second.parts[1]));
  }
  infer(checker, left, forLeft);
  return new Premise(right, forRight, () => second.parts[1]);
}

/** OCaml types `x |> f` and `f @@ x` as `f x`, so that `f` can say which constructor, field or format `x` means. */
function inferPipe(checker: Checker, expr: ExprOf<'infix'>, callee: Expr, argument: Expr): Outcome {
  const [first, rest] = resolve(infer(checker, expr.operator)).parts;
  const position = callee === expr.left ? 0 : 1;
  const receiver = position === 0 ? first : resolve(rest).parts[0];
  const type = infer(checker, callee);
  if (involvesLabels(type, [argument])) return applyWithLabels(checker, expr, callee, type, [argument]);
  checker.require(callee, expecting(receiver, 'operand', expr.operator, position), type);
  const [parameter, result] = expand(receiver).parts;
  return new Premise(argument, expecting(parameter, 'argument', callee, 0), () => result);
}
