/** Γ at each node, with the variables that each of its names was polymorphic in at that moment. */
import type { Span } from '../../../core/span';
import type { Binding, Expr, Name } from '../../../language/syntax/tree';
import { genericLevel, resolve, unknownName, type Type } from '../../../language/types/type';
import { effort } from '../../../language/types/effort';
import { leavesOf } from '../../../language/types/walk';
import { Recording } from '../analysis/recording';
import type { Expectation } from '../infer/state/problems';
import type { Local } from '../names/locals';

export interface Scheme {
  readonly type: Type;
  readonly quantified: readonly Type[];
  /** Its variables occur in no hover: it comes from another item, or is a guess of Mycroft's iteration. */
  readonly isForeign?: boolean;
}

export interface Assumption extends Scheme {
  readonly name: Name;
}

/** The innermost assumption comes first. */
export type Context = { readonly assumption: Assumption; readonly outer: Context } | undefined;

/** The type as it is quantified now. Watching must not use up the engine's budget, so the walk is not counted. */
export function schemeOf(type: Type, isForeign = false): Scheme {
  if (resolve(type).level !== genericLevel) return { type, quantified: [] };
  const { steps } = effort;
  const isQuantified = ({ kind, level, name }: Type): boolean =>
    kind === 'variable' && level === genericLevel && name !== unknownName;
  const quantified = leavesOf(type, isQuantified);
  effort.steps = steps;
  return { type, quantified, isForeign };
}

export const assumptionsOf = (locals: readonly Local[], isForeign = false): Assumption[] =>
  locals.map(({ name, type }) => ({ name, ...schemeOf(type, isForeign) }));

/** What a query assumes of its free variables. */
export function freeContext(types: ReadonlyMap<string, Type> | undefined): Context {
  let outer: Context;
  for (const [name, type] of types ?? [])
    outer = { assumption: { name: { name, start: 0, end: 0 }, type, quantified: [] }, outer };
  return outer;
}

export class ContextRecording extends Recording {
  readonly contexts = new Map<Expr | Binding, Context>();
  /** What `let` made of each name that it defines. */
  readonly schemes = new Map<Name, Assumption>();
  /** The type of a function before its optional parameters were given their defaults. */
  readonly withOptionals = new Map<Expr, Type>();
  protected context: Context;

  override enter(node: Expr | Binding, expected: Expectation | undefined): void {
    super.enter(node, expected);
    this.contexts.set(node, this.context);
  }

  override bound(locals: readonly Local[], span: Span | undefined): void {
    super.bound(locals, span);
    if (span) this.assume(assumptionsOf(locals));
  }

  unbound(locals: readonly Local[]): void {
    this.forget(locals);
  }

  round(_bindings: readonly Binding[], _number: number, locals: readonly Local[]): void {
    this.forget(locals);
    this.assume(assumptionsOf(locals, true));
  }

  generalised(locals: readonly Local[]): void {
    for (const assumption of assumptionsOf(locals)) this.schemes.set(assumption.name, assumption);
  }

  override defaulted(expr: Expr, count: number, whole: Type): void {
    super.defaulted(expr, count, whole);
    this.withOptionals.set(expr, whole);
  }

  private assume(assumptions: readonly Assumption[]): void {
    for (const assumption of assumptions) this.context = { assumption, outer: this.context };
  }

  private forget(locals: readonly Local[]): void {
    for (let count = locals.length; count > 0; count--) this.context = this.context?.outer;
  }
}
