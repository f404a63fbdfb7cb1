/** Finds the slips of syntax that happen to parse. People indent what they mean, so layout gives most of them away. */
import type { Diagnostic } from '../../../core/diagnostic';
import type { Item } from '../../../core/system';
import type { Expr, ItemSyntax } from '../../../language/syntax/tree';
import { swallowedCases } from './cases';
import { Columns } from './columns';
import { swallowedAtMargin } from './margin';
import type { Misreading } from './misreading';
import { afterBranch, afterElement, afterLastCase, danglingElse } from './statements';

/** Each may look along a whole chain, so only so many are looked at in one item. */
const mostOpeners = 200;

/** `exprs` are the item's expressions that have branches, statements or elements, and `found` is what inference says of it. */
export function misreadingsIn(
  item: Item<ItemSyntax>,
  exprs: readonly Expr[],
  found: readonly Diagnostic[],
): Misreading[] {
  const columns = new Columns(item);
  const all = swallowedAtMargin(item.syntax.phrase, columns);
  const hasStatements = exprs.some(({ kind }) => kind === 'sequence');
  let openers = 0;
  for (const expr of exprs) {
    if (expr.kind === 'sequence') all.push(...afterBranch(expr, columns));
    else if (expr.kind === 'if') all.push(...danglingElse(expr, columns));
    if (openers > mostOpeners) continue;
    if (expr.kind === 'match' || expr.kind === 'try' || expr.kind === 'function' || expr.kind === 'if') {
      openers++;
      if (expr.kind !== 'if') all.push(...swallowedCases(expr, columns, found));
      if (expr.kind !== 'function' && hasStatements) all.push(...afterLastCase(expr, columns));
    } else if (hasStatements && (expr.kind === 'list' || expr.kind === 'array') && expr.elements.length > 0) {
      all.push(...afterElement(expr.elements.at(-1)!, 'element', columns, found));
    } else if (hasStatements && expr.kind === 'record') {
      all.push(...afterElement(expr.fields.at(-1)!.value, 'field', columns, found));
    }
  }
  if (all.length === 0) return all;
  const own = all.filter(({ at }, index) => all.findIndex((other) => other.at.start === at.start) === index);
  return columns.areReliable ? own : own.map((one) => ({ ...one, isEvident: one.isEvident && Boolean(one.symptoms) }));
}
