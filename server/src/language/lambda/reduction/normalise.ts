import { withCommas } from '../../../core/limits';
import { plural } from '../../../core/text';
import type { Work } from '../../../core/work';
import type { Term } from '../terms/term';
import { Machine, type Ending, type Limits } from './machine';
import { normalOrder } from './strategies';

export const reductionLimits: Limits = { steps: 1_000_000, size: 500_000, work: 20_000_000 };

export interface Reduction {
  readonly ending: Ending;
  readonly steps: number;
  readonly normalForm?: Term;
  /** It ended in a branch of a test that it could not decide. */
  readonly isInBranch: boolean;
}

/** Normal order finds the normal form whenever there is one. May throw `Refusal`. */
export function* normalise(term: Term, limits = reductionLimits): Work<Reduction> {
  const machine = new Machine(term, normalOrder, limits);
  const ending = yield* machine.run();
  const { steps, isInBranch } = machine;
  return { ending, steps, isInBranch, normalForm: ending.kind === 'finished' ? machine.whole() : undefined };
}

export const stepCount = (steps: number): string => plural(steps, 'step').replace(/^\d+/, withCommas(steps));

export function whyStopped(limit: keyof Limits, limits: Limits): string {
  if (limit === 'steps') return `The limit is ${stepCount(limits.steps)}.`;
  if (limit === 'size') return `The term grew past the limit of ${withCommas(limits.size)} nodes.`;
  return `The steps visited more than the limit of ${withCommas(limits.work)} nodes.`;
}
