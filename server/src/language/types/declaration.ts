import type { Type } from './type';
import type { Variance } from './variance';

/** What a `type` item declares. Two named types are equal when they share this object. */
export interface Declaration {
  readonly name: string;
  /** The library module that declares it, `Stdlib` for the predefined types; none for the user's. */
  readonly module: string | undefined;
  /** An export key that no other declaration has, even one of the same name. */
  readonly key: string;
  /** Generic variables, which the types below mention. */
  readonly parameters: readonly Type[];
  variances: Variance[];
  /** For each parameter: whether a value of the type could be given something of that type to keep, as a `ref` can. */
  risky: boolean[];
  /** What an abbreviation stands for. */
  manifest: Type | undefined;
  /** In the order of the source. None for `exn`, which is open. */
  constructors: ReadonlyMap<string, Constructor> | undefined;
  fields: ReadonlyMap<string, RecordField> | undefined;
  /** Its item has an error, so it may lack constructors or fields that the user means it to have. */
  broken: boolean;
}

/** A variant's constructor, or an exception. */
export interface Constructor {
  readonly name: string;
  readonly owner: Declaration;
  readonly module: string | undefined;
  readonly key: string;
  /** Its position in the declaration. */
  readonly index: number;
  readonly args: readonly Type[];
}

export interface RecordField {
  readonly name: string;
  readonly owner: Declaration;
  readonly key: string;
  readonly index: number;
  readonly mutable: boolean;
  readonly type: Type;
}
