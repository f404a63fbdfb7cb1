/** What an item gives the items below it, and when a change to that does not matter to them. */
import { nameInKey } from '../../../core/facts';
import type { Scope } from '../../../core/scope';
import { sameSymbol, type NameSymbol, type SourceFile } from '../../../core/symbol';
import type { ItemSyntax } from '../../../language/syntax/tree';
import type { Reference } from '../../../language/typed/tree';
import { sameScheme } from '../../../language/types/equal';
import { Hiders } from '../../../language/types/hiders';
import { hasRole, ident, type Dot, type Nest } from '../../../language/types/path';
import type { Viewpoint } from '../../../language/types/print';
import {
  isExceptionKey,
  isOpenEnded,
  memberAt,
  symbolOf,
  type FieldMember,
  type Member,
  type Module,
  type ModuleMember,
  type ModuleType,
  type SharedType,
} from '../signatures/signature';

/** A member of a module, as `M.x` reaches it, or `x` after `open M` or `include M`. */
export interface Projection {
  readonly kind: 'projection';
  /** The entry by which the module was reached, and the module. */
  readonly from: Entry;
  readonly module: Module;
  readonly key: string;
  /** The module that defines the member, which `module` may have through a long chain of `include`s. */
  readonly source: Module;
  /** After `include`, it is a member of the structure too. */
  readonly isIncluded: boolean;
  /** For a field: those of its name that were in scope before. */
  readonly shadowed?: FieldMember;
}

/** What a name stands for. */
export type Entry = Member | Projection;

/** What the items in a structure know of it. */
export interface Surroundings extends Viewpoint {
  readonly kind: 'surroundings';
  /** The names of the modules that they are in, outermost first. */
  readonly modules: readonly string[];
  /** They are in the body of an applicative functor. */
  readonly isInFunctor?: boolean;
}

/** What the `end` of a structure needs from its header, `module M (X : S) : T = functor (Y : S) -> struct`. */
export interface Header {
  readonly kind: 'header';
  readonly symbol: NameSymbol;
  readonly path: Dot;
  readonly parameters: readonly (Module | undefined)[];
  readonly annotation: ModuleType | undefined;
  /** How messages name the annotation. */
  readonly asker: string;
  readonly inner: readonly (Module | undefined)[];
  /** If it has an annotation, the module does not depend on what is in the structure. */
  readonly module: Module | undefined;
}

export type MlExport =
  | Entry
  | Surroundings
  | Header
  /** A file that is in scope through `open` of its dune library. It is read only if it is used. */
  | { readonly kind: 'unit'; readonly name: string }
  /** The structure that has declared a name which it may not declare again. */
  | { readonly kind: 'declared'; readonly nest: Nest }
  /** What an item found a weak variable to be; exported under the variable's key. */
  | (SharedType & { readonly kind: 'settlement' })
  /** The weak variables that an item made, or the library's modules that are open. */
  | { readonly kind: 'list'; readonly names: readonly string[] }
  /** A key that only needs to be there. */
  | { readonly kind: 'mark' }
  /** A module of the library whose name another library has taken. */
  | { readonly kind: 'replaced' };

export type MlScope = Scope<ItemSyntax, MlExport>;

export type Exports = Map<string, MlExport>;

export const mark: MlExport = { kind: 'mark' };

/** Exported by an item that may have brought any name into scope, such as the `open` of a module that Weft cannot read. */
export const unknownNamesKey = '#unknown names';
/** The same, if those names would be members of the structure too. */
export const unknownMembersKey = '#unknown members';
export const surroundingsKey = '#surroundings';
export const openedLibraryKey = '#opened';
export const headerKey = '#header';
/** Marks the `end` of the structure that this item opens. */
export const closingKey = (opener: number): string => `##end ${opener}`;
export const declaredKey = (key: string): string => `#declared ${key}`;

export const memberOf = (entry: Entry): Member =>
  entry.kind === 'projection' ? memberAt(entry.source, entry.key)! : entry;

export const isEntry = ({ kind }: MlExport): boolean =>
  kind === 'value' ||
  kind === 'projection' ||
  kind === 'constructor' ||
  kind === 'type' ||
  kind === 'field' ||
  kind === 'module' ||
  kind === 'module-type';

export const asEntry = (exported: MlExport | undefined): Entry | undefined =>
  exported && isEntry(exported) ? (exported as Entry) : undefined;

export const projection = (
  from: Entry,
  module: Module,
  key: string,
  isIncluded = false,
  shadowed?: FieldMember,
): Projection => ({
  kind: 'projection',
  from,
  module,
  key,
  source: (module.type.kind === 'signature' && module.type.sourceOf?.(key)) || module,
  isIncluded,
  shadowed,
});

