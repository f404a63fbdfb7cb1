/** What a run may use. docs/running.md lists them for users. */
import { onDemand } from '../../../../core/on-demand';

export interface Budgets {
  /** A step is a call, a turn of a loop, a few dozen operations, or a primitive's work on a few hundred bytes. */
  readonly steps: number;
  /** Of live values. */
  readonly bytes: number;
  /** A waiting call takes two, and one for each value that it still needs. */
  readonly stackSlots: number;
}

/** For a query, and for each item that it needs. */
export const queryBudgets: Budgets = { steps: 20_000_000, bytes: 256_000_000, stackSlots: 4_000_000 };

/** A browser does not tell. */
const heap = onDemand(
  () => globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics() ?? { heap_size_limit: Infinity },
);

/** For a program that the user has started, and can stop. It may share a small heap with an editor's other work. */
export const sessionBudgets: Budgets = {
  steps: Infinity,
  get bytes() {
    return Math.min(768_000_000, heap().heap_size_limit / 3);
  },
  stackSlots: 16_000_000,
};
