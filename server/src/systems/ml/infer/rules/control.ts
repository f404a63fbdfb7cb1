import type { Span } from '../../../../core/span';
import type { Expr, ExprOf } from '../../../../language/syntax/tree';
import { children, ungrouped } from '../../../../language/syntax/walk';
import { bool, int, unit } from '../../../../language/types/predefined';
import { resolve, type Type } from '../../../../language/types/type';
import { checkIrrefutable } from '../patterns/patterns';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
import { expecting, type Expectation } from '../state/problems';
import { infer } from './infer';

/**
 *   Γ ⊢ c : bool    Γ ⊢ a : τ    Γ ⊢ b : τ
 *   ──────────────────────────────────────  If
 *        Γ ⊢ if c then a else b : τ
 */
export function inferIf(checker: Checker, expr: ExprOf<'if'>, expected: Expectation | undefined): Premise {
  const { condition, consequent, alternative } = expr;
  infer(checker, condition, expecting(bool, 'condition', keywordOf(expr, 'if')));
  if (!alternative) return new Premise(consequent, expecting(unit, 'no-else', keywordOf(expr, 'if')));
  const branches = new Branches(expected);
  branches.infer(checker, consequent);
  return new Premise(alternative, branches.expected);
}

const keywordOf = ({ start }: Expr, keyword: string): Span => ({ start, end: start + keyword.length });

/** Expressions that must all have one type. Unless that was known before, the first of them sets it. */
export class Branches {
  constructor(
    public expected: Expectation | undefined,
    private readonly reason: 'branch' | 'element' = 'branch',
  ) {}

  infer(checker: Checker, branch: Expr): Type {
    const wasOpen = !this.expected || resolve(this.expected.type).kind === 'variable';
    const type = infer(checker, branch, this.expected);
    if (wasOpen) this.expected = expecting(type, this.reason, branch);
    return type;
  }
}

/** OCaml lets a statement have any type, and only warns if it is not `unit`. */
function inferStatement(checker: Checker, node: Expr): void {
  checker.statements.push({ node, type: infer(checker, node) });
}

/**
 *   Γ ⊢ a : τ₁    Γ ⊢ b : τ₂
 *   ────────────────────────  Seq
 *        Γ ⊢ a; b : τ₂
 */
export function inferSequence(
  checker: Checker,
  { elements }: ExprOf<'sequence'>,
  expected: Expectation | undefined,
): Premise {
  for (let index = 0; index < elements.length - 1; index++) inferStatement(checker, elements[index]);
  return new Premise(elements[elements.length - 1], expected);
}

const isConstructor = (expr: Expr, name: string): boolean => {
  const bare = ungrouped(expr);
  if (bare.kind === 'annotated' || bare.kind === 'open') return isConstructor(children(bare)[0], name);
  return bare.kind === 'construct' && bare.path.name === name;
};

/** `while true` never ends normally, so it can have any type. */
export function inferWhile(checker: Checker, expr: ExprOf<'while'>): Type {
  infer(checker, expr.condition, expecting(bool, 'condition', keywordOf(expr, 'while')));
  inferStatement(checker, expr.body);
  return isConstructor(expr.condition, 'true') ? checker.fresh() : unit;
}

export function inferFor(checker: Checker, expr: ExprOf<'for'>): Type {
  const { counter, body } = expr;
  const bound = expecting(int, 'bound', keywordOf(expr, 'for'));
  infer(checker, expr.from, bound);
  infer(checker, expr.to, bound);
  if (!['bind', 'wildcard'].includes(ungrouped(counter).kind))
    checker.error('bad-pattern', counter, 'The counter of a `for` must be a name.');
  const locals = checkIrrefutable(checker, counter, bound, 'pattern');
  checker.bind(locals, body);
  inferStatement(checker, body);
  checker.unbind(locals);
  return unit;
}

/** Nor does `assert false` end normally. */
export function inferAssert(checker: Checker, expr: ExprOf<'assert'>): Type {
  infer(checker, expr.condition, expecting(bool, 'condition', keywordOf(expr, 'assert')));
  return isConstructor(expr.condition, 'false') ? checker.fresh() : unit;
}

export function inferOpen(
  { environment }: Checker,
  { module, body }: ExprOf<'open'>,
  expected: Expectation | undefined,
): Premise {
  environment.open(module);
  return new Premise(body, expected, (type) => (environment.close(), type));
}
