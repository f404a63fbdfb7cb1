import { LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import { giveWay, type Work } from '../core/work';
import type { Host } from './host';

/** Milliseconds of work between turns of the event loop. Reading one message takes several turns. */
export const slice = 4;

/** Enough for a request to be read, handled and answered. */
const turnsBetweenSlices = 12;

/** Runs one task at a time, with idle turns before each. A request then waits for one slice, and not for one at each turn. */
export function paced(nextTurn: Host['defer']): Host['defer'] {
  const tasks: (() => void)[] = [];
  const runAfter = (turns: number): void => {
    if (turns > 0) return nextTurn(() => runAfter(turns - 1));
    const task = tasks.shift()!;
    if (tasks.length > 0) runAfter(turnsBetweenSlices);
    task();
  };
  return (task) => {
    if (tasks.push(task) === 1) runAfter(turnsBetweenSlices);
  };
}

export function ensureNotCancelled(token: CancellationToken, isAbandoned = false): void {
  if (token.isCancellationRequested || isAbandoned)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

/** Lets other messages in between slices of the work. After each pause, `resume` may throw to end it. */
export async function inSlices<Result>(work: Work<Result>, host: Host, resume: () => void): Promise<Result> {
  for (;;) {
    const deadline = performance.now() + slice;
    let step = work.next();
    while (!step.done && !step.value && performance.now() < deadline) step = work.next();
    if (step.done) return step.value;
    await (step.value && step.value !== giveWay ? step.value : new Promise<void>((resolve) => host.defer(resolve)));
    resume();
  }
}
