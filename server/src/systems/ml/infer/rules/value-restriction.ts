/** If `let r = ref []` made `r` polymorphic, one could put in an `int` and take out a `string`. */
import type { Binding, Expr } from '../../../../language/syntax/tree';
import { children, ungrouped } from '../../../../language/syntax/walk';
import { riskyVariables } from '../../../../language/types/scheme';
import { genericLevel, resolve, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import type { Checker } from '../state/checker';

export const isFunction = ({ parameters, body }: Binding): boolean =>
  parameters.length > 0 || ['fun', 'function'].includes(ungrouped(body).kind);

/** Whether evaluating the expression certainly makes no new mutable cell that its result can reach. */
export function isValue(checker: Checker, root: Expr): boolean {
  const pending = [root];
  while (pending.length > 0) {
    const parts = partsThatMustBeValues(checker, pending.pop()!);
    if (!parts) return false;
    for (const part of parts) pending.push(part);
  }
  return true;
}

/** None if the expression is not a value, whatever its parts are. */
function partsThatMustBeValues(checker: Checker, expr: Expr): readonly Expr[] | undefined {
  switch (expr.kind) {
    case 'fun':
    case 'function':
    case 'broken':
      return [];
    case 'let':
      return [expr.body, ...expr.bindings.flatMap(({ parameters, body }) => (parameters.length > 0 ? [] : body))];
    case 'if':
      return children(expr).slice(1);
    case 'sequence':
      return expr.elements.slice(-1);
    case 'match':
      return expr.cases.some(({ pattern }) => ungrouped(pattern).kind === 'exception') ? undefined : children(expr);
    case 'array':
      return expr.elements.length === 0 ? [] : undefined;
    case 'record':
      return checker.mutableRecords?.has(expr) ? undefined : children(expr);
    case 'field':
      return expr.value ? undefined : [expr.record];
    case 'apply':
      return expr.args.length === 1 && checker.raises?.has(ungrouped(expr.callee)) ? expr.args : undefined;
    case 'infix':
    case 'prefix':
    case 'index':
    case 'try':
    case 'while':
    case 'for':
      return undefined;
    default:
      return children(expr);
  }
}

/** Unless `expr` is a value, pulls the variables that must not be generalised down to `level`. */
export function restrictUnlessValue(checker: Checker, expr: Expr, type: Type, level: number): void {
  if (resolve(type).level <= level || isValue(checker, expr)) return;
  const isStrict = checker.policy.valueRestriction === 'strict';
  for (const leaf of isStrict ? leavesOf(type, (node) => node.level > level) : riskyVariables([type], level)) {
    if (leaf.kind === 'variable' && leaf.level !== genericLevel) leaf.level = level;
  }
}
