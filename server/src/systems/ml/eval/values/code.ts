import type { Closure, Value } from './value';

/** A compiled function gives `undefined` to pause or to raise. */
export type Answer = Value | undefined;

export interface Entries {
  /** `depth` is roughly how many words of JavaScript's stack the callers take. */
  run(depth: number, self: Closure, ...args: Value[]): Answer;
  /** Goes on after the call at `position`, with the registers that are on top of the machine's stack. */
  resume(position: number, answer: Answer): Answer;
}

/** In words. Deeper calls move their callers to the heap. It is half of the smallest stack that a browser's worker has. */
export const deepestStack = 32_000;

/** A function with more parameters is split into several, and so is a call. */
export const mostArguments = 16;

/** What is charged for the result of every native. One that makes more charges for the rest. */
export const nativeResultBytes = 48;

type Maker = <Entry extends keyof Entries>(code: Code, entry: Entry) => Entries[Entry];

/** A function's code. Each of its entries is made at its first use, and most functions are never resumed. */
export class Code implements Entries {
  run: Entries['run'] = (...args) => (this.run = this.make(this, 'run'))(...args);
  resume: Entries['resume'] = (...args) => (this.resume = this.make(this, 'resume'))(...args);

  /** For one that is written in TypeScript: compiled code calls this itself, while there is fuel. */
  native: ((...args: Value[]) => Answer) | undefined = undefined;

  constructor(
    readonly arity: number,
    readonly make: Maker,
  ) {}
}

/** For a function written by hand, which keeps no registers across a pause. */
export function codeOf(arity: number, run: Entries['run']): Code {
  const entries: Entries = { run, resume: (_, answer) => answer };
  return Object.assign(new Code(arity, (_, entry) => entries[entry]), entries);
}
