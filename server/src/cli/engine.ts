/** Settings of the JavaScript engine that make Weft answer sooner. Nothing else depends on them. */
import { setFlagsFromString } from 'node:v8';

/** Given by launch.ts. */
declare const KEEP_FLAGS: boolean | undefined;

/** A check or a keystroke is over before V8's optimiser has caught up, so it pays to optimise less thoroughly. */
const lightOptimisation = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--no-turbo-store-elimination',
  '--no-turbo-move-optimization',
];

/** Later versions have a quick optimiser too, which is enough for all but the hottest code. */
const quickOptimisation = ['--no-maglev-inlining', '--invocation-count-for-turbofan=100000'];

/** Helper threads cost more than they save while little survives a collection. */
const collectAlone = '--no-parallel-scavenge';

/** V8 would guess, from the first items, that all types live long, and then keep the garbage of the others. */
const keepYoung = '--no-allocation-site-pretenuring';

const growAtOnce = '--semi-space-growth-factor=16';

/** By default, garbage may grow to three times what is alive. */
const stayLean = '--heap-growing-percent=50';

/** By the major version of V8, since each has flags of its own: 11 is in Node 20, and 13 in Node 24. */
const flagsByVersion: Record<number, Record<'small' | 'large' | 'serving', string[]> | undefined> = {
  11: {
    small: [...lightOptimisation, collectAlone, '--interrupt-budget=200000'],
    large: [...lightOptimisation, growAtOnce, '--interrupt-budget=5000'],
    serving: [...lightOptimisation, collectAlone, stayLean],
  },
  13: {
    small: [...quickOptimisation, collectAlone],
    large: [...quickOptimisation, growAtOnce],
    serving: [...quickOptimisation, collectAlone, stayLean],
  },
};

/** From this many characters on, it pays to optimise early and to make room at once. Below, it pays to wait. */
const largeText = 1_000_000;

function setFlags(work: 'small' | 'large' | 'serving'): void {
  if (typeof KEEP_FLAGS === 'boolean' && KEEP_FLAGS) return;
  const flags = flagsByVersion[parseInt(process.versions.v8)];
  if (flags) setFlagsFromString([keepYoung, ...flags[work]].join(' '));
}

export const tuneEngineFor = ({ length }: string): void => setFlags(length < largeText ? 'small' : 'large');

export const tuneEngineForServing = (): void => setFlags('serving');
