import type { Namespace } from './facts';

/** One file of a project, or the library. There is one such object for as long as the file exists. */
export interface SourceFile {
  /** Opaque. */
  readonly id: string;
  /** The name by which other files know it. */
  readonly moduleName: string;
  readonly isInterface: boolean;
  /** Whether it is stored in Latin-1, in which its strings have other bytes than in UTF-8. It may read the file again. */
  isLatin1?(): boolean;
  /** The `#use` that has included this text, if one has. */
  readonly includedAt?: ItemIdentity;
}

/** Which item of which file. An item keeps its `item` number while it is edited. */
export interface ItemIdentity {
  readonly file: SourceFile;
  readonly item: number;
}

/** What a name means, however it is spelt at a use: through `open`, `include` or an alias, it is the same symbol. */
export interface NameSymbol extends ItemIdentity {
  /** The modules around its definition, outermost first. In the library it starts with a module such as `Stdlib`. */
  readonly path: readonly string[];
  readonly namespace: Namespace;
  readonly name: string;
  /** How many symbols of this name and namespace its item has made before it. */
  readonly occurrence: number;
}

export const libraryFile: SourceFile = { id: 'library', moduleName: 'Stdlib', isInterface: true };

/** A text that is no file of a project. */
export const loneFile: SourceFile = { id: 'untitled', moduleName: 'Untitled', isInterface: false };

export function librarySymbol(path: readonly string[], namespace: Namespace, name: string): NameSymbol {
  return { file: libraryFile, item: 0, path, namespace, name, occurrence: 0 };
}

export const isFromLibrary = ({ file }: NameSymbol): boolean => file === libraryFile;

export const sameSymbol = (a: NameSymbol, b: NameSymbol): boolean =>
  a === b ||
  (a.name === b.name &&
    a.item === b.item &&
    a.file === b.file &&
    a.namespace === b.namespace &&
    a.occurrence === b.occurrence &&
    (a.file !== libraryFile || a.path.join() === b.path.join()));

/** Equal for the same symbol, for use as the key of a map. */
export const symbolKey = ({ file, item, path, namespace, name, occurrence }: NameSymbol): string =>
  `${file === libraryFile ? path.join('.') : item}.${occurrence} ${namespace} ${name} ${file.id}`;
