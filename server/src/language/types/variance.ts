/** Where a declared type's parameters occur, which the relaxed value restriction needs to know. */
import type { Declaration } from './declaration';
import { riskyVariables } from './scheme';
import { groundLevel, type Type } from './type';

/** How a type uses a parameter, as a set of the bits below. The rules are OCaml's. */
export type Variance = number;

const mayGive = 1;
const mayTake = 2;
/** "May" without "surely" is all that is known of an abstract type. */
const surelyGives = 4;
const surelyTakes = 8;
/** Another argument makes another type, even if it is not used. That holds of variants and records. */
export const distinguishing: Variance = 16;

export const unused: Variance = 0;
export const covariant: Variance = mayGive | surelyGives | distinguishing;
export const contravariant: Variance = mayTake | surelyTakes | distinguishing;
export const invariant: Variance = covariant | contravariant;

export const atMost = (variance: Variance): Variance => variance & (mayGive | mayTake);

export const takesIn = (variance: Variance): boolean => (variance & mayTake) !== 0;

const giving = (variance: Variance): Variance => variance & (mayGive | surelyGives);
const taking = (variance: Variance): Variance => variance & (mayTake | surelyTakes);
const flipped = (variance: Variance): Variance => (giving(variance) << 1) | (taking(variance) >> 1);
const bothWays = (variance: Variance): Variance => variance | flipped(variance);

function composed(outer: Variance, inner: Variance): Variance {
  if (outer === invariant && inner & distinguishing) return invariant;
  const directions = (bothWays(giving(outer)) & inner) | (bothWays(taking(outer)) & flipped(inner));
  return directions | (outer & inner & distinguishing);
}

function variancesIn({ manifest, constructors, fields }: Declaration): Map<Type, Variance> {
  const pending: [Type, Variance][] = manifest ? [[manifest, covariant]] : [];
  constructors?.forEach(({ args }) => args.forEach((type) => pending.push([type, covariant])));
  fields?.forEach(({ type, mutable }) => pending.push([type, mutable ? invariant : covariant]));

  const found = new Map<Type, Variance>();
  for (const [type, variance] of pending) {
    const before = found.get(type) ?? unused;
    if ((before | variance) === before) continue;
    found.set(type, before | variance);
    type.parts.forEach((part, index) => {
      const isParameter = type.kind === 'arrow' && index === 0;
      const own = isParameter ? contravariant : (type.declaration?.variances[index] ?? covariant);
      pending.push([part, composed(variance, own)]);
    });
  }
  return found;
}

/** Starts from "no parameter is used", and repeats until the declarations of the group agree. */
export function inferVariances(declarations: readonly Declaration[]): void {
  for (let changed = true; changed;) {
    changed = false;
    for (const declaration of declarations) {
      const { parameters, variances, risky, manifest, constructors, fields } = declaration;
      if (parameters.length === 0) continue;
      const found = variancesIn(declaration);
      // An abbreviation counts as if it were written out, and there all that is left of an arrow is risky.
      const leftOfArrow = manifest && !constructors && !fields ? riskyVariables([manifest], groundLevel) : [];
      parameters.forEach((parameter, index) => {
        const own = constructors || fields ? distinguishing : unused;
        const variance = variances[index] | own | (found.get(parameter) ?? unused);
        const isRisky = takesIn(variance) || (variance !== unused && leftOfArrow.includes(parameter));
        changed ||= variance !== variances[index] || isRisky !== risky[index];
        variances[index] = variance;
        risky[index] = isRisky;
      });
    }
  }
}
