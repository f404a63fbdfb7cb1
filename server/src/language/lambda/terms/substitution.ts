import type { Budget } from '../../../core/work';
import { bindersOver, bound, node, someSubterm, type Term } from './term';

interface Visit {
  readonly term: Term;
  readonly depth: number;
  readonly parts: Term[];
}

/**
 * Replaces each variable that is bound outside the term. `replace` gets its index as seen from the root, and the
 * number of binders that have been passed. Parts with no such variable are shared, and cost nothing.
 */
export function replaceOuter(root: Term, replace: (index: number, depth: number) => Term, work?: Budget): Term {
  if (root.reach === 0) return root;
  if (root.shape.kind === 'bound') return replace(root.shape.index, 0);
  const above: Visit[] = [];
  let visit: Visit = { term: root, depth: 0, parts: root.parts.slice() };
  const positions: number[] = [];
  let at = 0;
  for (;;) {
    if (at === visit.parts.length) {
      work?.spend(at);
      const rebuilt = node(visit.term.shape, visit.parts);
      if (above.length === 0) return rebuilt;
      visit = above.pop()!;
      at = positions.pop()!;
      visit.parts[at++] = rebuilt;
      continue;
    }
    const part = visit.parts[at];
    const depth = visit.depth + bindersOver(visit.term.shape, at);
    if (part.reach <= depth) {
      at++;
    } else if (part.shape.kind === 'bound') {
      visit.parts[at++] = replace(part.shape.index - depth, depth);
    } else {
      above.push(visit);
      positions.push(at);
      visit = { term: part, depth, parts: part.parts.slice() };
      at = 0;
    }
  }
}

/** The term as it reads under `by` more binders. */
const shifted = (term: Term, by: number, work?: Budget): Term =>
  by === 0 ? term : replaceOuter(term, (index, depth) => bound(index + depth + by), work);

/** `[values/variables] body`, for the variables that the node around `body` binds. The last is the innermost. */
export function substitute(body: Term, values: readonly Term[], work?: Budget): Term {
  const count = values.length;
  const copies: Term[] = [];
  const replace = (index: number, depth: number): Term => {
    if (index >= count) return bound(index - count + depth);
    const value = values[count - 1 - index];
    if (value.reach === 0 || work?.exhausted) return value;
    return (copies[depth * count + index] ??= shifted(value, depth, work));
  };
  return replaceOuter(body, replace, work);
}

/** Whether the body uses the innermost variable that is bound around it. */
export const usesInnermost = (body: Term): boolean =>
  body.reach > 0 && someSubterm(body, ({ shape }, depth) => shape.kind === 'bound' && shape.index === depth);

/** A body that does not use its innermost variable, as it reads without that binder. */
export const withoutInnermost = (body: Term, work?: Budget): Term =>
  replaceOuter(body, (index, depth) => bound(index + depth - 1), work);
