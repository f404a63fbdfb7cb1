import type { Diagnostic, Fix } from '../../../core/diagnostic';
import type { ItemContext, System } from '../../../core/system';
import type { MlExport } from '../check/exports';
import type { ItemSyntax } from '../syntax/tree';

export const assistance: Pick<System<ItemSyntax, MlExport>, 'complete' | 'refactorings'> = {};

export const fixesForWarning = (_context: ItemContext<ItemSyntax, MlExport>, _diagnostic: Diagnostic): Fix[] => [];
