/** Filled in by scripts/build.mjs. */
declare const EMBEDDED: {
  readonly worker: string;
  readonly starter: string;
  readonly lessons: Readonly<Record<string, string | undefined>>;
};
