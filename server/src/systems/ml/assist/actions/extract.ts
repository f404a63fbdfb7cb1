import { sameSpan, type Span } from '../../../../core/span';
import type { Expr } from '../../../../language/syntax/tree';
import { ungrouped } from '../../../../language/syntax/walk';
import { runBeforeWithin } from '../effects/order';
import { programOf } from '../effects/program';
import { commute } from '../effects/search';
import { expressionsAround, sourceOf, type Site } from '../site';
import { freshNames, gapBefore, rescuedComments } from './layout';
import type { Rewrite } from './rewrite';
import { keptApart, splice } from './splice';

/** The operator of `a + b`, the value of `{ age }` and the argument `~x` are not written as expressions. */
const isImplied = (expr: Expr, parent: Expr | undefined): boolean =>
  expr.kind === 'labelled' ||
  (parent?.kind === 'labelled' && parent.punned) ||
  (parent !== undefined && 'operator' in parent && parent.operator === expr) ||
  (parent?.kind === 'record' && parent.fields.some(({ value, punned }) => punned && value === expr));

/** A `let` reads naturally before a statement or a body, and going further out would leave the scope of names. */
const isStatementOf = (parent: Expr, child: Expr): boolean =>
  parent.kind === 'sequence' ||
  parent.kind === 'open' ||
  parent.kind === 'let-phrase' ||
  (parent.kind === 'let' && parent.body === child);

/** How far along the path, which leads outwards from the expression, its `let` can go. */
function hoist(site: Site, path: readonly Expr[]): number | undefined {
  const program = programOf(site);
  const moved = program.termOf(path[0]);
  if (!moved) return undefined;
  let [reached, inner] = [0, moved];
  for (let index = 1; index < path.length && !isStatementOf(path[index], path[index - 1]); index++) {
    const outer = program.termOf(path[index]);
    if (!outer || path[index].kind === 'labelled') continue;
    const passed = runBeforeWithin(program, outer, inner);
    if (!passed) break;
    if (!commute(program, moved, passed)) return inner === moved ? undefined : reached;
    [reached, inner] = [index, outer];
  }
  return reached;
}

/** Names the selected expression in a `let` just before the statement or body that it is part of. */
export function extractLet(site: Site, selection: Span): Rewrite[] {
  const path = expressionsAround(site, selection);
  if (selection.start === selection.end || path.length === 0 || !sameSpan(path[0], selection)) return [];
  if (isImplied(path[0], path.at(1))) return [];
  // The parentheses go with the expression, unless they belong to an `M.(…)`.
  while (path.at(1)?.kind === 'group' && path.at(2)?.kind !== 'open') path.shift();
  let index = hoist(site, path);
  if (index === undefined) return [];
  while (index > 0 && path[index].kind === 'group') index--;

  const [target, anchor, parent] = [path[0], path[index], path.at(index + 1)];
  const inner = ungrouped(target);
  const value = sourceOf(site, rescuedComments(site, target, inner) === '' ? inner : target);
  const [name] = freshNames(site, ['value']);
  const { text } = site.item;
  // In a sequence, the `let` takes the statements after it as its body too.
  const { end } = parent?.kind === 'sequence' ? parent : anchor;
  const use = keptApart(text, { start: target.start, end: target.end, text: name }).text;
  const body = (text.slice(anchor.start, target.start) + use + text.slice(target.end, end)).trim();
  const definition = `let ${name} = ${value} in${gapBefore(site, anchor.start)}`;
  const result = splice(site, [{ start: anchor.start, end, text: definition + body }]);
  return [{ title: 'Extract into a `let`', kind: 'extract', text: result }];
}
