/** Collects the steps of a view up to the first failure, and says how the run ended. */
import type { Step, StepsView } from '../../../core/reasoning';
import { encloses, spanOf, type Span } from '../../../core/span';
import { shorten } from '../../../core/text';
import { longestView } from '../../../language/derivation/cut';
import { isFailure } from '../infer/state/problems';
import { boundNames } from '../../../language/syntax/walk';
import type { Type } from '../../../language/types/type';
import { nodesOf } from '../../../language/types/walk';
import { freeContext } from './contexts';
import type { Event } from './log';
import type { Replay } from './replay';
import { notesFor } from './rule-notes';
import type { Run } from './run';
import { errorOf, hasGivenContext, isBinding, isUndecided, type Subject } from './subject';
import { inBackticks } from './wording';

const mostSteps = 400;
const mostErrorsPlaced = 200;
const longestResult = 2000;

export const actionOf = (event: Event): string =>
  event.kind === 'round' ? `round ${event.number}` : event.kind.replace('-', ' ');

/** What the run gives its subject, under the substitution so far. */
function resultOf({ subject, events, checker }: Run, replay: Replay): string {
  const { node, write } = subject;
  if (isBinding(node)) {
    const names = new Set(boundNames(node.pattern));
    const last = events.findLast((event) => event.kind === 'generalise');
    const own = last?.kind === 'generalise' ? last.assumptions.filter(({ name }) => names.has(name)) : [];
    if (own.length > 0)
      return shorten(
        own
          .slice(0, 50)
          .map((one) => replay.showAssumption(one))
          .join(', '),
        longestResult,
      );
  } else if (node.kind === 'query') {
    return shorten(replay.substitution().join(', '), longestResult);
  }
  const term = isBinding(node) && node.parameters.length === 0 ? node.body : node;
  const left = events.findLast((event) => event.kind === 'leave' && event.node === term);
  const typing = `${write.term(term)} : ${left?.kind === 'leave' ? replay.show(left.type) : '?'}`;
  const context = hasGivenContext(subject) ? left?.context : freeContext(checker.environment.assumptions);
  const free = write.context(context, (one) => replay.showScheme(one));
  return free.length > 0 ? `${free.join(', ')} ⊢ ${typing}` : typing;
}

/** A view that cannot be faithful says why, and claims nothing about the term. */
export function refusal(id: string, title: string, why: string, source: Span): StepsView {
  const steps = [{ rule: 'stopped', text: '…', source: spanOf(source) }];
  return { kind: 'steps', id, title, steps, outcome: why, rules: notesFor(steps) };
}

/** Whether the everyday run finds an error in the part of the item that the steps go through. */
export function hasError(subject: Subject): boolean {
  const { node, analysis } = subject;
  const failures = analysis.inference.checker.problems.filter(isFailure);
  const isWhole = isBinding(node) || node.kind === 'query' || failures.length > mostErrorsPlaced;
  return failures.some((problem) => isWhole || encloses(node, errorOf(problem, subject)));
}

/** What the everyday run has that a textbook's algorithm lacks, going by the types at which that got stuck. */
function limitationAt(sides: readonly Type[]): string {
  const parts = nodesOf(sides);
  if (parts.some(({ kind }) => kind === 'forall'))
    return 'This algorithm has no rule for a polymorphic parameter, since a type variable cannot stand for a scheme. Weft itself finds a type: it looks at the function before its argument.';
  if (parts.some(({ label }) => label !== undefined))
    return 'This algorithm has no rule for labels, since it guesses the order of the parameters from the call. Weft itself finds a type: it looks at the function before its arguments.';
  return 'Weft itself finds a type: there, the type that is known at a place chooses among constructors, fields and formats, and this algorithm does not know it in time.';
}

export class Steps {
  failure: string | undefined;
  private readonly steps: Step[] = [];
  private skipped = 0;
  private room = longestView;
  /** Set if the run has stopped where the everyday run goes on. */
  private limitation: string | undefined;

  constructor(
    private readonly run: Run,
    private readonly replay: Replay,
  ) {
    run.subject.write.startView();
  }

  /** Past the limit, only a failure is still shown. */
  get isFull(): boolean {
    return this.steps.length >= mostSteps || this.room < 0 || this.run.subject.write.hasSpentView;
  }

  add(make: () => Step): void {
    if (this.isFull) this.skipped++;
    else this.push(make());
  }

  /** `sides` are the types that could not be made equal. */
  fail(step: Omit<Step, 'text'> & { readonly text?: string }, sides: readonly Type[] = []): void {
    const { subject } = this.run;
    const text = step.text ?? (step.source ? subject.write.source(step.source) : '');
    this.failure = step.failure;
    if (hasError(subject)) return this.push({ ...step, text });
    this.limitation = limitationAt(sides);
    this.push({ ...step, text, rule: 'stopped', failure: undefined });
  }

  view(id: string, title: string): StepsView {
    const cut = `\nThe ${this.skipped} steps after the first ${this.steps.length - Number(this.failure !== undefined)} are left out. Select a part to see its steps.`;
    const outcome = this.outcome() + (this.skipped > 0 ? cut : '');
    return { kind: 'steps', id, title, steps: this.steps, outcome, rules: notesFor(this.steps) };
  }

  private push(step: Step): void {
    this.steps.push({ ...step, source: step.source && spanOf(step.source) });
    for (const { lines } of [{ lines: [step.text] }, ...(step.state ?? [])])
      for (const line of lines) this.room -= line.length;
    this.run.subject.write.startStep();
  }

  private outcome(): string {
    const { node, write } = this.run.subject;
    const site = this.steps.at(-1)?.source;
    if (this.limitation) return `It stops at ${inBackticks(write.source(site ?? node))}. ${this.limitation}`;
    if (this.failure)
      return `It ${isUndecided(this.run.subject) ? 'stops' : 'fails'} at ${inBackticks(write.source(site ?? node))}. ${this.failure}`;
    write.startStep();
    const result = resultOf(this.run, this.replay);
    if (isBinding(node) || node.kind !== 'query') return `So ${inBackticks(result)}.`;
    return result ? `The most general unifier is ${inBackticks(result)}.` : 'The sides are equal already.';
  }
}
