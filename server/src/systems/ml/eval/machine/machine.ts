/**
 * Runs compiled functions. They call each other on JavaScript's stack. When the fuel is spent or that stack grows deep, a
 * function answers `undefined`, and each caller in turn saves its registers and does the same. The machine then resumes
 * them one by one from the heap, as a trampoline. That one mechanism gives pauses, deep recursion and tail calls in
 * constant space. An exception unwinds in the same way, since JavaScript's own are slow.
 */
import type { Place } from '../../../../core/diagnostic';
import type { Work } from '../../../../core/work';
import { Comparison } from '../values/comparison';
import { raised, Raised } from '../values/exceptions';
import type { Meter } from '../values/meter';
import { brandedUnit, Stuck } from '../values/sorts';
import { unit, type Block, type Closure, type Int, type Value } from '../values/value';
import { buildAdapter } from './adapters';
import type { Budgets } from './budgets';
import { liveBytes } from './census';
import type { Answer, Code } from '../values/code';

/** The ways in which a run ends that no handler can catch. */
export type Stop =
  | { readonly kind: 'steps' | 'memory' }
  | { readonly kind: 'hole'; readonly line: number }
  | { readonly kind: 'exit'; readonly status: number }
  /** The name has no value. `reason` follows "because", if more is known than that. */
  | { readonly kind: 'missing'; readonly name: string; readonly reason?: string }
  /** A value has another type than the checker gave it, which an unsound system allows. */
  | { readonly kind: 'stuck'; readonly reason: string; readonly site?: Site };

/** A place in the user's code. */
export type Site = Required<Place>;

export type Outcome =
  { readonly kind: 'value'; readonly value: Value } | { readonly kind: 'exception'; readonly exception: Block } | Stop;

export class Stopped {
  constructor(readonly stop: Stop) {}
}

interface Call {
  readonly code: Code;
  readonly callee: Closure;
  readonly args: readonly Value[];
}

/** At most about a millisecond. */
const stepsPerSlice = 20_000;
const bytesPerStep = 256;
/** Code that allocates more than this in a slice gets shorter slices. */
const bytesPerSlice = 4_000_000;
/** So much fits in every budget. */
const fewBytes = 16_000_000;

/** Runs closures in slices, within budgets that all its runs share. */
export class Machine implements Meter {
  /** The steps left before the next pause. */
  fuel = 0;
  /** Bytes since the last census. */
  allocated = 0;
  /** Set while one is on its way to a handler. */
  exception: Block | undefined = undefined;
  /** In a guarded run, the code of the user's that is being run. */
  site: Site | undefined = undefined;
  /** The waiting calls, innermost last: for each its registers, the position after the call, and its code. */
  readonly stack: unknown[] = [];
  /** The same in reverse, for the calls that are leaving JavaScript's stack. */
  readonly spilled: unknown[] = [];
  /** Values that outlive a run. */
  readonly roots: Value[] = [];
  private readonly comparison = new Comparison(this);
  private readonly adapters: Code[][] = [];
  /** What gives the answer that the innermost call is waiting for. */
  private next: Call | Work<Value> | undefined = undefined;
  private answer: Answer = undefined;
  private liveAtCensus = 0;
  private granted = 0;

  constructor(
    public budgets: Budgets,
    /** It checks the sort of each value that it uses: see values/sorts.ts. */
    readonly isGuarded = false,
  ) {}

  /** The value `()`. */
  get unit(): Value {
    return this.isGuarded ? brandedUnit : unit;
  }

  get steps(): number {
    return this.granted - this.fuel;
  }

  /** At least as many as it keeps alive. */
  get bytes(): number {
    return this.liveAtCensus + this.allocated + 8 * this.stack.length;
  }

  /** Counts the steps from 0 again. */
  restart(budgets: Budgets): void {
    this.budgets = budgets;
    this.granted = this.fuel = 0;
  }

  /** It may be abandoned at any yield. */
  *run(callee: Closure, args: readonly Value[]): Work<Outcome> {
    this.forgetRun();
    this.next = this.callOf(callee, args);
    for (let pace = stepsPerSlice / 10; ;) {
      const { steps, allocated } = this;
      this.fuel = Math.min(pace, this.budgets.steps - steps);
      this.granted = steps + this.fuel;
      let outcome = this.slice(0);
      const fitting = ((this.steps - steps + 1) * bytesPerSlice) / (this.allocated - allocated + 1);
      pace = Math.min(Math.ceil(fitting), stepsPerSlice);
      if (!outcome && this.steps >= this.budgets.steps) outcome = { kind: 'steps' };
      if ((!outcome || outcome.kind === 'value') && (yield* this.isOutOfMemory())) outcome = { kind: 'memory' };
      if (outcome) return (this.forgetRun(), outcome);
      yield;
    }
  }

  /** Runs the library's initialisation, which is short. It takes no steps, and may interrupt another run. */
  runAside(callee: Closure): Value {
    const { fuel, granted, next, answer, exception, stack } = this;
    const base = stack.length;
    [this.next, this.exception] = [this.callOf(callee, [unit]), undefined];
    let outcome: Outcome | undefined;
    for (; !outcome; outcome = this.slice(base)) this.fuel = stepsPerSlice;
    stack.length = base;
    Object.assign(this, { fuel, granted, next, answer, exception });
    if (outcome.kind === 'value') return outcome.value;
    throw outcome.kind === 'exception' ? new Raised(outcome.exception) : new Stopped(outcome);
  }

