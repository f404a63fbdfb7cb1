/** `let rec x = x + 1` would need `x` before it exists. This is OCaml's test for that. */
import type { Binding, Expr } from '../../../language/syntax/tree';
import type { Checker } from '../infer/state/checker';
import type { Local } from '../names/environment';
import { builds, modes, usagesIn } from './use-modes';
import { isFunction } from '../infer/rules/value-restriction';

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

export function checkRecursiveUses(checker: Checker, bindings: readonly Binding[], locals: readonly Local[]): void {
  if (bindings.every(isFunction)) return;
  const defined = new Set(locals.map(({ name }) => name.name));
  for (const { body } of bindings.filter((binding) => !isFunction(binding))) {
    const allowed = hasKnownSize(body) ? modes.stored : modes.ignored;
    const early = [...usagesIn(body)].find(([name, { mode }]) => defined.has(name) && mode > allowed);
    if (!early) continue;
    const [name, { use }] = early;
    const advice = 'A `let rec` should define a function. Is a parameter missing?';
    checker.error(
      'bad-recursion',
      use!,
      `\`${name}\` is needed here before its own definition is finished.\n${advice}`,
    );
  }
}
