/** Hover, hints and signature help, read off the derivation. */
import type { Binder, Call, Facts, Hint, LazyText, Typed, Use } from '../../../core/facts';
import type { Scope } from '../../../core/scope';
import { encloses, spanOf, type Span } from '../../../core/span';
import { soleName, type ItemNames } from '../../../language/lambda/names';
import { standalone } from '../../../language/syntax/tokens';
import type { Binding, Expr, ExprOf, ItemSyntax, Pattern } from '../../../language/syntax/tree';
import { children, descendants, ungrouped } from '../../../language/syntax/walk';
import type { Abbreviation } from '../analysis/abbreviation';
import type { TypedTerm } from '../analysis/typed-term';
import type { Intersection, Type } from '../types/type';

/** What the parser could not read counts as one hole. */
const typedParts = (expr: Expr): readonly Expr[] => (expr.kind === 'broken' ? [] : children(expr));

/** The facts of one term that has a typing. */
class TermFacts {
  readonly types: Typed[] = [];
  readonly hints: Hint[] = [];
  readonly calls: Call[] = [];

  constructor(
    private readonly typed: TypedTerm,
    private readonly uses: ReadonlyMap<number, Use>,
    private readonly scope: Scope<ItemSyntax, Abbreviation>,
  ) {
    const { subject } = typed;
    if (!('kind' in subject)) this.binding(subject, () => typed.summary());
    for (const expr of descendants(['kind' in subject ? subject : subject.body], typedParts)) this.expression(expr);
  }

  private printed(conjuncts: () => Intersection): LazyText {
    return () => this.typed.printer.print(conjuncts());
  }

  private expression(expr: Expr): void {
    const type = this.printed(() => this.typed.typeAt(ungrouped(expr)));
    if (expr.kind === 'variable') this.variable(expr, type);
    else this.types.push({ ...spanOf(expr), type, notes: () => this.notesOn(ungrouped(expr)) });
    if (expr.kind === 'fun') this.parameters(expr.parameters);
    if (expr.kind === 'apply' || expr.kind === 'variable') this.call(expr);
    for (const binding of expr.kind === 'let' ? expr.bindings : []) {
      const name = soleName(binding.pattern)!;
      this.binding(binding, this.binder(name));
    }
  }

  private notesOn(span: Span): string[] {
    const count = this.typed.printer.identities.distinct(this.typed.typeAt(span)).length;
    if (count === 0) return ['The derivation needs no other type for this subterm than `top`.'];
    return count === 1 ? [] : [`The derivation uses this subterm at ${count} types.`];
  }

  private variable({ path }: ExprOf<'variable'>, type: LazyText): void {
    const target = this.uses.get(path.start)?.target;
    const assumed = (): Intersection | undefined =>
      this.typed.typing?.assumptions.find(({ name }) => name === path.name)?.conjuncts;
    const general = !target
      ? () => (assumed() ? this.typed.printer.print(assumed()!) : type())
      : 'binder' in target
        ? this.printed(() => this.typed.typeOfBinder(target.binder))
        : this.scope.lookup(path.name)?.type;
    this.types.push({ ...spanOf(path), label: standalone(path.name), type, general });
  }

  private binder(name: Span & { readonly name: string }): LazyText {
    const type = this.printed(() => this.typed.typeOfBinder(name));
    this.types.push({ ...spanOf(name), label: standalone(name.name), type });
    return type;
  }

  private parameters(patterns: readonly Pattern[]): void {
    for (const pattern of patterns) {
      const name = soleName(pattern)!;
      this.hints.push({ offset: name.end, kind: 'parameter', type: this.binder(name) });
    }
  }

  private binding({ pattern, parameters, body }: Binding, type: LazyText): void {
    this.parameters(parameters);
    const last = parameters.at(-1);
    const result = this.printed(() => this.typed.typeAt(ungrouped(body)));
    this.hints.push(
      last ? { offset: last.end, kind: 'result', type: result } : { offset: pattern.end, kind: 'binding', type },
    );
  }

  private call(expr: ExprOf<'apply' | 'variable'>): void {
    const [callee, args] = expr.kind === 'apply' ? [expr.callee, expr.args] : [expr, []];
    const signature = (): string[] => {
      const { printer } = this.typed;
      const parameters: string[] = [];
      let type: Type | undefined = this.typed.typeAt(ungrouped(callee))[0];
      for (; type?.kind === 'arrow'; type = type.result) parameters.push(printer.print(type.parameter, 200, true));
      return [...parameters, printer.print(type ? [type] : [], 200)];
    };
    this.calls.push({ callee: spanOf(callee), arguments: args.map(spanOf), signature });
  }
}

export function factsOf(
  names: ItemNames,
  terms: readonly TypedTerm[],
  exports: ReadonlyMap<string, Abbreviation>,
  scope: Scope<ItemSyntax, Abbreviation>,
): Facts {
  const termAt = (span: Span): TypedTerm | undefined => terms.find(({ subject }) => encloses(subject, span));
  const uses = new Map(names.uses.map((use) => [use.start, use]));
  const parts = terms.filter(({ typing }) => typing).map((typed) => new TermFacts(typed, uses, scope));

  const topLevel = (at: Binder | Use, { type, notes }: Abbreviation): Typed => ({
    ...spanOf(at),
    label: standalone(at.name),
    type,
    notes,
  });
  const types: Typed[] = [
    ...names.binders.flatMap((binder) => (binder.key ? topLevel(binder, exports.get(binder.key)!) : [])),
    // Where inference has failed, the top-level names still have their own types.
    ...names.uses.flatMap((use) =>
      use.target && 'key' in use.target && !termAt(use)?.typing ? topLevel(use, scope.lookup(use.name)!) : [],
    ),
    ...terms.flatMap((typed) => (typed.typing ? [] : { ...spanOf(typed.subject), type: () => typed.summary() })),
    ...parts.flatMap((part) => part.types),
  ];
  const typeOf = (binder: Binder): LazyText | undefined => {
    const typed = termAt(binder);
    if (binder.key) return exports.get(binder.key)!.type;
    return typed?.typing && (() => typed.printer.print(typed.typeOfBinder(binder)));
  };
  return {
    ...names,
    binders: names.binders.map((binder) => ({ ...binder, type: typeOf(binder) })),
    types,
    hints: parts.flatMap(({ hints }) => hints),
    calls: parts.flatMap(({ calls }) => calls),
  };
}
