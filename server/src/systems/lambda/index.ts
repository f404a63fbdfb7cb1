import type { System } from '../../core/system';

export const lambdaSystems: readonly System[] = [];
