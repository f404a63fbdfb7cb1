import type { Constant, Expr, ExprOf, Variable } from '../../../../language/syntax/tree';
import { intValue } from '../../../../language/syntax/literals';
import { format6, literalTypes } from '../../../../language/types/predefined';
import { expand } from '../../../../language/types/scheme';
import { fileLevel, type Type } from '../../../../language/types/type';
import { convertType } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { typeOfFormat } from '../literals/format-strings';
import { Premise } from './infer';
import { expecting } from '../state/problems';

/**
 *   x : σ ∈ Γ    τ = inst(σ)
 *   ────────────────────────  Var
 *          Γ ⊢ x : τ
 */
export function inferVariable(checker: Checker, expr: Variable): Type {
  const { environment, observer } = checker;
  const { path } = expr;
  const local = environment.local(path);
  if (local) {
    if (local.recursiveUses) local.recursiveUses.push(expr);
    else local.used = true;
    observer?.meaning?.(path, { kind: 'local', local });
    const instance = checker.instantiate(local.type);
    observer?.instantiated?.(path, local.type, instance);
    return instance;
  }

  const value = environment.lookup('value', path);
  if (value?.kind !== 'value') return inferFree(checker, expr);
  observer?.meaning?.(path, { kind: 'value', value });
  if (value.library && path.name.startsWith('raise')) (checker.raises ??= new Set()).add(expr);
  if (value.doubtful) environment.usedDoubtful = true;
  const instance = value.doubtful && checker.options.distrustful ? checker.unknown() : checker.weak.import(value);
  observer?.instantiated?.(path, value.type, instance);
  return instance;
}

/** In a query, a free variable is assumed to have one type, like a parameter of the whole term. */
function inferFree(checker: Checker, { path }: Variable): Type {
  const { assumptions } = checker.environment;
  if (!assumptions || path.module) {
    checker.environment.reportUnbound('value', path);
    return checker.unknown();
  }
  const type = assumptions.get(path.name) ?? checker.fresh(fileLevel);
  checker.environment.assume(path, type);
  checker.observer?.meaning?.(path, { kind: 'assumption', type });
  return type;
}

/** A literal has its own type, except that a string is read as a format where one is expected. */
export function inferLiteral(checker: Checker, literal: Constant, expected: Type | undefined): Type {
  const { type, value } = literal;
  if (type === 'string' && expected && expand(expected).declaration === format6) return typeOfFormat(checker, literal);
  if (type === 'int' && value.length > 16 && intValue(value) === undefined) {
    checker.error('bad-literal', literal, 'This number does not fit in an `int`, which has 63 bits.');
  }
  return literalTypes[type];
}

export function inferHole(checker: Checker, node: Expr): Type {
  const type = checker.fresh();
  checker.report({ kind: 'hole', node, type });
  return type;
}

/**
 *      Γ ⊢ e : τ
 *   ───────────────  Annot
 *   Γ ⊢ (e : τ) : τ
 */
export function inferAnnotated(checker: Checker, { inner, annotation }: ExprOf<'annotated'>): Premise {
  return new Premise(inner, expecting(convertType(checker, annotation), 'annotation', annotation));
}
