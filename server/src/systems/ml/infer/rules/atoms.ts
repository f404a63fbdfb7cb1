import type { Expr, ExprOf, Variable } from '../../../../language/syntax/tree';
import { fileLevel, resolve, type Type } from '../../../../language/types/type';
import { memberOf } from '../../names/exports';
import { convertType } from '../declarations/annotations';
import type { Checker } from '../state/checker';
import { Premise } from '../state/premise';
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
    if (local.makesState) checker.stateMakers++;
    observer?.meaning?.(path, { kind: 'local', local });
    const instance = checker.instantiate(local.type);
    observer?.instantiated?.(path, local.type, instance);
    if (resolve(instance).declaration?.isInline && checker.inlineRecordUse !== expr) reportInlineEscape(checker, expr);
    return instance;
  }

  const entry = environment.lookup(path.name, path);
  const value = entry && memberOf(entry);
  if (value?.kind !== 'value') return inferFree(checker, expr);
  observer?.meaning?.(path, { kind: 'value', value, entry: entry! });
  if (value.traits?.primitive === '%raise') (checker.raises ??= new Set()).add(expr);
  if (!value.isStateless) checker.stateMakers++;
  if (value.doubtful) environment.usedDoubtful = true;
  const instance = value.doubtful && checker.options.distrustful ? checker.unknown() : checker.weak.import(value);
  observer?.instantiated?.(path, value.type, instance);
  return instance;
}

function reportInlineEscape(checker: Checker, expr: Variable): void {
  const message = `\`${expr.path.name}\` is a constructor's inline record, which is no value of its own.`;
  checker.error('escape', expr, `${message}\nUse its fields, or put it back into the constructor.`);
}

/** The `%name` by which the library marks a function that the checker treats in a special way. */
export function primitiveOf({ environment }: Checker, { path }: Variable): string | undefined {
  const entry = environment.local(path) ? undefined : environment.lookup(path.name, path);
  const value = entry && memberOf(entry);
  return value?.kind === 'value' ? value.traits?.primitive : undefined;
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
