/** Collects the steps of a view up to the first failure, and says how the run ended. */
import type { Step, StepsView } from '../../../core/reasoning';
import { spanOf } from '../../../core/span';
import { shorten } from '../../../core/text';
import { isFailure } from '../infer/state/problems';
import { boundNames } from '../../../language/syntax/walk';
import { freeContext } from './contexts';
import type { Event } from './log';
import type { Replay } from './replay';
import { notesFor } from './rule-notes';
import type { Run } from './run';
import { isBinding } from './subject';
import { inBackticks } from './wording';

const mostSteps = 400;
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
  const free = write.context(freeContext(checker.environment.assumptions), (one) => replay.showScheme(one));
  const typing = `${write.term(term)} : ${left?.kind === 'leave' ? replay.show(left.type) : '?'}`;
  return free.length > 0 ? `${free.join(', ')} ⊢ ${typing}` : typing;
}

export class Steps {
  failure: string | undefined;
  private readonly steps: Step[] = [];
  private skipped = 0;

  constructor(
    private readonly run: Run,
    private readonly replay: Replay,
  ) {}

  /** Past the limit, only a failure is still shown. */
  get isFull(): boolean {
    return this.steps.length >= mostSteps;
  }

  add(make: () => Step): void {
    if (this.isFull) this.skipped++;
    else this.push(make());
  }

  fail(step: Omit<Step, 'text'> & { readonly text?: string }): void {
    const { write } = this.run.subject;
    this.failure = step.failure;
    this.push({ ...step, text: step.text ?? (step.source ? write.source(step.source) : '') });
  }

  view(id: string, title: string): StepsView {
    const cut = `\nThe ${this.skipped} steps after the first ${mostSteps} are left out. Select a part to see its steps.`;
    const outcome = this.outcome() + (this.skipped > 0 ? cut : '');
    return { kind: 'steps', id, title, steps: this.steps, outcome, rules: notesFor(this.steps) };
  }

  private push(step: Step): void {
    this.steps.push({ ...step, source: step.source && spanOf(step.source) });
  }

  private outcome(): string {
    const { node, analysis, write } = this.run.subject;
    const isAccepted = !analysis.inference.checker.problems.some(isFailure);
    if (this.failure && isAccepted) {
      const why = 'it uses the expected type to choose among constructors, fields and formats, and this way differs';
      return `${this.failure}\nWeft itself finds a type: ${why}.`;
    }
    const site = this.steps.at(-1)?.source;
    if (this.failure) return `It fails at ${inBackticks(write.source(site ?? node))}. ${this.failure}`;
    const result = resultOf(this.run, this.replay);
    if (isBinding(node) || node.kind !== 'query') return `So ${inBackticks(result)}.`;
    return result ? `The most general unifier is ${inBackticks(result)}.` : 'The sides are equal already.';
  }
}
