import type { Binding, Expr, ExprOf, Pattern } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { expand } from '../../../../language/types/scheme';
import { arrow, arrows, resolve, type Type } from '../../../../language/types/type';
import { convertScheme, convertType, isScheme } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import type { Local } from '../../names/environment';
import { infer, isTypeDirected, Premise, type Outcome } from './infer';
import { expecting, narrowed, type Expectation } from '../state/problems';
import { leaveScope } from './unused';
import { checkIrrefutable } from '../patterns/patterns';
import { checkPolymorphic } from './polymorphism';

/** The type as an arrow, if it is one or can be made one. */
export function asArrow(checker: Checker, type: Type, site: Expr | Binding, parameter?: Type): Type | undefined {
  const head = expand(type);
  if (head.kind !== 'variable') return head.kind === 'arrow' ? head : undefined;
  const made = arrow(parameter ?? checker.fresh(), head.name === '?' ? checker.unknown() : checker.fresh());
  checker.unify(head, made, site);
  return made;
}

/** The type of `(f : 'a. …)`. It must be known before the pattern is checked, as no variable can stand for it. */
export function polymorphicParameter(checker: Checker, parameter: Pattern): Type | undefined {
  const pattern = ungrouped(parameter);
  return pattern.kind === 'annotated' && isScheme(pattern.annotation)
    ? convertScheme(checker, pattern.annotation)
    : undefined;
}

/**
 *    Γ, x : τ₁ ⊢ e : τ₂
 *   ───────────────────────  Abs
 *   Γ ⊢ fun x -> e : τ₁ → τ₂
 */
export function inferFunction(
  checker: Checker,
  node: ExprOf<'fun'> | Binding,
  expected: Expectation | undefined,
): Type {
  const parameters: Type[] = [];
  const scopes: Local[][] = [];
  let rest = expected?.type;
  for (const pattern of node.parameters) {
    const scheme = polymorphicParameter(checker, pattern);
    const shape = rest && asArrow(checker, rest, node, scheme);
    const type = scheme ?? shape?.parts[0] ?? checker.fresh();
    const locals = checkIrrefutable(
      checker,
      pattern,
      shape && !scheme ? narrowed(expected!, type) : expecting(type, 'context', pattern),
      'parameter',
    );
    checker.environment.bind(locals, { start: pattern.end, end: node.end });
    parameters.push(type);
    scopes.push(locals);
    rest = shape?.parts[1];
  }

  const { annotation, body } = node;
  const wanted = annotation
    ? expecting(convertType(checker, annotation), 'annotation', annotation)
    : rest && narrowed(expected!, rest);
  const result = infer(checker, body, wanted);
  while (scopes.length > 0) leaveScope(checker, scopes.pop()!);
  return arrows(parameters, result);
}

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
  const calleeType = inferCallee(checker, callee, args.length, expected);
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
  if (parameter?.kind === 'forall') checkPolymorphic(checker, argument, wanted);
  else infer(checker, argument, wanted);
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
  if (isEveryday && operator.path.name === '|>' && isLibraryPipe(checker, expr)) return inferPipe(checker, expr);
  if (!isEveryday || (!chainsOn(left) && !chainsOn(right)))
    return inferApplication(checker, expr, operator, [left, right], expected);

  const type = infer(checker, operator);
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

function isLibraryPipe({ environment }: Checker, { operator, right }: ExprOf<'infix'>): boolean {
  const value = environment.local(operator.path) ? undefined : environment.lookup('value', operator.path);
  return (
    value?.kind === 'value' &&
    value.library !== undefined &&
    ['variable', 'apply', 'field', 'annotated'].includes(ungrouped(right).kind)
  );
}

/** OCaml types `x |> f` as `f x`, so that `f` can say which constructor, field or format `x` means. */
function inferPipe(checker: Checker, expr: ExprOf<'infix'>): Premise {
  const pipe = infer(checker, expr.operator);
  const [parameter, rest] = resolve(pipe).parts;
  const [receiver, result] = resolve(rest).parts;
  infer(checker, expr.right, expecting(receiver, 'operand', expr.operator, 1));
  return new Premise(expr.left, expecting(parameter, 'argument', expr.right, 0), () => result);
}
