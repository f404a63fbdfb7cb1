/**
 * Inference as equations that are first generated and then solved. They are those that Algorithm W meets, before any
 * substitution. A `let` can only generalise a solved type, so the equations so far are solved when one does.
 */
import type { Step, StepsView } from '../../../core/reasoning';
import type { Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Binding, Expr } from '../../../language/syntax/tree';
import type { Conflict } from '../../../language/types/unify';
import type { Comparison, Equation, Event, Unification } from './log';
import { Replay } from './replay';
import type { Run } from './run';
import { actionOf, Steps } from './steps';

const mostEquationsShown = 20;

const failingRules: Record<Conflict['kind'], string> = {
  mismatch: 'clash',
  infinite: 'occurs check',
  escape: 'escape',
  polymorphic: 'clash',
};

/** The rule that the unifier applied to two types that are not variables, and the equations that took their place. */
function replacement({ sides: [a, b] }: Comparison, next: Comparison | undefined): [string, Equation[]] {
  if (a === b || !next) return ['delete', []];
  if (a.declaration?.manifest || b.declaration?.manifest) return ['unfold', [next.taken]];
  if (a.kind === 'forall') return ['open', [next.taken]];
  const goesInside = next.taken[0] === a.parts[0] && next.taken[1] === b.parts[0];
  return goesInside ? ['decompose', a.parts.map((part, index) => [part, b.parts[index]])] : ['delete', []];
}

class Solver {
  readonly steps: Steps;
  private readonly replay: Replay;
  private readonly open: (Expr | Binding)[] = [];
  /** The equations that have been generated; those from `next` on are still to be solved. */
  private generated: Unification[] = [];
  private next = 0;
  /** What is left of the equation that is being solved. The last comes first. */
  private parts: Equation[] = [];

  constructor(private readonly run: Run) {
    this.replay = new Replay(run);
    this.steps = new Steps(run, this.replay);
  }

  *generate(event: Event): Work<void> {
    const { replay, open } = this;
    const { write } = this.run.subject;
    switch (event.kind) {
      case 'enter':
        return void open.push(event.node);
      case 'leave':
        open.pop();
        if (open.length > 0) return;
        return this.add('type', event.node, () => `${write.term(event.node)} : ${replay.show(event.type)}`);
      case 'unify': {
        if (event.sides[0] === event.sides[1]) return;
        const from = (): string => (open.length > 0 ? `   from  ${write.source(event.site)}` : '');
        this.generated.push(event);
        return this.add('equation', event.site, () => replay.showEquation(event.sides) + from());
      }
      case 'instantiate':
        if (event.scheme.quantified.length === 0) return;
        return this.add(
          'instantiate',
          event.name,
          () => `${write.term(open[open.length - 1])} : ${replay.show(event.instance)}`,
        );
      case 'assume':
      case 'generalise':
      case 'round':
      case 'fixed-point': {
        const isPolymorphic = event.assumptions.some(({ quantified }) => quantified.length > 0);
        if (isPolymorphic || event.kind === 'round' || event.kind === 'fixed-point') yield* this.solve();
        if (this.steps.failure || (event.kind === 'generalise' && !isPolymorphic && open.length === 0)) return;
        const rule = event.kind === 'generalise' && !isPolymorphic ? 'assume' : actionOf(event);
        for (const assumption of event.assumptions)
          this.add(rule, assumption.name, () => replay.showAssumption(assumption));
        return;
      }
      case 'restrict':
        yield* this.solve();
        if (!this.steps.failure) this.add('value restriction', event.node, () => replay.showRestriction(event));
        return;
      case 'fresh':
        return;
      case 'problem':
        yield* this.solve();
        if (!this.steps.failure)
          this.steps.fail({ rule: 'fail', state: this.state(), ...replay.failureOf(event.problem) });
    }
  }

  *solve(): Work<void> {
    while (this.next < this.generated.length && !this.steps.failure) {
      const { sides, site, comparisons, conflict } = this.generated[this.next++];
      this.parts = [sides];
      for (const [index, comparison] of comparisons.entries()) {
        const following = comparisons.at(index + 1);
        if (conflict && !following) return this.fail(conflict, comparison, site);
        this.take(comparison, following, site);
        if (!this.steps.isFull || index % 256 === 255) yield;
      }
    }
    [this.generated, this.next, this.parts] = [[], 0, []];
  }

  /** Applies one rule to the first equation. */
  private take(comparison: Comparison, following: Comparison | undefined, site: Span): void {
    const { replay, parts } = this;
    const assignment = replay.assignmentOf(comparison);
    const written = (equation: Equation): string => (this.steps.isFull ? '' : replay.showEquation(equation));
    parts.pop();
    if (assignment && replay.now(assignment[0]) !== replay.now(comparison.sides[0])) {
      parts.push(assignment);
      this.add('swap', site, () => written(comparison.sides), 1);
      parts.pop();
    }
    const text = written(assignment ?? comparison.sides);
    const [rule, smaller] = assignment ? ['eliminate', []] : replacement(comparison, following);
    replay.apply(comparison);
    for (const equation of smaller.toReversed()) parts.push(equation);
    this.add(rule, site, () => text, 1);
  }

  private fail(conflict: Conflict, comparison: Comparison, source: Span): void {
    const [text, failure] = [this.replay.showEquation(comparison.sides), this.replay.whyNot(conflict, comparison)];
    this.steps.fail(
      { rule: failingRules[conflict.kind], text, source, failure, depth: 1, state: this.state() },
      comparison.sides,
    );
  }

  private add(rule: string, source: Span, text: () => string, depth = 0): void {
    this.steps.add(() => ({ rule, text: text(), source, depth, state: this.state() }));
  }

  private state(): Step['state'] {
    const waiting = this.generated.slice(this.next, this.next + mostEquationsShown + 1).map(({ sides }) => sides);
    const left = [...this.parts.slice(-mostEquationsShown - 1).reverse(), ...waiting];
    const lines = left.slice(0, mostEquationsShown).map((equation) => this.replay.showEquation(equation));
    return [
      { label: 'Equations to solve', lines: left.length > mostEquationsShown ? [...lines, '…'] : lines },
      { label: 'Substitution', lines: this.replay.substitution() },
    ];
  }
}

export function* equationsView(run: Run, id: string, title: string): Work<StepsView> {
  const solver = new Solver(run);
  for (const [index, event] of run.events.entries()) {
    yield* solver.generate(event);
    if (solver.steps.failure) break;
    if (!solver.steps.isFull || index % 1024 === 0) yield;
  }
  yield* solver.solve();
  return solver.steps.view(id, title);
}
