import type { System } from '../core/system';
import { fomegaSystems } from './fomega';
import { lambdaSystems } from './lambda';
import { mlSystems } from './ml';
import { rewriteSystems } from './rewrite';

/** Every system that `#system` can name. The first is the default. */
export const systems: readonly System[] = [...mlSystems, ...lambdaSystems, ...fomegaSystems, ...rewriteSystems];
