import type { NameSymbol } from '../../core/symbol';
import type { ResolvedPath } from './path';
import type { Type } from './type';
import type { Variance } from './variance';

/** What a `type` item declares. Two named types are equal when they share this object. */
export interface Declaration {
  readonly name: string;
  /** The module that it is a member of. Each module of one signature has its own copy of the declaration. */
  readonly home: ResolvedPath;
  /** Its name in the text, which such copies share. */
  readonly symbol: NameSymbol;
  /** Generic variables, which the types below mention. */
  readonly parameters: readonly Type[];
  variances: Variance[];
  /** For each parameter: whether a value of the type could be given something of that type to keep, as a `ref` can. */
  risky: boolean[];
  /** What an abbreviation stands for. A variant or record that repeats another has one too. */
  manifest: Type | undefined;
  /** In the order of the source. None for `exn`, which is open. */
  constructors: ReadonlyMap<string, Constructor> | undefined;
  fields: ReadonlyMap<string, RecordField> | undefined;
  /** Its item has an error, so it may lack constructors or fields that the user means it to have. */
  broken: boolean;
  /** Its values can be taken apart, but not built. */
  isPrivate?: boolean;
  /** With `[@@unboxed]`: OCaml stores its one argument or field in place of the whole. */
  isUnboxed?: boolean;
  /** For `type t = private int`: the type that it can be coerced to. */
  representation?: Type;
  /** An abbreviation that no signature lists, as after `with type t := …`, so it is always written out. */
  isRemoved?: boolean;
  /** It is the record in `C of { … }`. */
  isInline?: boolean;
  /** How it is written: after `type`, `type nonrec` or `and`. */
  keyword?: 'type' | 'type nonrec' | 'and';
  /** An abstract type of the library whose values never change. */
  immutable?: boolean;
}

/** A variant's constructor, or an exception. */
export interface Constructor {
  readonly name: string;
  readonly owner: Declaration;
  readonly home: ResolvedPath;
  readonly symbol: NameSymbol;
  /** Its position in the declaration. */
  readonly index: number;
  readonly args: readonly Type[];
  /** The declaration of its one argument, if that is an inline record. */
  readonly inline?: Declaration;
  /** It comes from a feature that Weft lacks, so nothing is known of its type. */
  readonly isUnknown?: boolean;
}

export interface RecordField {
  readonly name: string;
  readonly owner: Declaration;
  readonly symbol: NameSymbol;
  readonly index: number;
  readonly mutable: boolean;
  readonly type: Type;
}

export const isAbstract = ({ manifest, constructors, fields, representation }: Declaration): boolean =>
  !manifest && !constructors && !fields && !representation;

/** The types that its definition is made of. */
export function typesIn({ manifest, representation, constructors, fields }: Declaration): Type[] {
  const parts = [...(constructors?.values() ?? [])].flatMap(({ args, inline }) => (inline ? typesIn(inline) : args));
  return [manifest ?? [], representation ?? [], parts, [...(fields?.values() ?? [])].map(({ type }) => type)].flat();
}
