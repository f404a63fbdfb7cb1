/** Recursion on the heap, for chains that are deeper than JavaScript's stack. */
import type { Work } from '../../../../core/work';

export type Deep<Result> = Generator<Deep<unknown>, Result, unknown>;

/** Runs `inner` from the bottom of JavaScript's stack. Every cycle of calls must pass through this. */
export function* descend<Result>(inner: Deep<Result>): Deep<Result> {
  return (yield inner) as Result;
}

export function* runDeep<Result>(root: Deep<Result>): Work<Result> {
  const waiting: Deep<unknown>[] = [root];
  let result: unknown;
  for (let turn = 1; waiting.length > 0; turn++) {
    const step = waiting[waiting.length - 1].next(result);
    if (step.done) waiting.pop();
    else waiting.push(step.value);
    result = step.value;
    if (turn % 2000 === 0) yield;
  }
  return result as Result;
}
