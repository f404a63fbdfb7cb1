import type { System } from '../../core/system';
import { comparedSystems, intersectionSystems } from '../intersection';
import { untypedSystem } from './untyped';

export const lambdaSystems: readonly System[] = [untypedSystem(comparedSystems), ...intersectionSystems];
