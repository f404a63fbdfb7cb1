/**
 * The modules that checking a correct ML file does not need. Each is loaded at its first use, and the build gives each a
 * file of its own. `import()` would do the same, but only for a caller that can wait.
 */
/* eslint-disable @typescript-eslint/no-require-imports */

function onDemand<Module extends object>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= load());
}

export const assist = onDemand<typeof import('./ml/assist')>(() => require('./ml/assist'));
export const blame = onDemand<typeof import('./ml/blame')>(() => require('./ml/blame'));
export const evaluator = onDemand<typeof import('./ml/eval')>(() => require('./ml/eval'));
export const facts = onDemand<typeof import('./ml/facts/facts')>(() => require('./ml/facts/facts'));
export const formatter = onDemand<typeof import('../language/format/format')>(() =>
  require('../language/format/format'),
);
export const reasoning = onDemand<typeof import('./ml/reasoning')>(() => require('./ml/reasoning'));
export const recovery = onDemand<typeof import('../language/syntax/recovery/recover')>(() =>
  require('../language/syntax/recovery/recover'),
);

export const reduction = onDemand<typeof import('../language/lambda/queries')>(() =>
  require('../language/lambda/queries'),
);
export const comparison = onDemand<typeof import('./compare')>(() => require('./compare'));
export const untyped = onDemand<typeof import('./untyped')>(() => require('./untyped'));
export const intersection = onDemand<typeof import('./intersection')>(() => require('./intersection'));
export const fomega = onDemand<typeof import('./fomega')>(() => require('./fomega'));
export const rewrite = onDemand<typeof import('./rewrite')>(() => require('./rewrite'));
