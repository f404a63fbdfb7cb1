import type { System } from '../core/system';
import { fomegaSystems } from './fomega';
import { intersectionSystems } from './intersection';
import { untypedSystem } from './lambda/untyped';
import { mlSystems } from './ml';
import { rewriteSystems } from './rewrite';

/** The systems of `#compare`. It is a function because each of them answers that query too. */
const compared = (): readonly System[] => [...ml, ...intersection];

const ml = mlSystems(compared);
const intersection = intersectionSystems(compared);

/** Every system that `#system` can name. The first is the default. */
export const systems: readonly System[] = [
  ...ml,
  untypedSystem(compared),
  ...intersection,
  ...fomegaSystems,
  ...rewriteSystems,
];
