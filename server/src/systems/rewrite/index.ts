import type { System } from '../../core/system';

export const rewriteSystems: readonly System[] = [];
