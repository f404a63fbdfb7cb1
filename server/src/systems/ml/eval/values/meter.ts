import type { Work } from '../../../../core/work';
import type { Answer } from './code';
import type { Value } from './value';

/** The part of the machine that primitives charge their work to. */
export interface Meter {
  readonly isGuarded: boolean;
  /** The steps left before the next pause. */
  readonly fuel: number;
  /** For work that takes as long as so many calls. */
  charge(steps: number): void;
  /** For work that takes as long as copying so many bytes. */
  touch(bytes: number): void;
  /** Stops the run if one value may not take so many bytes. */
  ensureRoom(bytes: number): void;
  /** To be called before the memory is taken. */
  allocate(bytes: number): void;
  /** For work that may take long. If the fuel runs out there is no answer yet, and the work goes on later. */
  gradually(work: Work<Value>): Answer;
}
