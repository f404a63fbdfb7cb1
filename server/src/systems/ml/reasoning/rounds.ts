/** Mycroft's iteration, a line for each round: what it assumed, and what came out. */
import type { StepsView } from '../../../core/reasoning';
import type { Work } from '../../../core/work';
import type { Assumption } from './contexts';
import { Replay } from './replay';
import type { Run } from './run';
import { Steps } from './steps';

interface Round {
  readonly number: number;
  readonly assumed: readonly string[];
}

/** None if the subject has no `let rec` that iterates. */
export function* roundsView(run: Run): Work<StepsView | undefined> {
  if (!run.events.some(({ kind }) => kind === 'round')) return undefined;
  const replay = new Replay(run);
  const steps = new Steps(run, replay);
  /** An inner `let rec` iterates anew in each round of the outer one. */
  const open: Round[] = [];
  const show = (assumptions: readonly Assumption[]): string[] =>
    steps.isFull ? [] : assumptions.slice(0, 20).map((assumption) => replay.showAssumption(assumption));

  function tell(rule: string, assumptions: readonly Assumption[], round?: Round): void {
    const lines = show(assumptions);
    const state = [
      { label: 'Assumed', lines: round?.assumed ?? lines },
      { label: 'Inferred', lines: round ? lines : [] },
    ];
    steps.add(() => ({ rule, text: lines.join('\n'), source: assumptions[0].name, depth: open.length, state }));
  }

  for (const [index, event] of run.events.entries()) {
    const last = open.at(-1);
    const failing = { rule: last ? `round ${last.number}` : 'fail', depth: Math.max(open.length - 1, 0) };
    const state = [{ label: 'Assumed', lines: last?.assumed ?? [] }];
    if (event.kind === 'round' || event.kind === 'fixed-point') {
      const ended = event.kind === 'round' && event.number === 1 ? undefined : open.pop();
      tell(ended ? `round ${ended.number}` : 'start', event.assumptions, ended);
      if (event.kind === 'round') open.push({ number: event.number, assumed: show(event.assumptions) });
      else tell('fixed point', event.assumptions, ended);
    } else if (event.kind === 'unify') {
      const text = event.conflict && replay.showEquation(event.sides);
      for (const comparison of event.comparisons) replay.apply(comparison);
      const failure = event.conflict && replay.whyNot(event.conflict, event.comparisons.at(-1)!);
      if (failure) steps.fail({ ...failing, text, source: event.site, state, failure });
    } else if (event.kind === 'problem') {
      steps.fail({ ...failing, state, ...replay.failureOf(event.problem) });
    }
    if (steps.failure) break;
    if (event.kind === 'round' || index % 1024 === 0) yield;
  }
  return steps.view('rounds', 'Rounds');
}
