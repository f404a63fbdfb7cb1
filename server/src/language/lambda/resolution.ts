/** How an item gets to the typed tree, from which its terms are read. */
import type { Binder } from '../../core/facts';
import type { Definition } from '../../core/scope';
import type { Item } from '../../core/system';
import type { Binding, Expr, ItemSyntax } from '../syntax/tree';
import { lowerExpression, lowerGroupOf } from '../typed/lower';
import type { Resolution } from '../typed/resolution';
import type { Term, TypedItem, Variable } from '../typed/tree';
import { namesIn } from './names';
import { uncovered } from './terms/term';

/** What a system has found out about the names in its items. ML's comes from inference. */
export interface Elaborator {
  resolution(definition: Definition<ItemSyntax>): Resolution;
  typedItem(definition: Definition<ItemSyntax>): TypedItem;
}

/** An expression, or the right side of a binding with its parameters. */
export const lowerSubject = (names: Resolution, subject: Expr | Binding): Term =>
  'kind' in subject ? lowerExpression(names, subject) : lowerGroupOf(names, [subject])[0].value;

/**
 * For a system in which a name means its nearest binder. `outer` is asked about those that the item does not bind, and
 * `exported` about those that it defines for the items below. Lowering with it may throw `Refusal`.
 */
export function plainResolution(
  item: Item<ItemSyntax>,
  outer: (name: string) => Variable,
  exported = (name: string): Variable => ({ name }),
): Resolution {
  const { binders, uses } = namesIn(item);
  const ofBinder = new Map<Binder, Variable>(
    binders.map((binder) => [binder, binder.key ? exported(binder.name) : { name: binder.name }]),
  );
  const at = new Map([...ofBinder].map(([{ start }, variable]) => [start, variable]));
  for (const { start, name, target } of uses)
    at.set(start, target && 'binder' in target ? ofBinder.get(target.binder)! : outer(name));
  return {
    binder: ({ start }) => at.get(start) ?? { name: '_' },
    value: ({ start, name }) => ({ variable: at.get(start) ?? outer(name), members: [] }),
    lowered(expr) {
      if (expr.kind === 'open' || expr.kind === 'let-phrase') throw uncovered('modules or declarations here', expr);
      if (expr.kind === 'apply' && expr.args.some(({ kind }) => kind === 'labelled'))
        throw uncovered('labels here', expr);
    },
  };
}
