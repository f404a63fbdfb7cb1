import { setFlagsFromString } from 'node:v8';

/** A check is over before V8's optimiser has caught up, so it pays to optimise less thoroughly. */
const shortRunFlags = [
  '--max-inlined-bytecode-size-cumulative=0',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-loop-peeling',
  '--no-turbo-store-elimination',
  '--no-turbo-move-optimization',
  '--no-parallel-scavenge',
];

/** Below this many characters, it also pays to optimise later. */
const largeText = 1_000_000;

/** Only for the V8 of Node 20. Later ones have other flags, and a quick optimiser of their own. */
export function tuneEngineFor({ length }: string): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString([...shortRunFlags, `--interrupt-budget=${length < largeText ? 200_000 : 50_000}`].join(' '));
}
