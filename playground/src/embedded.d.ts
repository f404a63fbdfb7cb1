/** Filled in by scripts/build-playground.mjs. */
declare const EMBEDDED: {
  readonly worker: string;
  readonly starter: string;
  readonly lessons: Readonly<Record<string, string | undefined>>;
  readonly projects: Readonly<Record<string, readonly { readonly name: string; readonly text: string }[]>>;
};
