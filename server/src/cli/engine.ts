/** Settings of the JavaScript engine that make Weft answer sooner. Nothing else depends on them. */
import { onDemand } from '../core/on-demand';

/** Given by launch.ts. */
declare const KEEP_FLAGS: boolean | undefined;

const v8 = onDemand<typeof import('node:v8')>(() => require('node:v8'));

/** A check or a keystroke is over before V8's optimiser has caught up, so it pays to optimise less thoroughly. */
const lightOptimisation = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--no-turbo-store-elimination',
  '--no-turbo-move-optimization',
];

/** Helper threads cost more than they save while little survives a collection. */
const collectAlone = '--no-parallel-scavenge';

/** From this many characters on, it pays to optimise early and to make room at once. Below, it pays to wait. */
const largeText = 1_000_000;

/** Only for the V8 of Node 20. Later ones have other flags, and a quick optimiser of their own. */
function setFlags(...flags: string[]): void {
  if (typeof KEEP_FLAGS === 'boolean' && KEEP_FLAGS) return;
  if (process.versions.v8.startsWith('11.')) v8().setFlagsFromString(flags.join(' '));
}

export function tuneEngineFor({ length }: string): void {
  if (length < largeText) return setFlags(...lightOptimisation, collectAlone, '--interrupt-budget=200000');
  setFlags(...lightOptimisation, '--interrupt-budget=25000', '--semi-space-growth-factor=16');
}

export function tuneEngineForServing(): void {
  // By default, garbage may grow to three times what is alive.
  setFlags(...lightOptimisation, collectAlone, '--heap-growing-percent=50');
}
