/**
 * Puts off loading a module until its first use, so that checking a correct file runs only the code that it needs.
 * `import()` would do the same, but only for a caller that can wait. Use it as
 * `const blame = onDemand<typeof import('./blame')>(() => require('./blame'))`.
 */
export function onDemand<Module extends object>(load: () => Module): () => Module {
  let loaded: Module | undefined;
  return () => (loaded ??= load());
}
