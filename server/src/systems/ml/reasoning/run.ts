/** Runs the engine on the item in one direction, and finds the part of its log that is about the subject. */
import { encloses, type Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import { definitionsIn } from '../../../language/lambda/subject';
import type { Binding, Phrase } from '../../../language/syntax/tree';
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

/** The events of the definition that the binding is in, which in a structure is one of several. */
function extentOf(binding: Binding, phrase: Phrase, events: readonly Event[]): [start: number, end: number] {
  const definitions = definitionsIn(phrase);
  const own = definitions.findIndex(({ bindings }) => bindings.includes(binding));
  const endOf = (definition: Span | undefined): number => {
    const last = events.findLastIndex(
      (event) => event.kind === 'leave' && definition && encloses(definition, event.node),
    );
    return last < 0 ? 0 : events.findIndex((event, index) => index > last && event.kind === 'generalise') + 1;
  };
  return phrase.kind === 'definition' ? [0, events.length] : [endOf(definitions[own - 1]), endOf(definitions[own])];
}

export function* record(subject: Subject, scope: MlScope, direction: Policy['direction']): Work<Run> {
  yield;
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
  const letters = yield* RunLetters.of(log, checker, subject);
  const { events } = log;
  const between = (start: number, end: number): Run => ({
    subject,
    checker,
    letters,
    before: events.slice(0, start),
    events: events.slice(start, end),
  });
  if (isBinding(node)) return between(...extentOf(node, analysis.item.syntax.phrase, events));
  if (node.kind === 'query') return between(0, events.length);

  // Mycroft's iteration comes to a term once in each round, and the last counts.
  const lastTime = (kind: 'enter' | 'leave'): number =>
    events.findLastIndex((event) => event.kind === kind && event.node === node);
  let start = Math.max(lastTime('enter'), 0);
  while (events[start - 1]?.kind === 'fresh' && direction === 'top-down') start--;
  return between(start, lastTime('leave') + 1);
}
