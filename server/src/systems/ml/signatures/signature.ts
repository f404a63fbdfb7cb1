/** What a module is to the checker: a path, and a module type whose members belong to that path. */
import { keyOf } from '../../../core/facts';
import type { NameSymbol } from '../../../core/symbol';
import type { Traits } from '../../../language/typed/tree';
import type { Constructor, Declaration, RecordField } from '../../../language/types/declaration';
import { hasRole, isNameless, type ResolvedPath } from '../../../language/types/path';
import { freeze } from '../../../language/types/scheme';
import { named, unknownForAll, type Type } from '../../../language/types/type';

/** A frozen type, and the keys of the weak variables in it. */
export interface SharedType {
  type: Type;
  weakKeys: readonly string[];
  /** About how many steps an instance takes, so that a use which the budget cannot pay for is refused at once. */
  cost?: number;
}

/** It changes only at the end of the item that defines it, when its type is frozen. */
export interface ValueMember extends SharedType {
  readonly kind: 'value';
  readonly symbol: NameSymbol;
  /** Its definition has an error, so the type is a guess. An error that only this guess causes is not reported. */
  doubtful: boolean;
  /** No use of it can make mutable state. Only some rules for `let` ask. */
  isStateless?: boolean;
  /** Only a value that surely is the library's own has these. */
  traits?: Traits;
}

export interface TypeMember {
  readonly kind: 'type';
  readonly declaration: Declaration;
}

/** Also an exception. */
export interface ConstructorMember {
  readonly kind: 'constructor';
  readonly variant: Constructor;
}

export interface FieldMember {
  readonly kind: 'field';
  readonly field: RecordField;
  /** The field of the same name in an earlier record, which the other fields of an expression may select. */
  readonly shadowed?: FieldMember;
}

/** It is an alias if the module's path is not this member's. */
export interface ModuleMember {
  readonly kind: 'module';
  readonly symbol: NameSymbol;
  readonly module: Module;
  /** The symbol of the item that gives it its value, if that is not the one with its name. */
  readonly holder?: NameSymbol;
  /** After `module M := …` it is in scope, but no member. */
  readonly isRemoved?: boolean;
}

/** A module type's name. It is abstract if it has no definition. */
export interface ModuleTypeMember {
  readonly kind: 'module-type';
  readonly symbol: NameSymbol;
  readonly home: ResolvedPath;
  readonly definition: ModuleType | undefined;
  /** After `:=`, it is always written out. */
  readonly isRemoved?: boolean;
}

export type Member = ValueMember | TypeMember | ConstructorMember | FieldMember | ModuleMember | ModuleTypeMember;

/** Members by `keyOf`. Each is made when it is first asked for, so a large module costs only what is used of it. */
export interface Signature {
  readonly kind: 'signature';
  /** The home of the types that it declares. */
  readonly self: ResolvedPath;
  /** How many members it has, those of the modules in it included. */
  readonly size: number;
  /** It may have members that Weft could not read. */
  readonly isOpenEnded: boolean;
  /** In the order of the source. */
  keys(): Iterable<string>;
  has(key: string): boolean;
  get(key: string): Member | undefined;
  /** If it has the member by `include`: the module that defines it. */
  sourceOf?(key: string): Module | undefined;
  /** If it was copied from the signature that declares this type: its own copy. */
  copyOf?(declaration: Declaration): Declaration | undefined;
}

export interface Functor {
  readonly kind: 'functor';
  /** None for a generative functor, which takes `()` and makes new types each time. */
  readonly parameter: Module | undefined;
  readonly result: ModuleType;
}

export type ModuleType =
  | Signature
  | Functor
  | ModuleTypeMember
  /** That of something broken. It has every member, and matches everything. */
  | { readonly kind: 'unknown' };

export interface Module {
  readonly path: ResolvedPath;
  /** Never the name of a module type that has a definition. */
  readonly type: ModuleType;
  /** The name that its type was written with, for printing. */
  readonly written?: ModuleTypeMember;
}

export const unknownModuleType: ModuleType = { kind: 'unknown' };

export function definitionOf(type: ModuleType): ModuleType {
  while (type.kind === 'module-type' && type.definition) type = type.definition;
  return type;
}

export function sizeOf(type: ModuleType): number {
  switch (type.kind) {
    case 'signature':
      return type.size;
    case 'functor':
      return 1 + (type.parameter ? sizeOf(type.parameter.type) : 0) + sizeOf(type.result);
    case 'module-type':
      return type.definition ? sizeOf(type.definition) : 0;
    case 'unknown':
      return 0;
  }
}

export const memberAt = ({ type }: Module, key: string): Member | undefined =>
  type.kind === 'signature' ? type.get(key) : undefined;

export const keysOf = ({ type }: Module): Iterable<string> => (type.kind === 'signature' ? type.keys() : []);

export const isOpenEnded = ({ type }: Module): boolean =>
  type.kind === 'unknown' || (type.kind === 'signature' && type.isOpenEnded);

export function submodule(module: Module, name: string): Module | undefined {
  const member = memberAt(module, keyOf('module', name));
  return member?.kind === 'module' ? member.module : undefined;
}

/** Whether the member is a module of its own, and not another name for one. */
export const isOwnModule = ({ symbol, module: { path } }: ModuleMember, self: ResolvedPath): boolean =>
  path.kind === 'dot' && path.parent === self && path.name === symbol.name;

/** An exception is listed under this key as well as its constructor's, which a later variant can take. */
export const exceptionKey = (name: string): string => `exception ${name}`;

export const isExceptionKey = (key: string): boolean => key.startsWith('exception ');

/** Constructors and fields come with their types, and are no items of a signature. */
export const isItemKey = (key: string): boolean => !key.startsWith('constructor ') && !key.startsWith('field ');

export function symbolOf(member: Member): NameSymbol {
  switch (member.kind) {
    case 'type':
      return member.declaration.symbol;
    case 'constructor':
      return member.variant.symbol;
    case 'field':
      return member.field.symbol;
    case 'value':
    case 'module':
    case 'module-type':
      return member.symbol;
  }
}

/** `type t = M.t = A | B`, for a type that the signature at `self` has from another module, by `include`. */
export function repeated(declaration: Declaration, self: ResolvedPath): Declaration {
  const { home, parameters, manifest } = declaration;
  if (home === self || (manifest && (hasRole(home, 'self') || isNameless(home)))) return declaration;
  const [itself] = freeze([named(declaration, parameters)], unknownForAll);
  const isPrivate = declaration.isPrivate && !declaration.representation;
  return { ...declaration, home: self, manifest: itself, representation: undefined, isPrivate, keyword: 'type' };
}
