/** If `let r = ref []` made `r` polymorphic, one could put in an `int` and take out a `string`. */
import type { Binding, Expr, Phrase } from '../../../../language/syntax/tree';
import { children, expressionsOf, takesArgument, ungrouped } from '../../../../language/syntax/walk';
import { riskyVariables } from '../../../../language/types/scheme';
import { genericLevel, resolve, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import type { Checker } from '../state/checker';

export const hasParameters = ({ parameters }: Binding): boolean => parameters.some(takesArgument);

export const isFunction = (binding: Binding): boolean =>
  hasParameters(binding) || ['fun', 'function'].includes(ungrouped(binding.body).kind);

/** Wright's values: constants, variables and functions, and tuples and constructors of values. */
const plainValues = new Set<Expr['kind']>([
  'constant',
  'variable',
  'hole',
  'broken',
  'fun',
  'function',
  'tuple',
  'construct',
  'cons',
  'list',
  'group',
  'annotated',
]);

/** Whether evaluating the expression certainly makes no new mutable cell that its result can reach. */
export function isValue(checker: Checker, root: Expr): boolean {
  const pending = [root];
  let visits = 0;
  for (; pending.length > 0; visits++) {
    const expr = pending.pop()!;
    if (checker.knownValues?.has(expr)) continue;
    const parts =
      checker.policy.valueRestriction === 'strict' && !plainValues.has(expr.kind)
        ? undefined
        : partsThatMustBeValues(checker, expr);
    if (!parts) return false;
    for (const part of parts) pending.push(part);
  }
  if (visits > 20) (checker.knownValues ??= new Set()).add(root);
  return true;
}

/** False if the expression is not a value, whatever its parts are. */
function partsThatMustBeValues(checker: Checker, expr: Expr): readonly Expr[] | false {
  switch (expr.kind) {
    case 'fun':
      return expr.parameters.some(takesArgument) ? [] : [expr.body];
    case 'function':
    case 'broken':
      return [];
    case 'let':
      return [expr.body, ...computedBy(expr.bindings)];
    case 'let-phrase': {
      const parts = expr.phrase.kind === 'exception' ? undefined : partsOfPhrase(expr.phrase);
      return parts ? [...parts, expr.body] : false;
    }
    case 'if':
      return children(expr).slice(1);
    case 'sequence':
      return expr.elements.slice(-1);
    case 'match':
      return expr.cases.some(({ pattern }) => ungrouped(pattern).kind === 'exception') ? false : children(expr);
    case 'array':
      return expr.elements.length === 0 ? [] : false;
    case 'record':
      return checker.mutableRecords?.has(expr) ? false : children(expr);
    case 'field':
      return expr.value ? false : [expr.record];
    case 'apply':
      if (checker.partialCalls?.has(expr)) return children(expr);
      return expr.args.length === 1 && checker.raises?.has(ungrouped(expr.callee)) ? expr.args : false;
    case 'infix':
    case 'prefix':
    case 'index':
    case 'index-operator':
    case 'let-operator':
    case 'try':
    case 'while':
    case 'for':
      return false;
    case 'constant':
    case 'variable':
    case 'hole':
    case 'group':
    case 'construct':
    case 'labelled':
    case 'cons':
    case 'rec':
    case 'tuple':
    case 'list':
    case 'lazy':
    case 'assert':
    case 'open':
    case 'annotated':
    case 'coerced':
      return children(expr);
  }
}

const computedBy = (bindings: readonly Binding[]): Expr[] =>
  bindings.flatMap((binding) => (hasParameters(binding) ? [] : binding.body));

/** Applying a functor and declaring an exception both make something new. */
function partsOfPhrase(phrase: Phrase): readonly Expr[] | undefined {
  if (phrase.kind === 'definition') return computedBy(phrase.bindings);
  if (phrase.kind === 'exception') return phrase.original && [];
  if (phrase.kind !== 'module' && phrase.kind !== 'open' && phrase.kind !== 'include') return expressionsOf(phrase);
  let module = phrase.kind !== 'module' ? phrase.module : phrase.parameters.length > 0 ? undefined : phrase.body;
  while (module?.kind === 'group') module = module.inner;
  if (module?.kind === 'apply') return undefined;
  const parts = (module?.kind === 'structure' ? module.phrases : []).map(partsOfPhrase);
  return parts.every((own) => own !== undefined) ? parts.flat() : undefined;
}

/** Whether `let` may generalise all of its type. `stateMakers` is the checker's count from before `expr`. */
export function isGeneralisable(checker: Checker, expr: Expr, stateMakers: number): boolean {
  const { valueRestriction } = checker.policy;
  return (
    valueRestriction === 'none' ||
    (valueRestriction === 'stateless' && checker.stateMakers === stateMakers) ||
    isValue(checker, expr)
  );
}

/** Of the variables deeper than `level`, those that are not generalised in the type of something that is no value. */
export const restrictedVariables = ({ policy }: Checker, type: Type, level: number): Type[] =>
  policy.valueRestriction === 'strict' ? leavesOf(type, (node) => node.level > level) : riskyVariables([type], level);

/** Unless `expr` is a value, pulls the variables that must not be generalised down to `level`. */
export function restrictUnlessValue(
  checker: Checker,
  expr: Expr,
  type: Type,
  level: number,
  stateMakers: number,
): void {
  if (resolve(type).level <= level || isGeneralisable(checker, expr, stateMakers)) return;
  const kept = restrictedVariables(checker, type, level).filter(
    (leaf) => leaf.kind === 'variable' && leaf.level !== genericLevel,
  );
  for (const leaf of kept) leaf.level = level;
  if (kept.length > 0) checker.observer?.restricted?.(expr, kept);
}