/** Where the entry's value is at run time: in a symbol, or among the members of a module that is in one. */
export function locationOf(entry: Entry): { readonly symbol: NameSymbol; readonly members: Reference['members'] } {
  const member = memberOf(entry);
  const isLibrarys =
    entry.kind === 'projection' &&
    (hasRole(entry.module.path, 'library') ||
      (member.kind === 'value' && member.traits && member.symbol.path.length === 1));
  if (entry.kind !== 'projection' || isLibrarys)
    return { symbol: (member.kind === 'module' && member.holder) || symbolOf(member), members: [] };
  const { symbol, members } = locationOf(entry.from);
  return { symbol, members: [...members, runTimeKey(entry.key)] };
}

export const hasRunTimeValue = (key: string): boolean =>
  isExceptionKey(key) || (nameInKey('value', key) ?? nameInKey('module', key)) !== undefined;

export const runTimeKey = (key: string): string => key.replace(/^exception /, 'constructor ');

const outermost = new WeakMap<SourceFile, Surroundings>();

/** Those of a file's first item. */
export function surroundingsOfFile(file: SourceFile): Surroundings {
  // What `#use` includes is declared in the module of its user.
  while (file.includedAt) file = file.includedAt.file;
  let surroundings = outermost.get(file);
  if (surroundings) return surroundings;
  const nest = { path: ident('file', file.moduleName), outer: undefined };
  outermost.set(file, (surroundings = { kind: 'surroundings', nest, hiders: Hiders.none, modules: [] }));
  return surroundings;
}

export function surroundingsIn(scope: MlScope): Surroundings {
  const found = scope.lookup(surroundingsKey);
  return found?.kind === 'surroundings' ? found : surroundingsOfFile(scope.identity.file);
}

/** A part of a module is the keys that lead to it, each on a line. With an empty last key, it is only which sort of module is there. */
export const partSeparator = '\n';

function samePart(a: Module, b: Module, [key, ...rest]: readonly string[]): boolean {
  if (a === b) return true;
  if (a.path !== b.path || a.type.kind !== b.type.kind || isOpenEnded(a) !== isOpenEnded(b)) return false;
  const [first, second] = [memberAt(a, key), memberAt(b, key)];
  if (!first || !second) return first === second;
  return rest.length > 0 && first.kind === 'module' && second.kind === 'module'
    ? sameModule(first, second, [rest])
    : sameExport(first, second);
}

function sameModule(a: ModuleMember, b: ModuleMember, parts?: readonly (readonly string[])[]): boolean {
  if (!sameSymbol(a.symbol, b.symbol) || !sameSymbol(a.holder ?? a.symbol, b.holder ?? b.symbol)) return false;
  return parts ? parts.every((part) => samePart(a.module, b.module, part)) : a.module === b.module;
}

function sameFields(a: FieldMember | undefined, b: FieldMember | undefined): boolean {
  while (a !== b && a && a.field === b?.field) [a, b] = [a.shadowed, b.shadowed];
  return a === b;
}

function sameProjection(a: Projection, b: Projection, parts: ReadonlySet<string> | undefined): boolean {
  const [first, second] = [locationOf(a), locationOf(b)];
  const isSamePlace = sameSymbol(first.symbol, second.symbol) && first.members.join() === second.members.join();
  return (
    isSamePlace &&
    a.isIncluded === b.isIncluded &&
    sameFields(a.shadowed, b.shadowed) &&
    sameExport(memberOf(a), memberOf(b), parts)
  );
}

const sameSurroundings = (a: Surroundings, b: Surroundings): boolean =>
  a.nest === b.nest &&
  a.isInFunctor === b.isInFunctor &&
  a.modules.join() === b.modules.join() &&
  a.hiders.equals(b.hiders);

/** Declarations and modules are compared by identity: an item that is checked again keeps those that have not changed. */
export function sameExport(a: MlExport, b: MlExport, parts?: ReadonlySet<string>): boolean {
  if (a === b) return true;
  switch (a.kind) {
    case 'value':
      return (
        b.kind === a.kind &&
        a.doubtful === b.doubtful &&
        a.isStateless === b.isStateless &&
        a.traits === b.traits &&
        sameSymbol(a.symbol, b.symbol) &&
        sameScheme(a.type, b.type)
      );
    case 'type':
      return b.kind === a.kind && a.declaration === b.declaration;
    case 'constructor':
      return b.kind === a.kind && a.variant === b.variant;
    case 'field':
      return b.kind === a.kind && sameFields(a, b);
    case 'module':
      return b.kind === a.kind && sameModule(a, b, parts && [...parts].map((part) => part.split(partSeparator)));
    case 'projection':
      return b.kind === a.kind && sameProjection(a, b, parts);
    case 'surroundings':
      return b.kind === a.kind && sameSurroundings(a, b);
    case 'unit':
      return b.kind === a.kind && a.name === b.name;
    case 'declared':
      return b.kind === a.kind && a.nest === b.nest;
    case 'settlement':
      return b.kind === a.kind && sameScheme(a.type, b.type);
    case 'list':
      return b.kind === a.kind && a.names.join() === b.names.join();
    case 'module-type':
    case 'header':
    case 'mark':
    case 'replaced':
      return false;
  }
}
