import type { System } from '../../core/system';

export const fomegaSystems: readonly System[] = [];
