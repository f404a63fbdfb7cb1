/** Where a declared type's parameters occur, which the relaxed value restriction needs to know. */
import type { Declaration } from './declaration';
import { riskyVariables } from './scheme';
import { groundLevel, type Type } from './type';
import { visit } from './walk';

/** How a type uses a parameter, as a set of the bits below. The rules are OCaml's. */
export type Variance = number;

const mayGive = 1;
const mayTake = 2;
/** "May" without "surely" is all that is known of an abstract type. */
const surelyGives = 4;
const surelyTakes = 8;
/** Another argument makes another type, even if it is not used. That holds of variants and records. */
export const injective: Variance = 16;

export const unused: Variance = 0;
export const covariant: Variance = mayGive | surelyGives | injective;
export const contravariant: Variance = mayTake | surelyTakes | injective;
export const invariant: Variance = covariant | contravariant;

export const atMost = (variance: Variance): Variance => variance & (mayGive | mayTake);

export const takesIn = (variance: Variance): boolean => (variance & mayTake) !== 0;

export const givesOut = (variance: Variance): boolean => (variance & mayGive) !== 0;

const giving = (variance: Variance): Variance => variance & (mayGive | surelyGives);
const taking = (variance: Variance): Variance => variance & (mayTake | surelyTakes);
const flipped = (variance: Variance): Variance => (giving(variance) << 1) | (taking(variance) >> 1);
const bothWays = (variance: Variance): Variance => variance | flipped(variance);

function composed(outer: Variance, inner: Variance): Variance {
  if (outer === invariant && inner & injective) return invariant;
  const directions = (bothWays(giving(outer)) & inner) | (bothWays(taking(outer)) & flipped(inner));
  return directions | (outer & inner & injective);
}

function partsOf({ manifest, representation, constructors, fields }: Declaration): [Type, Variance][] {
  const parts: [Type, Variance][] = [manifest, representation].flatMap((type) => (type ? [[type, covariant]] : []));
  constructors?.forEach(({ args }) => args.forEach((type) => parts.push([type, covariant])));
  fields?.forEach(({ type, mutable }) => parts.push([type, mutable ? invariant : covariant]));
  return parts;
}

/** How the declaration uses each node of its types, and so each parameter. */
export function variancesIn(declaration: Declaration): Map<Type, Variance> {
  const pending = partsOf(declaration);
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

/** Whether it learnt something new. */
function update(declaration: Declaration): boolean {
  const { parameters, variances, risky, manifest, constructors, fields } = declaration;
  const found = variancesIn(declaration);
  // An abbreviation counts as if it were written out, and there all that is left of an arrow is risky.
  const leftOfArrow = manifest && !constructors && !fields ? riskyVariables([manifest], groundLevel) : [];
  let changed = false;
  parameters.forEach((parameter, index) => {
    const own = constructors || fields ? injective : unused;
    const variance = variances[index] | own | (found.get(parameter) ?? unused);
    const isRisky = takesIn(variance) || (variance !== unused && leftOfArrow.includes(parameter));
    changed ||= variance !== variances[index] || isRisky !== risky[index];
    variances[index] = variance;
    risky[index] = isRisky;
  });
  return changed;
}

/** Starts from "no parameter is used", and looks at a declaration again whenever one that it mentions has changed. */
export function inferVariances(declarations: readonly Declaration[]): void {
  const pending = new Set(declarations.filter(({ parameters }) => parameters.length > 0));
  const users = new Map([...pending].map((declaration): [Declaration, Declaration[]] => [declaration, []]));
  for (const user of pending) {
    const types = partsOf(user).map(([type]) => type);
    visit(types, ({ declaration }) => (declaration && users.get(declaration)?.push(user), true));
  }
  for (const declaration of pending) {
    pending.delete(declaration);
    if (update(declaration)) for (const user of users.get(declaration)!) pending.add(user);
  }
}
