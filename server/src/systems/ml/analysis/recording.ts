import type { Span } from '../../../core/span';
import { sameSymbol, type NameSymbol } from '../../../core/symbol';
import type { Binding, Expr, ModuleTypeExpr, Name, Pattern, TypeExpr } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import type { Expectation } from '../infer/state/problems';
import type { Row } from '../infer/state/shapes';
import type { Local } from '../names/locals';
import type { Meaning } from '../names/meaning';
import type { Module } from '../signatures/signature';
import { Resolutions } from '../typed/resolutions';

/** Keeps what the engine learnt about each node. If it visits a node twice, the later visit counts. */
export class Recording extends Resolutions {
  readonly expectations = new Map<Expr | Binding, Expectation>();
  readonly patterns = new Map<Pattern, Type>();
  readonly annotations = new Map<TypeExpr, Type>();
  /** The types of constructors and fields at their uses. */
  readonly instances = new Map<Name, Type>();
  /** By the name that binds them. Top-level names are `visible` only within their own `let rec`. */
  readonly locals = new Map<
    Name,
    { readonly local: Local; readonly visible: Span | undefined; readonly isTopLevel: boolean }
  >();
  readonly matches = new Map<Expr, { readonly rows: readonly Row[]; readonly subject: Type }>();
  readonly links: (readonly [NameSymbol, NameSymbol])[] = [];
  /** The modules whose members a signature has hidden, in the order in which they were checked. */
  readonly seals: { readonly actual: Module; readonly annotation?: ModuleTypeExpr }[] = [];

  enter(node: Expr | Binding, expected: Expectation | undefined): void {
    if (expected) this.expectations.set(node, expected);
  }

  pattern(node: Pattern, type: Type): void {
    this.patterns.set(node, type);
  }

  annotation(node: TypeExpr, type: Type): void {
    this.annotations.set(node, type);
  }

  override meaning(name: Name, meaning: Meaning, instance?: Type): void {
    super.meaning(name, meaning);
    if (instance) this.instances.set(name, instance);
  }

  bound(locals: readonly Local[], span: Span | undefined): void {
    for (const local of locals) {
      // A `let rec` binds its names twice: for their definitions, and then for its body.
      const earlier = this.locals.get(local.name)?.visible;
      const visible =
        earlier && span
          ? { start: Math.min(earlier.start, span.start), end: Math.max(earlier.end, span.end) }
          : (span ?? earlier);
      this.locals.set(local.name, { local, visible, isTopLevel: span === undefined });
    }
  }

  linked(wanted: NameSymbol, actual: NameSymbol): void {
    if (!sameSymbol(wanted, actual)) this.links.push([wanted, actual]);
  }

  sealed(actual: Module, annotation?: ModuleTypeExpr): void {
    this.seals.push({ actual, annotation });
  }

  cases(node: Expr, rows: readonly Row[], subject: Type): void {
    this.matches.set(node, { rows, subject });
  }
}
