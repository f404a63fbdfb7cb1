/** A value's type, as a user would write it outside the module, and what it does, in one line. */
export type Signature = readonly [type: string, description: string];

export interface LibraryModule {
  /** `Stdlib`, `List`, `Random.State`, … */
  readonly name: string;
  readonly description: string;
  /** By name: a `type` item in Weft's syntax, and its description. It is parsed when first used. */
  readonly types?: Readonly<Record<string, Signature>>;
  /** By name: an `exception` item, and its description. */
  readonly exceptions?: Readonly<Record<string, Signature>>;
  readonly values: Readonly<Record<string, Signature>>;
}
