/** Where a declared type's parameters occur, which the relaxed value restriction needs to know. */
import type { Declaration } from './declaration';
import { riskyVariables } from './scheme';
import { groundLevel, type Type } from './type';

/** A set of two bits: whether values of a type come out of something, and whether they go into it. */
export type Variance = number;

export const unused: Variance = 0;
export const covariant: Variance = 1;
export const contravariant: Variance = 2;
export const invariant: Variance = covariant | contravariant;

export const takesIn = (variance: Variance): boolean => (variance & contravariant) !== 0;

const flipped = (variance: Variance): Variance => ((variance & covariant) << 1) | (variance >> 1);

const composed = (outer: Variance, inner: Variance): Variance =>
  (outer & covariant ? inner : unused) | (takesIn(outer) ? flipped(inner) : unused);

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
        const variance = variances[index] | (found.get(parameter) ?? unused);
        const isRisky = takesIn(variance) || leftOfArrow.includes(parameter);
        changed ||= variance !== variances[index] || isRisky !== risky[index];
        variances[index] = variance;
        risky[index] = isRisky;
      });
    }
  }
}
