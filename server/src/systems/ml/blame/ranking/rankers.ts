import type { Evidence } from '../evidence';
import type { Site } from '../sites';
import { Forest } from './forest';
import { PlaceFeatures } from './place-features';
import { fixWeights, placeWeights } from './weights';

export interface Rankers {
  readonly places: Forest;
  readonly fixes: Forest;
}

let loaded: Rankers | undefined;

/** Decoded on first use, so that a file without errors never pays for them. */
export const trainedRankers = (): Rankers =>
  (loaded ??= { places: Forest.fromBase64(placeWeights), fixes: Forest.fromBase64(fixWeights) });

/** The features of each place where a hole removes an error. */
export function candidatesOf(evidence: Evidence): Map<Site, Uint8Array> {
  const features = new PlaceFeatures(evidence);
  const involved = [...evidence.probes].filter(([, { hole }]) => hole.removed.length > 0);
  return new Map(involved.map(([site]) => [site, features.of(site)]));
}

export const scoreAll = (candidates: ReadonlyMap<Site, Uint8Array>, forest: Forest): Map<Site, number> =>
  new Map([...candidates].map(([site, features]) => [site, forest.score(features)]));
