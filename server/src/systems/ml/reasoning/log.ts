/**
 * Everything that the engine did, in order. The events hold the engine's own types: their parts never change, and the
 * links that unification adds are events too, so replay.ts can show each type as it was at the time.
 */
import { TooLarge, withCommas } from '../../../core/limits';
import type { Span } from '../../../core/span';
import type { Binding, Expr, Name } from '../../../language/syntax/tree';
import { effort } from '../../../language/types/effort';
import { resolve, type Type } from '../../../language/types/type';
import type { Conflict } from '../../../language/types/unify';
import type { Observer } from '../infer/state/observer';
import { isFailure, type Expectation, type Problem } from '../infer/state/problems';
import type { Local } from '../names/locals';
import { assumptionsOf, ContextRecording, schemeOf, type Assumption, type Context, type Scheme } from './contexts';

export type Equation = readonly [left: Type, right: Type];

/** One pair that unification looked at. */
export interface Comparison {
  /** As the unifier took them from its stack, and with the links at their roots followed. */
  readonly taken: Equation;
  readonly sides: Equation;
  assigned?: Equation;
}

export interface Unification {
  readonly kind: 'unify';
  readonly sides: Equation;
  readonly site: Span;
  readonly comparisons: Comparison[];
  conflict?: Conflict;
}

type Happening =
  | Unification
  | { readonly kind: 'enter'; readonly node: Expr | Binding; readonly expected: Type | undefined }
  | { readonly kind: 'leave'; readonly node: Expr | Binding; readonly type: Type }
  | { readonly kind: 'fresh'; readonly variable: Type }
  | { readonly kind: 'instantiate'; readonly name: Name; readonly scheme: Scheme; readonly instance: Type }
  | { readonly kind: 'assume' | 'generalise'; readonly assumptions: readonly Assumption[] }
  | { readonly kind: 'restrict'; readonly node: Expr; readonly variables: readonly Type[] }
  /** A round of Mycroft's iteration starts from these guesses. The last one ends with them. */
  | { readonly kind: 'round'; readonly number: number; readonly assumptions: readonly Assumption[] }
  | { readonly kind: 'fixed-point'; readonly assumptions: readonly Assumption[] }
  /** Any error but a failed unification. */
  | { readonly kind: 'problem'; readonly problem: Problem };

export type Event = Happening & { readonly context: Context };

const mostEvents = 200_000;
/** A run cannot pause. With huge types, few events can stand for much work. */
const mostEffort = 2_000_000;

export class Log extends ContextRecording implements Observer {
  readonly events: Event[] = [];
  private unification: Unification | undefined;
  private readonly iterating = new Set<readonly Local[]>();
  private size = 0;
  private readonly lastEffort = effort.steps + mostEffort;

  override enter(node: Expr | Binding, expected: Expectation | undefined): void {
    super.enter(node, expected);
    this.add({ kind: 'enter', node, expected: expected?.type });
  }

  override leave(node: Expr | Binding, type: Type): void {
    super.leave(node, type);
    this.add({ kind: 'leave', node, type });
  }

  override bound(locals: readonly Local[], span: Span | undefined): void {
    super.bound(locals, span);
    const last = this.events.at(-1);
    const isToldAlready = last?.kind === 'generalise' && last.assumptions[0]?.name === locals[0]?.name;
    if (span && locals.length > 0 && !isToldAlready) this.add({ kind: 'assume', assumptions: assumptionsOf(locals) });
  }

  override unbound(locals: readonly Local[]): void {
    if (this.iterating.delete(locals)) this.add({ kind: 'fixed-point', assumptions: assumptionsOf(locals, true) });
    super.unbound(locals);
  }

  override round(bindings: readonly Binding[], number: number, locals: readonly Local[]): void {
    super.round(bindings, number, locals);
    this.iterating.add(locals);
    this.add({ kind: 'round', number, assumptions: assumptionsOf(locals, true) });
  }

  override generalised(locals: readonly Local[]): void {
    super.generalised(locals);
    this.add({ kind: 'generalise', assumptions: assumptionsOf(locals) });
  }

  restricted(node: Expr, variables: readonly Type[]): void {
    this.add({ kind: 'restrict', node, variables });
  }

  fresh(variable: Type): void {
    this.add({ kind: 'fresh', variable });
  }

  instantiated(name: Name, type: Type, instance: Type): void {
    const meaning = this.meanings.get(name);
    const isForeign = meaning?.kind !== 'local' || meaning.local.recursiveUses !== undefined;
    this.add({ kind: 'instantiate', name, scheme: schemeOf(type, isForeign), instance });
  }

  unifying(expected: Type, found: Type, site: Span): void {
    this.unification = { kind: 'unify', sides: [expected, found], site, comparisons: [] };
  }

  comparing(expected: Type, found: Type): void {
    this.grow();
    this.unification?.comparisons.push({ taken: [expected, found], sides: [resolve(expected), resolve(found)] });
  }

  assigned(variable: Type, value: Type): void {
    const comparison = this.unification?.comparisons.at(-1);
    if (comparison) comparison.assigned = [variable, value];
  }

  unified(conflict: Conflict | undefined): void {
    this.add({ ...this.unification!, conflict });
    this.unification = undefined;
  }

  reported(problem: Problem): void {
    if (isFailure(problem) && problem.kind !== 'clash') this.add({ kind: 'problem', problem });
  }

  private add(happening: Happening): void {
    this.grow();
    this.events.push({ ...happening, context: this.context });
  }

  private grow(): void {
    if (effort.steps > this.lastEffort) throw new TooLarge('The types here are too large to record each step.');
    if (++this.size <= mostEvents) return;
    throw new TooLarge(`This takes more than ${withCommas(mostEvents)} steps, which is too many to record.`);
  }
}
