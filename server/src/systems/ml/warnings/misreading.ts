import type { Diagnostic, Fix } from '../../../core/diagnostic';
import type { Span, TextEdit } from '../../../core/span';
import type { Expr } from '../../../language/syntax/tree';

/** A place where the parser may have read something other than what the author meant. */
export interface Misreading {
  readonly at: Span;
  /** A title, with any details on the lines below. */
  readonly message: string;
  readonly fix: Fix;
  /** Whether to warn of it when nothing fails. Otherwise it counts only if its fix removes an error. */
  readonly isEvident: boolean;
  /** The warnings that it causes, and replaces. */
  readonly symptoms?: readonly Diagnostic[];
  /** For a fix that splits the item in two: edits to the same effect that leave it one, so that it can be checked. */
  readonly trial?: readonly TextEdit[];
}

export const parenthesised = ({ start }: Span, { end }: Span): TextEdit[] => [
  { start, end: start, text: '(' },
  { start: end, end, text: ')' },
];

/** The part that an expression ends with, unless a bracket or keyword closes it. */
export function lastPartOf(expr: Expr): Expr | undefined {
  if ('cases' in expr) return expr.cases.at(-1)?.body;
  if (expr.kind === 'if') return expr.alternative ?? expr.consequent;
  if (expr.kind === 'sequence' || expr.kind === 'tuple') return expr.elements.at(-1);
  if (expr.kind === 'infix') return expr.right;
  return 'body' in expr && expr.body.end === expr.end ? expr.body : undefined;
}

/** The expression, the part that it ends with, and so on. */
export function lastPartsOf(expr: Expr): Expr[] {
  const parts: Expr[] = [];
  for (let part: Expr | undefined = expr; part; part = lastPartOf(part)) parts.push(part);
  return parts;
}