  charge(steps: number): void {
    this.fuel -= steps;
  }

  touch(bytes: number): void {
    this.fuel -= Math.floor(bytes / bytesPerStep);
  }

  ensureRoom(bytes: number): void {
    if (bytes > fewBytes && bytes > this.budgets.bytes / 2) throw new Stopped({ kind: 'memory' });
  }

  allocate(bytes: number): void {
    this.ensureRoom(bytes);
    this.allocated += bytes;
    this.touch(bytes);
  }

  /** Gives back the fuel, so that the run pauses as soon as it can. */
  pause(): void {
    this.granted = this.steps;
    this.fuel = 0;
  }

  // Compiled code calls the methods from here to `overflow`.

  /** The call is made later, from the bottom of JavaScript's stack. */
  suspend(code: Code, callee: Closure, args: readonly Value[]): undefined {
    this.next = { code, callee, args };
  }

  gradually(work: Work<Value>): Answer {
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (this.fuel > 0);
    this.next = work;
    return undefined;
  }

  compare(left: Value, right: Value, total: boolean): Answer {
    return this.comparison.run(left, right, total) ?? void (this.next = this.finishComparison(left, right, total));
  }

  /** Charges for the result of arithmetic, if it is too wide to be held in place. */
  wide(result: Int): Int {
    if (typeof result === 'bigint') {
      this.fuel--;
      this.allocated += 32;
    } else if ((result | 0) !== result) this.allocated += 16;
    return result;
  }

  raise(exception: Block): undefined {
    this.exception = exception;
  }

  /** Takes what a primitive has thrown. */
  caught(thrown: unknown): undefined {
    if (!(thrown instanceof Raised)) throw thrown;
    this.exception = thrown.exception;
    // JavaScript takes as long to throw as the machine takes for this many calls.
    this.charge(20);
  }

  takeException(): Block {
    const { exception, spilled } = this;
    this.exception = undefined;
    if (spilled.length > 0) spilled.length = 0;
    return exception!;
  }

  /** The code to run for a call with so many arguments. */
  codeFor({ code }: Closure, count: number): Code {
    const { arity } = code;
    return arity === count ? code : ((this.adapters[arity] ??= [])[count] ??= buildAdapter(this, arity, count));
  }

  /** Room for the registers that have no variable of their own. */
  overflow(count: number): Value[] {
    this.allocate(8 * count);
    return new Array<Value>(count);
  }

  private callOf(callee: Closure, args: readonly Value[]): Call {
    return { code: this.codeFor(callee, args.length), callee, args };
  }

  private forgetRun(): void {
    this.stack.length = this.spilled.length = 0;
    this.exception = this.next = this.answer = this.site = undefined;
    this.comparison.reset();
  }

  private *finishComparison(left: Value, right: Value, total: boolean): Work<Value> {
    for (;;) {
      const order = this.comparison.run(left, right, total);
      if (order !== undefined) return order;
      yield;
    }
  }

  /** Goes on until the stack is down to `base`, or it is time to pause. */
  private slice(base: number): Outcome | undefined {
    for (let turns = 0; turns < stepsPerSlice; turns++) {
      if (!this.next && this.stack.length === base) {
        const { answer } = this;
        return answer === undefined
          ? { kind: 'exception', exception: this.takeException() }
          : { kind: 'value', value: answer };
      }
      if (this.fuel <= 0) break;
      try {
        this.answer = this.advance();
      } catch (thrown) {
        if (thrown instanceof Stopped) return thrown.stop;
        if (thrown instanceof Stuck) return { kind: 'stuck', reason: thrown.reason, site: this.site };
        this.answer = this.caught(thrown);
      }
      if (this.answer === undefined) this.unwound();
    }
    return undefined;
  }

  private advance(): Answer {
    const { next, stack } = this;
    if (!next) return (stack.pop() as Code).resume(stack.pop() as number, this.answer);
    this.next = undefined;
    if (!('callee' in next)) return this.gradually(next);
    return next.code.run(0, next.callee, ...next.args);
  }

  private unwound(): void {
    const { stack, spilled } = this;
    if (!this.exception && stack.length + spilled.length > this.budgets.stackSlots) {
      this.exception = raised('Stack_overflow').exception;
      this.next = undefined;
      this.comparison.reset();
    }
    if (this.exception) while (spilled.length > 0) spilled.pop();
    else {
      while (spilled.length > 0) stack.push(spilled.pop());
      this.answer = unit;
    }
  }

  /** Counts the live values only when enough has been allocated that they may be too many. */
  private *isOutOfMemory(): Work<boolean> {
    if (this.allocated < fewBytes) return false;
    const { bytes } = this.budgets;
    if (this.allocated < Math.max(bytes - this.liveAtCensus, bytes / 4)) return false;
    const { next, answer, exception } = this;
    const inHand = [answer, exception, ...(next && 'callee' in next ? [next.callee, ...next.args] : [])];
    this.liveAtCensus = (yield* liveBytes(this.stack, this.roots, inHand)) + this.comparison.weight;
    this.allocated = 0;
    return this.liveAtCensus > bytes;
  }
}
