/** `let rec x = x + 1` would need `x` before it exists. This is OCaml's test for that, somewhat simplified. */
import { encloses, type Span } from '../../../core/span';
import type { Binding, Expr } from '../syntax/tree';
import { children, ungrouped } from '../syntax/walk';
import type { Checker } from './checker';
import type { Local } from './environment';
import { isFunction } from './value-restriction';

const isRef = (expr: Expr): boolean =>
  expr.kind === 'apply' && expr.callee.kind === 'variable' && expr.callee.path.name === 'ref';

const builds = (expr: Expr): boolean =>
  ['construct', 'cons', 'tuple', 'list', 'array', 'record'].includes(expr.kind) || isRef(expr);

/** Whether room for the result can be set aside before it is computed. */
function hasKnownSize(expr: Expr, known = new Map<string, boolean>()): boolean {
  for (;;) {
    if (expr.kind === 'group' || expr.kind === 'annotated') expr = expr.inner;
    else if (expr.kind === 'sequence') expr = expr.elements[expr.elements.length - 1];
    else if (expr.kind === 'open') expr = expr.body;
    else if (expr.kind === 'variable') return known.get(expr.path.name) ?? false;
    else if (expr.kind !== 'let')
      return builds(expr) || ['fun', 'function', 'constant', 'while', 'for'].includes(expr.kind);
    else {
      for (const binding of expr.bindings) {
        if (binding.pattern.kind === 'bind')
          known.set(binding.pattern.name.name, isFunction(binding) || hasKnownSize(binding.body, new Map(known)));
      }
      expr = expr.body;
    }
  }
}

/** Whether the use is only stored or put off, on the way down to it from `expr`. */
function isHarmless(expr: Expr, use: Span): boolean {
  let isStored = false;
  while (expr !== use) {
    if (expr.kind === 'fun' || expr.kind === 'function') return true;
    const part = children(expr).find((child) => encloses(child, use));
    if (!part) return true;
    if (expr.kind === 'let' && expr.bindings.some(({ parameters, body }) => body === part && parameters.length > 0))
      return true;
    const isInspected =
      (expr.kind === 'if' && part === expr.condition) ||
      (expr.kind === 'match' &&
        part === expr.subject &&
        expr.cases.some(({ pattern }) => !['bind', 'wildcard'].includes(ungrouped(pattern).kind))) ||
      (expr.kind === 'record' && part === expr.base) ||
      (['apply', 'infix', 'prefix', 'field', 'index', 'assert'].includes(expr.kind) && !isRef(expr));
    if (isInspected) return false;
    isStored ||=
      builds(expr) ||
      (expr.kind === 'let' && part !== expr.body) ||
      (expr.kind === 'sequence' && part !== expr.elements.at(-1));
    expr = part;
  }
  return isStored;
}

const mostUsesChecked = 100;

export function checkRecursiveUses(checker: Checker, bindings: readonly Binding[], locals: readonly Local[]): void {
  for (const binding of bindings) {
    if (isFunction(binding)) continue;
    const { body } = binding;
    for (const { name, recursiveUses } of locals) {
      const uses = recursiveUses!.filter((use) => encloses(body, use)).slice(0, mostUsesChecked);
      const early = uses.length > 0 && hasKnownSize(body) ? uses.find((use) => !isHarmless(body, use)) : uses.at(0);
      if (!early) continue;
      const advice = 'A `let rec` should define a function. Is a parameter missing?';
      checker.error(
        'bad-recursion',
        early,
        `\`${name.name}\` is needed here before its own definition is finished.\n${advice}`,
      );
      break;
    }
  }
}
