import { setFlagsFromString } from 'node:v8';

/** A check is over before V8's optimiser has caught up, so it pays to optimise less code, and less thoroughly. */
const shortRunFlags = [
  '--interrupt-budget=200000',
  '--max-inlined-bytecode-size-cumulative=0',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-escape',
  '--no-turbo-loop-peeling',
  '--no-turbo-store-elimination',
  '--no-turbo-move-optimization',
  '--no-parallel-scavenge',
];

/** Only for the V8 of Node 20. Later ones have other flags, and a quick optimiser of their own. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString(shortRunFlags.join(' '));
}
