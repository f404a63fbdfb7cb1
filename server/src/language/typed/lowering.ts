import type { Expr } from '../syntax/tree';
import type { Term } from './tree';

/** A trampoline: it yields an expression to get its term, where a recursive call could overflow JavaScript's stack. */
export type Lowering<Result = Term> = Generator<Expr, Result, Term>;

export function* lowerAll(exprs: readonly Expr[]): Lowering<Term[]> {
  const terms: Term[] = [];
  for (const expr of exprs) terms.push(yield expr);
  return terms;
}
