import type { Work } from '../../../../core/work';
import { Comparison, type Meter } from '../values/comparison';
import { raised, Raised } from '../values/exceptions';
import { unit, type Block, type Closure, type Value } from '../values/value';
import { liveBytes } from './census';
import { constant, Instruction } from './instruction';
import { interpret, Op, self } from './interpreter';

export interface Budgets {
  /** A step is a call, a turn of a loop, or a primitive's work on a few hundred bytes. */
  readonly steps: number;
  /** Of live values. */
  readonly bytes: number;
  /** A waiting call takes two, and one for each of its arguments and local names. */
  readonly stackSlots: number;
}

/** The ways in which a run ends that no handler can catch. */
export type Stop =
  | { readonly kind: 'steps' | 'memory' }
  | { readonly kind: 'hole'; readonly line: number }
  | { readonly kind: 'exit'; readonly status: number };

export type Outcome =
  { readonly kind: 'value'; readonly value: Value } | { readonly kind: 'exception'; readonly exception: Block } | Stop;

export class Stopped {
  constructor(readonly stop: Stop) {}
}

/** About a millisecond. */
const stepsPerSlice = 20_000;
const bytesPerStep = 256;
const firstStackSize = 256;

/** Runs closures in slices, within budgets that all its runs share. */
export class Machine implements Meter {
  pc = new Instruction(Op.Finish);
  fp = 0;
  stack: Value[] = [];
  /** For each `try` that is running: its `PushHandler` and its frame. */
  readonly handlers: (Instruction | number)[] = [];
  readonly comparison = new Comparison(this);
  /** Values that outlive a run. */
  readonly roots: Value[] = [];
  fuel = 0;
  /** Bytes since the last census. */
  allocated = 0;
  /** Where in the stack the last primitive before a pause put its result. */
  resultAt = 0;
  private unfinished: Work<Value> | undefined;
  private liveAtCensus = 0;
  private granted = 0;

  constructor(public budgets: Budgets) {}

  get steps(): number {
    return this.granted - this.fuel;
  }

  /** It may be abandoned at any yield. */
  *run(callee: Closure, args: readonly Value[]): Work<Outcome> {
    this.start(callee, args);
    for (;;) {
      const outcome = this.slice();
      if (outcome) return outcome;
      if (this.steps >= this.budgets.steps) return { kind: 'steps' };
      if (yield* this.isOutOfMemory()) return { kind: 'memory' };
      yield;
      const grant = Math.min(stepsPerSlice, this.budgets.steps - this.steps);
      this.granted = this.steps + grant;
      this.fuel = grant;
    }
  }

  /** Charges for work on so many bytes. */
  touch(bytes: number): void {
    this.fuel -= Math.floor(bytes / bytesPerStep);
  }

  /** To be called before the memory is taken. */
  allocate(bytes: number): void {
    if (bytes > this.budgets.bytes / 2) throw new Stopped({ kind: 'memory' });
    this.allocated += bytes;
    this.touch(bytes);
  }

  /** For a primitive that may take long, which must return this result. If the fuel runs out, the work goes on later. */
  gradually(work: Work<Value>): Value {
    this.unfinished = undefined;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (this.fuel > 0);
    this.unfinished = work;
    return unit;
  }

  growStack(needed: number): Value[] {
    if (needed >= this.budgets.stackSlots) throw raised('Stack_overflow');
    const old = this.stack;
    this.stack = newStack(Math.min(Math.max(4 * old.length, needed + 1), this.budgets.stackSlots));
    for (let index = 0; index < old.length; index++) this.stack[index] = old[index];
    return this.stack;
  }

  /** False if no `try` is running. */
  enterHandler(exception: Block): boolean {
    if (this.handlers.length === 0) return false;
    this.fp = this.handlers.pop() as number;
    const handler = this.handlers.pop() as Instruction;
    this.stack[this.fp + handler.target] = exception;
    this.pc = handler.otherwise;
    return true;
  }

  private start(callee: Closure, args: readonly Value[]): void {
    this.pc = new Instruction(Op.Call, 0, args.map(constant));
    this.pc.callee = constant(callee);
    this.pc.base = 3;
    this.pc.next = new Instruction(Op.Finish, 0, [0]);
    this.fp = 2;
    this.stack = newStack(firstStackSize);
    this.stack[this.fp + self] = callee;
    this.handlers.length = 0;
    this.unfinished = undefined;
    this.comparison.reset();
  }

  private slice(): Outcome | undefined {
    while (this.fuel > 0) {
      try {
        if (this.unfinished) {
          this.stack[this.resultAt] = this.gradually(this.unfinished);
          continue;
        }
        const value = interpret(this);
        if (value !== undefined) return { kind: 'value', value };
      } catch (thrown) {
        if (thrown instanceof Stopped) return thrown.stop;
        if (!(thrown instanceof Raised)) throw thrown;
        if (!this.enterHandler(thrown.exception)) return { kind: 'exception', exception: thrown.exception };
        // JavaScript takes as long to throw as the machine takes for this many calls.
        this.fuel -= 20;
      }
    }
    return undefined;
  }

  /** Counts the live values only when enough has been allocated that they may be too many. */
  private *isOutOfMemory(): Work<boolean> {
    const { bytes } = this.budgets;
    if (this.allocated < Math.max(bytes - this.liveAtCensus, bytes / 4)) return false;
    // What lies above the running frame is left over from calls that have returned.
    const frames = this.stack.slice(0, this.fp + (this.stack[this.fp + self] as Closure).code.frameSize);
    this.liveAtCensus = (yield* liveBytes(frames, this.roots)) + this.comparison.weight;
    this.allocated = 0;
    return this.liveAtCensus > bytes;
  }
}

/** Holding an object from the start keeps JavaScript from storing it as an array of numbers. */
function newStack(size: number): Value[] {
  const stack = new Array<unknown>(size);
  stack[0] = newStack;
  return stack as Value[];
}
