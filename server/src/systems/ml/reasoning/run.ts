/** Runs the engine on the item in one direction, and finds the part of its log that is about the subject. */
import { inferPhrase } from '../analysis/inference';
import type { Checker } from '../infer/state/checker';
import type { Policy } from '../infer/state/policy';
import type { MlScope } from '../names/exports';
import { RunLetters } from './letters';
import { Log, type Event } from './log';
import { isBinding, type Subject } from './subject';

export interface Run {
  readonly subject: Subject;
  readonly checker: Checker;
  readonly letters: RunLetters;
  /** What happened before the engine came to the subject. */
  readonly before: readonly Event[];
  readonly events: readonly Event[];
}

export function record(subject: Subject, scope: MlScope, direction: Policy['direction']): Run {
  const { node, analysis } = subject;
  const { options, policy } = analysis.inference.checker;
  const log = new Log();
  const { checker } = inferPhrase(analysis.item.syntax.phrase, scope, {
    ...options,
    policy: { ...policy, direction },
    observer: log,
    patient: true,
    quiet: true,
  });
  const letters = new RunLetters(log, checker, subject);
  const { events } = log;
  if (isBinding(node) || node.kind === 'query') return { subject, checker, letters, before: [], events };

  // Mycroft's iteration comes to a term once in each round, and the last counts.
  const lastTime = (kind: 'enter' | 'leave'): number =>
    events.findLastIndex((event) => event.kind === kind && event.node === node);
  let start = Math.max(lastTime('enter'), 0);
  while (events[start - 1]?.kind === 'fresh' && direction === 'top-down') start--;
  return {
    subject,
    checker,
    letters,
    before: events.slice(0, start),
    events: events.slice(start, lastTime('leave') + 1),
  };
}
