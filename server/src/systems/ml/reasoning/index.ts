import type { System } from '../../../core/system';
import type { MlExport } from '../check/exports';
import type { ItemSyntax } from '../syntax/tree';

export const reasoning: Pick<System<ItemSyntax, MlExport>, 'reason'> = {};
