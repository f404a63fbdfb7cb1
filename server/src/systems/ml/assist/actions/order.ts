/** When the parts of an expression run. Operands run from right to left, as in OCaml's toplevel. */
import type { Analysis } from '../../analysis/analysis';
import type { Expr } from '../../../../language/syntax/tree';
import { children, descendants, subpatterns } from '../../../../language/syntax/walk';
import { allExpressions } from '../site';
import { isHarmless } from './commute';

const shortCircuits = ['&&', '||', '&', 'or'];

/**
 * The parts of `parent` that may run before `child`. None unless `child` runs exactly once whenever `parent` does,
 * and under the same handlers: not in a function, a branch, a loop or a `try`.
 */
export function runBefore(parent: Expr, child: Expr): readonly Expr[] | undefined {
  const parts = children(parent);
  const index = parts.indexOf(child);
  const others = parts.filter((part) => part !== child);
  switch (parent.kind) {
    case 'fun':
    case 'function':
    case 'try':
    case 'while':
    case 'broken':
      return undefined;
    case 'if':
      return index === 0 ? [] : undefined;
    case 'match': {
      const patterns = descendants(
        parent.cases.map(({ pattern }) => pattern),
        subpatterns,
      );
      return index === 0 && patterns.every(({ kind }) => kind !== 'exception') ? [] : undefined;
    }
    case 'for':
      return child === parent.body ? undefined : others.slice(0, 1);
    case 'let': {
      const computed = parent.bindings.filter(({ parameters }) => parameters.length === 0);
      const bodies = computed.map(({ body }) => body);
      // A pattern that can fail would raise between the parts.
      if (computed.some(({ pattern }) => pattern.kind !== 'bind' && pattern.kind !== 'wildcard') && index > 0)
        return undefined;
      if (child === parent.body) return bodies;
      return bodies.includes(child) && !parent.recursive ? bodies.filter((body) => body !== child) : undefined;
    }
    case 'sequence':
      return parts.slice(0, index);
    case 'infix': {
      const { name } = parent.operator.path;
      if (shortCircuits.includes(name)) return index === 0 ? [] : undefined;
      return name === '|>' || name === '@@' ? others : parts.slice(index + 1);
    }
    case 'apply': {
      const { callee } = parent;
      if (callee.kind === 'variable' && !/^\w/.test(callee.path.name))
        return shortCircuits.includes(callee.path.name) ? undefined : others;
      return parts.slice(index + 1);
    }
    case 'cons':
    case 'list':
    case 'array':
      return parts.slice(index + 1);
    default:
      return others;
  }
}

/**
 * How many expressions run in another order for the way in which they are written: the tuple of `match a, b with` runs
 * from left to right, and `( && ) a b` may skip `b`. To name such a part, or to write it out, changes what it does.
 */
export function specialOrders(analysis: Analysis): number {
  return allExpressions(analysis.item.syntax.phrase).filter((expr) => {
    const head = expr.kind === 'match' ? expr.subject : expr.kind === 'apply' ? expr.callee : undefined;
    const part = head && bare(head);
    if (part?.kind === 'variable') return [...shortCircuits, '|>'].includes(part.path.name);
    return part?.kind === 'tuple' && part.elements.filter((element) => !isHarmless(analysis, element)).length > 1;
  }).length;
}

/** Without the parentheses, annotations and `open`s around it, which mean nothing at run time. */
function bare(expr: Expr): Expr {
  for (;;) {
    if (expr.kind === 'group' || expr.kind === 'annotated') expr = expr.inner;
    else if (expr.kind === 'open') expr = expr.body;
    else return expr;
  }
}
