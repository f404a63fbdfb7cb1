/**
 * The formatters, each loaded when it is first called, so that `weft check` does not run `prettier/doc`.
 * `import()` would do the same, but only for a caller that can wait.
 */
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as fomega from './fomega/syntax/format';
import type * as core from './ml/format/format';
import type * as rewrite from './rewrite/syntax/format';

export const formatCore: typeof core.formatItem = (item, options) =>
  (require('./ml/format/format') as typeof core).formatItem(item, options);

export const formatFomega: typeof fomega.format = (item, options) =>
  (require('./fomega/syntax/format') as typeof fomega).format(item, options);

export const formatRewrite: typeof rewrite.format = (item, options) =>
  (require('./rewrite/syntax/format') as typeof rewrite).format(item, options);
