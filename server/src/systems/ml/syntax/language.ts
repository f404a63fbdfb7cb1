import type { System } from '../../../core/system';
import { formatter } from '../../on-demand';
import { tokensOf } from './classify';
import { partnerOf } from './indentation';
import { refuseName } from './naming';
import { parseItem } from './parse-item';
import { keywords, queryNames } from './tokens';
import type { ItemSyntax } from './tree';

/** The part of a `System` that all systems with the core's syntax share. */
export const coreSyntax: Pick<
  System<ItemSyntax>,
  'parseItem' | 'tokens' | 'keywords' | 'refuseName' | 'format' | 'partnerOf'
> = {
  keywords: [...keywords, ...queryNames.map((name) => `#${name}`)],
  parseItem,
  tokens: tokensOf,
  refuseName,
  partnerOf,
  format: (item, options) => formatter().formatItem(item, options),
};
