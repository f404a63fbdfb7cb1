/** The labels of an item. A label is only a word in a type, so each is tied to the function that it belongs to. */
import type { Binder, LabelBinder, Labels, Target, Use } from '../../../core/facts';
import type { Expr, Label, Pattern, TypeExpr } from '../../../language/syntax/tree';
import { ungrouped } from '../../../language/syntax/walk';
import type { Analysis } from '../analysis/analysis';
import { bindingsOf } from './hints';
import type { Occurrences } from './occurrences';

/** The expression that gives this one its value, if there is just one. */
function resultOf(expr: Expr): Expr | undefined {
  if (expr.kind === 'group' || expr.kind === 'annotated') return expr.inner;
  if (expr.kind === 'sequence') return expr.elements.at(-1);
  if (expr.kind === 'apply') return expr.callee;
  return expr.kind === 'fun' || expr.kind === 'let' || expr.kind === 'open' ? expr.body : undefined;
}

function* results(expr: Expr | undefined): Iterable<Expr> {
  for (; expr; expr = resultOf(expr)) yield expr;
}

/** The labels of a function's own parameters, and not those of the functions that it takes. */
function* labelsIn(type: TypeExpr | undefined): Iterable<Label> {
  while (type) {
    if (type.kind === 'arrow' && type.label) yield type.label;
    type = type.kind === 'arrow' ? type.result : type.kind === 'forall' ? type.body : innerOf(type);
  }
}

const innerOf = (type: TypeExpr): TypeExpr | undefined => (type.kind === 'group' ? type.inner : undefined);

export class ItemLabels implements Labels {
  readonly binders: LabelBinder[] = [];
  readonly uses: Use[] = [];
  readonly origins = new Map<Binder, Target>();
  private readonly seen = new Set<Label>();
  private readonly owned = new Map<Binder, Map<string, Binder>>();
  /** The values and fields, by where their names start. */
  private readonly names = new Map<number, Binder>();
  private readonly targets = new Map<number, Target | undefined>();

  constructor(
    analysis: Analysis,
    private readonly occurrences: Occurrences,
  ) {
    const { item, recording } = analysis;
    const isValue = ({ namespace }: Use | Binder): boolean => namespace === 'value' || namespace === 'field';
    const owners = occurrences.binders.filter(isValue);
    for (const binder of owners) this.names.set(binder.start, binder);
    for (const { start, target } of occurrences.uses.filter(isValue)) this.targets.set(start, target);

    for (const { pattern, parameters, annotation, body } of bindingsOf(analysis)) {
      const named = ungrouped(pattern);
      const owner = named.kind === 'bind' ? this.names.get(named.name.start) : undefined;
      this.declareParameters(parameters, owner);
      for (const expr of results(body)) if (expr.kind === 'fun') this.declareParameters(expr.parameters, owner);
      for (const label of labelsIn(annotation)) this.declare(label, owner);
      const origin = this.functionOf(body);
      if (owner && origin) this.origins.set(owner, origin);
    }

    // In `val f : …`, `(f : …)` and `{ f : … }`, the type follows the name.
    const annotations = [...recording.annotations.keys()].sort((a, b) => a.end - b.end);
    const outermost = new Map(annotations.map((type) => [type.start, type]));
    const colon = /[\s)]*:\s*/y;
    for (const owner of owners) {
      colon.lastIndex = owner.end;
      if (colon.test(item.text))
        for (const label of labelsIn(outermost.get(colon.lastIndex))) this.declare(label, owner);
    }
    for (const type of annotations) if (type.kind === 'arrow' && type.label) this.declare(type.label, undefined);

    for (const expr of recording.types.keys()) {
      if (!('kind' in expr)) continue;
      if (expr.kind === 'fun') this.declareParameters(expr.parameters, undefined);
      if (expr.kind !== 'apply') continue;
      for (const argument of expr.args) {
        if (argument.kind !== 'labelled') continue;
        const { label } = argument;
        const of = this.functionOf(expr.callee);
        this.uses.push({ ...this.occurrenceOf(label), target: of && { label: label.name, of } });
      }
    }
  }

  /** The name of the function that the expression is, or that it has given some arguments. */
  private functionOf(expr: Expr): Target | undefined {
    const head = [...results(expr)].at(-1)!;
    return head.kind === 'variable' || head.kind === 'field' ? this.targets.get(head.path.start) : undefined;
  }

  private declareParameters(parameters: readonly Pattern[], owner: Binder | undefined): void {
    for (const parameter of parameters) {
      if (parameter.kind !== 'labelled') continue;
      this.declare(parameter.label, owner, parameter.punned ? this.names.get(parameter.label.start) : undefined);
    }
  }

  /** Where a function's label is written twice, as in its parameter and its annotation, the second is a use. */
  private declare(label: Label, owner: Binder | undefined, pun?: Binder): void {
    if (this.seen.has(label)) return;
    this.seen.add(label);
    const own = (owner && this.owned.get(owner)) ?? new Map<string, Binder>();
    const earlier = own.get(label.name);
    if (earlier) return void this.uses.push({ ...this.occurrenceOf(label), target: { binder: earlier } });
    const binder: LabelBinder = { ...this.occurrenceOf(label), role: 'parameter', owner, pun };
    this.binders.push(binder);
    if (owner) this.owned.set(owner, own.set(label.name, binder));
  }

  private occurrenceOf(label: Label): Use {
    const { start, end, name } = label;
    return { start, end, name, namespace: 'label', rename: this.occurrences.renamers.of(label, 'label') };
  }
}
