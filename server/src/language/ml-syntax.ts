import type { Definition } from '../core/scope';
import type { Finished, System } from '../core/system';
import type { Work } from '../core/work';
import { onDemand } from '../core/on-demand';
import { withRuleTokens } from './exercises/layout';
import { isExercise } from './exercises/system';
import { tokensOf } from './syntax/classify';
import { partnerOf } from './syntax/indentation';
import { refuseName } from './syntax/naming';
import { parseItem } from './syntax/parse-item';
import { isDerivation, queryNames } from './syntax/queries';
import { keywords } from './syntax/tokens';
import type { ItemSyntax } from './syntax/tree';

export const formatter = onDemand<typeof import('./format/format')>(() => require('./format/format'));

/** Answers `#compare`. That takes several systems, so it stands above them all, and each is handed it. */
export type Compare = (query: Definition<ItemSyntax>) => Work<Finished>;

export const holdsExercise = ({ phrase }: ItemSyntax): boolean => phrase.kind === 'query' && isExercise(phrase.name);

/** The part of a `System` that all systems with ML's syntax share. */
export const mlSyntax: Pick<
  System<ItemSyntax>,
  'parseItem' | 'tokens' | 'keywords' | 'refuseName' | 'format' | 'partnerOf'
> = {
  keywords: [...keywords, ...queryNames.map((name) => `#${name}`)],
  parseItem,
  tokens: (item) =>
    isDerivation(item.syntax.phrase) ? withRuleTokens(tokensOf(item), item.syntax.phrase) : tokensOf(item),
  refuseName,
  partnerOf,
  format: (item, options) => formatter().formatItem(item, options),
};
