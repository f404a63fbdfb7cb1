import { onDemand } from '../core/on-demand';

const v8 = onDemand<typeof import('node:v8')>(() => require('node:v8'));

/** V8 gives its collector only to a context that is made while this flag is set. */
const collector = onDemand((): (() => void) => {
  v8().setFlagsFromString('--expose-gc');
  return (require('node:vm') as typeof import('node:vm')).runInNewContext('gc') as () => void;
});

function shareInUse(): number {
  const { used_heap_size: used, heap_size_limit: limit } = v8().getHeapStatistics();
  return used / limit;
}

/**
 * Files may keep half of the heap; the rest is for queries and requests. What is in use may be garbage, so a collection
 * decides. It is slow, and the gap between the two shares keeps it rare.
 */
export function isHeapShort(): boolean {
  if (shareInUse() < 0.65) return false;
  collector()();
  return shareInUse() > 0.5;
}
