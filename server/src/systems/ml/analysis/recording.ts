import type { Span } from '../../../core/span';
import type { Binding, Expr, Name, Pattern, TypeExpr } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import type { Row } from '../infer/patterns/coverage';
import type { Local } from '../names/environment';
import type { Meaning, Observer } from '../infer/state/observer';
import type { Expectation } from '../infer/state/problems';

/** Keeps what the engine learnt about each node. If it visits a node twice, the later visit counts. */
export class Recording implements Observer {
  readonly types = new Map<Expr | Binding, Type>();
  readonly expectations = new Map<Expr | Binding, Expectation>();
  readonly patterns = new Map<Pattern, Type>();
  readonly annotations = new Map<TypeExpr, Type>();
  readonly meanings = new Map<Name, Meaning>();
  /** The types of constructors and fields at their uses. */
  readonly instances = new Map<Name, Type>();
  /** By the name that binds them. Top-level names are `visible` only within their own `let rec`. */
  readonly locals = new Map<
    Name,
    { readonly local: Local; readonly visible: Span | undefined; readonly isTopLevel: boolean }
  >();
  readonly matches = new Map<Expr, { readonly rows: readonly Row[]; readonly subject: Type }>();

  enter(node: Expr | Binding, expected: Expectation | undefined): void {
    if (expected) this.expectations.set(node, expected);
  }

  leave(node: Expr | Binding, found: Type): void {
    this.types.set(node, found);
  }

  pattern(node: Pattern, type: Type): void {
    this.patterns.set(node, type);
  }

  annotation(node: TypeExpr, type: Type): void {
    this.annotations.set(node, type);
  }

  meaning(name: Name, meaning: Meaning, instance?: Type): void {
    this.meanings.set(name, meaning);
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

  cases(node: Expr, rows: readonly Row[], subject: Type): void {
    this.matches.set(node, { rows, subject });
  }
}
