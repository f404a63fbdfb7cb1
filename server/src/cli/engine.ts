import { setFlagsFromString } from 'node:v8';

/** A check is over before V8's optimiser has caught up, unless it skips most inlining. Later versions optimise in two tiers. */
export function tuneEngine(): void {
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--max-inlined-bytecode-size-cumulative=0');
}
