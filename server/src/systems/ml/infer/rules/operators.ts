/** The forms that are calls of an operator that the user has defined. */
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { arrow, arrows, tuple, type Type } from '../../../../language/types/type';
import { convertType } from '../declarations/annotations';
import { checkIrrefutable, reportRepeatedNames } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { inferApplication } from './application';
import { infer } from './infer';
import { inferRightSide } from './let';
import { leaveScope } from './unused';

/** `let* x = a and* y = b in body` is `( let* ) (( and* ) a b) (fun (x, y) -> body)`. */
export function inferLetOperator(
  checker: Checker,
  { operators, bindings, body, end }: ExprOf<'let-operator'>,
): Premise {
  const [binder, ...joiners] = operators;
  const types = bindings.map(() => checker.fresh());
  const [inner, result] = [checker.fresh(), checker.fresh()];
  let operand = checker.fresh();
  const parameter = types.reduce((left, right) => tuple([left, right]));
  infer(checker, binder, expecting(arrows([operand, arrow(parameter, inner)], result), 'context', binder));

  const operands: Type[] = [];
  for (const joiner of joiners.toReversed()) {
    const [left, right] = [checker.fresh(), checker.fresh()];
    infer(checker, joiner, expecting(arrows([left, right], operand), 'context', joiner));
    operands.push(right);
    operand = left;
  }
  operands.push(operand);

  const locals = bindings.flatMap((binding, index) => {
    inferRightSide(checker, binding, expecting(operands.pop()!, 'operand', operators[index], 0));
    const { pattern, annotation, parameters } = binding;
    const wanted = expecting(types[index], 'operand', operators[index]);
    if (annotation && parameters.length === 0) checker.require(pattern, wanted, convertType(checker, annotation), true);
    return checkIrrefutable(checker, pattern, wanted, 'pattern');
  });
  if (bindings.length > 1) reportRepeatedNames(checker, locals);
  checker.bind(locals, { start: bindings[bindings.length - 1].end + 1, end });
  return new Premise(body, expecting(inner, 'operand', binder, 1), () => (leaveScope(checker, locals), result));
}

/** `a.%(i)` is `( .%() ) a i`. Several indexes are passed as an array. */
export function inferIndexOperator(
  checker: Checker,
  expr: ExprOf<'index-operator'>,
  expected: Expectation | undefined,
): Type {
  const { operator, target, indexes, value } = expr;
  const index: Expr =
    indexes.length === 1
      ? indexes[0]
      : { kind: 'array', start: indexes[0].start, end: indexes.at(-1)!.end, elements: indexes };
  return inferApplication(checker, expr, operator, value ? [target, index, value] : [target, index], expected);
}
