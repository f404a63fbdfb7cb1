/** Algorithm W and its top-down twin, step by step. They differ only in the direction in which the engine ran. */
import type { Step, StepsView } from '../../../core/reasoning';
import type { Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import type { Binding, Expr } from '../../../language/syntax/tree';
import { children } from '../../../language/syntax/walk';
import type { Type } from '../../../language/types/type';
import type { Context } from './contexts';
import type { Event, Unification } from './log';
import { Replay } from './replay';
import type { Run } from './run';
import { actionOf, Steps } from './steps';
import { isBinding } from './subject';
import { ruleOf } from './wording';

const mostListed = 12;

const isGroup = (node: Span): boolean => 'kind' in node && node.kind === 'group';

const isLeaf = (node: Expr | Binding): boolean => !isBinding(node) && children(node).length === 0;

const listed = (texts: readonly string[]): string =>
  texts.slice(0, mostListed).join(', ') + (texts.length > mostListed ? ', …' : '');

class Narrator {
  readonly steps: Steps;
  private readonly replay: Replay;
  private readonly isTopDown: boolean;
  /** The terms that are being inferred, each inside the one before. */
  private readonly open: (Expr | Binding)[] = [];
  /** A term without parts whose one step is still to come. */
  private leaf: Expr | Binding | undefined;
  /** Variables that were made since the last step. */
  private fresh: Type[] = [];
  private context: Context;
  /** Then the `let` that comes next may have nothing left to generalise. */
  private wasRestricted = false;

  constructor(private readonly run: Run) {
    this.replay = new Replay(run);
    this.steps = new Steps(run, this.replay);
    this.isTopDown = run.checker.policy.direction === 'top-down';
  }

  tell(event: Event): void {
    const { replay } = this;
    const isAbout = event.kind === 'assume' || event.kind === 'instantiate' || event.kind === 'fresh';
    if (!isAbout) this.tellFresh();
    this.context = event.context;
    switch (event.kind) {
      case 'fresh':
        return void this.fresh.push(event.variable);
      case 'enter':
        return this.enter(event.node, event.expected);
      case 'leave':
        return this.leave(event.node, event.type);
      case 'unify':
        return this.unify(event);
      case 'instantiate': {
        const { scheme, instance } = event;
        const { leaf } = this;
        if (!leaf || (this.fresh.length === 0 && scheme.quantified.length === 0)) return;
        [this.leaf, this.fresh] = [undefined, []];
        const text = (): string => `${this.term(leaf)} : ${replay.showScheme(scheme)}  ⇒  ${replay.show(instance)}`;
        return this.add('instantiate', leaf, text);
      }
      case 'assume':
      case 'generalise':
      case 'round':
      case 'fixed-point': {
        const { assumptions } = event;
        const isJustMade = this.fresh.length === 1 && assumptions[0]?.type === this.fresh[0];
        if (isJustMade) this.fresh = [];
        this.tellFresh();
        const rule = isJustMade
          ? 'fresh'
          : this.wasRestricted && assumptions.every(({ quantified }) => quantified.length === 0)
            ? 'assume'
            : actionOf(event);
        this.wasRestricted = false;
        const text = (): string =>
          listed(assumptions.slice(0, mostListed + 1).map((one) => replay.showAssumption(one)));
        return void (assumptions.length > 0 && this.add(rule, assumptions[0].name, text));
      }
      case 'restrict':
        this.wasRestricted = true;
        return this.add('value restriction', event.node, () => replay.showRestriction(event));
      case 'problem':
        return this.steps.fail({ rule: 'fail', ...this.surroundings(), ...replay.failureOf(event.problem) });
    }
  }

  private enter(node: Expr | Binding, expected: Type | undefined): void {
    if (isGroup(node)) return;
    if (isLeaf(node)) return void (this.leaf = node);
    const wanted = (): string => (this.isTopDown && expected ? `  must be  ${this.replay.show(expected)}` : '');
    this.add(ruleOf(node, this.run.subject.analysis.recording), node, () => this.term(node) + wanted());
    this.open.push(node);
  }

  private leave(node: Expr | Binding, type: Type): void {
    if (isLeaf(node)) return this.tellLeaf(type);
    if (isGroup(node)) return;
    this.open.pop();
    // Top-down, nothing comes back up but the substitution.
    if (!this.isTopDown || this.open.length === 0) this.add('result', node, () => this.typing(node, type));
  }

  private unify({ sides, site, comparisons, conflict }: Unification): void {
    const { replay, steps } = this;
    if (site === this.leaf) this.tellLeaf(sides[1]);
    const equation = steps.isFull && !conflict ? '' : replay.showEquation(sides);
    for (const comparison of comparisons) replay.apply(comparison);
    if (conflict) {
      const failure = replay.whyNot(conflict, comparisons[comparisons.length - 1]);
      return steps.fail({ rule: 'unify', text: equation, source: site, failure, ...this.surroundings() }, sides);
    }
    // The engine also holds a compound term against a type that it has already passed down to the parts.
    const isRepeat = isGroup(site) || (this.isTopDown && site === this.open.at(-1));
    if (!isRepeat || comparisons.some(({ assigned }) => assigned)) this.add('unify', site, () => equation);
  }

  private tellLeaf(type: Type): void {
    const { leaf } = this;
    this.leaf = undefined;
    if (leaf) this.add(ruleOf(leaf, this.run.subject.analysis.recording), leaf, () => this.typing(leaf, type));
  }

  private tellFresh(): void {
    const { fresh } = this;
    this.fresh = [];
    const text = (): string => listed(fresh.slice(0, mostListed + 1).map((variable) => this.replay.show(variable)));
    if (fresh.length > 0) this.add('fresh', this.leaf ?? this.open.at(-1), text);
  }

  private add(rule: string, source: Span | undefined, text: () => string): void {
    this.steps.add(() => ({ rule, text: text(), source, ...this.surroundings() }));
  }

  private surroundings(): Pick<Step, 'depth' | 'state'> {
    const { replay } = this;
    const state = [
      {
        label: 'Context',
        lines: this.run.subject.write.context(this.context, (assumption) => replay.showScheme(assumption)),
      },
      { label: 'Substitution', lines: replay.substitution() },
    ];
    return { depth: this.open.length, state };
  }

  private term(node: Expr | Binding): string {
    return this.run.subject.write.term(node);
  }

  private typing(node: Expr | Binding, type: Type): string {
    return `${this.term(node)} : ${this.replay.show(type)}`;
  }
}

export function* algorithmView(run: Run, id: string, title: string): Work<StepsView> {
  const narrator = new Narrator(run);
  for (const [index, event] of run.events.entries()) {
    narrator.tell(event);
    if (narrator.steps.failure) break;
    if (!narrator.steps.isFull || index % 1024 === 0) yield;
  }
  return narrator.steps.view(id, title);
}
