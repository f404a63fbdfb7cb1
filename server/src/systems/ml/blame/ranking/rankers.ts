import type { Evidence } from '../evidence';
import type { Mend } from '../repairs';
import type { Site } from '../sites';
import { candidateAt, Field } from './candidate';
import { categories } from './categories';
import { fixFeatures } from './fix-features';
import { Forest } from './forest';
import { placeFeatures } from './place-features';
import { measurer } from './table';
import { fixWeights, placeWeights } from './weights';

export interface Rankers {
  readonly places: Forest;
  readonly fixes: Forest;
}

let loaded: Rankers | undefined;

/** Decoded on first use, so that a file without errors never pays for them. */
export const trainedRankers = (): Rankers =>
  (loaded ??= { places: Forest.fromBase64(placeWeights), fixes: Forest.fromBase64(fixWeights) });

/** All that the numbers in the weights refer to. weights.ts has a copy from when they were trained. */
export const vocabulary = (): Record<string, string> => ({
  places: Object.keys(placeFeatures).join(' '),
  fixes: Object.keys(fixFeatures).join(' '),
  ...Object.fromEntries(Object.entries(categories).map(([name, values]) => [name, values.join(' ')])),
});

const [measurePlace, measureFix] = [measurer(placeFeatures), measurer(fixFeatures)];

/** The features of each place where a hole removes an error. */
export function candidatesOf(evidence: Evidence): Map<Site, Uint8Array> {
  const field = new Field(evidence);
  const involved = [...evidence.probes].filter(([, { hole }]) => hole.removed.length > 0);
  return new Map(involved.map(([site]) => [site, measurePlace(candidateAt(field, site))]));
}

/** The features of each repair, followed by those of its place. */
export function proposalsOf(
  evidence: Evidence,
  places: ReadonlyMap<Site, Uint8Array>,
  mends: readonly Mend[],
): Map<Mend, Uint8Array> {
  return new Map(
    mends.map((mend) => {
      const alike = mends.filter(({ kind, site }) => kind === mend.kind && site === mend.site);
      return [mend, Uint8Array.of(...measureFix({ mend, evidence, alike }), ...places.get(mend.site)!)];
    }),
  );
}

export const scoreAll = <Key>(candidates: ReadonlyMap<Key, Uint8Array>, forest: Forest): Map<Key, number> =>
  new Map([...candidates].map(([key, features]) => [key, forest.score(features)]));
