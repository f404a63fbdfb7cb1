import type { Code } from './diagnostic';
import type { Namespace } from './facts';
import { loneFile, type ItemIdentity, type SourceFile } from './symbol';
import type { Checked, Item } from './system';
import type { Testing } from './testing';
import { Budget } from './work';

/**
 * What an item can learn about the items above it and about other files. Every read is recorded, failed ones too, and
 * the item is checked again when a read would give another answer. So a system must learn nothing about other items in
 * any other way.
 */
export interface Scope<Syntax = unknown, Export = unknown> {
  /** A reparsed item inherits the identity of the one that it replaces, so typing in a body changes no symbol. */
  readonly identity: ItemIdentity;
  /** What the item of this identity gave when it was last checked. */
  readonly previous?: Checked<Syntax, Export>;
  /** For an item that closes a structure: what it closes, which is `nothing` if it is one too many. */
  readonly atEnd: 'structure' | 'file' | 'nothing' | undefined;
  /** In `weft run` and the REPL, a type or a module may be declared again. */
  readonly isToplevel: boolean;
  /** What is left of the caller's steps, and while an item is checked, of its file's. Its own budgets are parts of this. */
  readonly budget: Budget;
  /** Set under `weft test`. It never changes. */
  readonly testing?: Testing;

  /**
   * The nearest export of this key in the item's structure or one around it; for a key that starts with `##`, in any
   * structure. Depends on the export alone, or on one part of it, as `System.sameExport` compares them.
   */
  lookup(key: string, part?: string): Export | undefined;
  /** Records a `lookup` whose answer is not needed. A scope that records nothing can leave it out. */
  dependOn?(key: string): void;
  /** The item that exports this key. Depends on its whole text, so inference should not need it. */
  definition(key: string): Definition<Syntax, Export> | undefined;
  /**
   * The first item below that exports this key, in the same structure or one around it. Depends on its whole text.
   * Only `Checked.finish` may ask, since the items below are not checked before then.
   */
  definitionBelow(key: string): Definition<Syntax, Export> | undefined;
  /** The item with this identity, in any file of the project. Depends on its whole text. */
  definitionOf(identity: ItemIdentity): Definition<Syntax, Export> | undefined;
  /** The item that opens the structure which this one is in, or which it closes. Depends on its whole text. */
  opening(): Definition<Syntax, Export> | undefined;
  /**
   * For an item that closes a structure: the items directly in it, in order, a nested structure being its closing item
   * alone. Depends only on their exports, unless the reader has a diagnostic, which may point into their text.
   */
  members(): readonly Definition<Syntax, Export>[];
  /** Only their results, which is much quicker. */
  checkedMembers(): readonly Checked<Syntax, Export>[];
  /** The exported names nearest to a misspelt one. */
  similarNames(namespace: Namespace, name: string): readonly string[];
  /** The exported names, nearest first. Depends on the whole scope. */
  names(namespace: Namespace, most?: number): readonly string[];
  /**
   * Every item above, in order, whichever structure it is in. Depends on all their text. Given one of them, it is only
   * those after it, and nothing is recorded: see `dependOnAll`.
   */
  above(since?: ItemIdentity): readonly Definition<Syntax, Export>[];
  /** The same object for all of a file's items, until it or a file that it reads changes. Reading it records nothing. */
  readonly revision: object;
  /** The reader's work is done again after any such change. */
  dependOnAll(): void;

  /** The file or dune library that is the module of this name here. `part` is as for `lookup`. */
  unit(name: string, part?: string): Unit<Export> | undefined;
  unitNames(): readonly string[];
  /** The file's text before the item, to say on which line it is. Nothing is recorded: see `dependOnAll`. */
  textAbove(): string;
  /** For the item that closes `foo.ml`: what `foo.mli` exports under `unitKey`. */
  ownInterface(): Export | undefined;
  /**
   * For running: the item that closes `foo.ml`, given that file or `foo.mli`. None if there is only an interface.
   * Depends on its whole text. Checking must not need it.
   */
  implementationOf(file: SourceFile): Definition<Syntax, Export> | undefined;
}

/** The key under which the item that closes a file exports the whole file as a module. */
export const unitKey = '#unit';

/** A compilation unit, which is OCaml's word for a file seen as a module. */
export type Unit<Export = unknown> =
  /** `hidesLibrary`: whether it goes before a module of the standard library that has the same name. */
  | { readonly kind: 'file'; readonly export: Export; readonly file: SourceFile; readonly hidesLibrary: boolean }
  /** A dune library that wraps its files. The one called `Foo` in `Lib` is the unit `Lib.Foo`. */
  | { readonly kind: 'library'; readonly modules: readonly string[]; readonly hidesLibrary: boolean }
  /** `isGuess`: nothing says that there is such a module, but a library that Weft lacks might have it. */
  | { readonly kind: 'problem'; readonly code: Code; readonly message: string; readonly isGuess?: boolean };

/** The scope of an item that stands alone. Other scopes extend it. */
export class EmptyScope<Syntax = unknown, Export = unknown> implements Scope<Syntax, Export> {
  readonly atEnd: Scope['atEnd'] = undefined;
  readonly isToplevel: boolean = false;
  readonly budget = new Budget(Infinity);
  readonly revision: object = {};

  constructor(readonly identity: ItemIdentity = { file: loneFile, item: 0 }) {}

  lookup(_key: string, _part?: string): Export | undefined {
    return undefined;
  }

  definition(_key: string): Definition<Syntax, Export> | undefined {
    return undefined;
  }

  definitionBelow(_key: string): Definition<Syntax, Export> | undefined {
    return undefined;
  }

  definitionOf(_identity: ItemIdentity): Definition<Syntax, Export> | undefined {
    return undefined;
  }

  opening(): Definition<Syntax, Export> | undefined {
    return undefined;
  }

  members(): readonly Definition<Syntax, Export>[] {
    return [];
  }

  checkedMembers(): readonly Checked<Syntax, Export>[] {
    return this.members().map(({ checked }) => checked);
  }

  similarNames(_namespace: Namespace, _name: string): readonly string[] {
    return [];
  }

  names(_namespace: Namespace, _most?: number): readonly string[] {
    return [];
  }

  above(_since?: ItemIdentity): readonly Definition<Syntax, Export>[] {
    return [];
  }

  dependOnAll(): void {}

  unit(_name: string, _part?: string): Unit<Export> | undefined {
    return undefined;
  }

  textAbove(): string {
    return '';
  }

  unitNames(): readonly string[] {
    return [];
  }

  ownInterface(): Export | undefined {
    return undefined;
  }

  implementationOf(_file: SourceFile): Definition<Syntax, Export> | undefined {
    return undefined;
  }
}

/** An item, with the scope that it was checked in. Reads through that scope count as the reader's own. */
export interface Definition<Syntax = unknown, Export = unknown> {
  readonly item: Item<Syntax>;
  readonly checked: Checked<Syntax, Export>;
  readonly scope: Scope<Syntax, Export>;
}

/** The file as it stands after its last item. Reads are not recorded, so nothing that comes of them may be kept. */
export interface FileView<Export = unknown> {
  /** Every export of this key, in order. */
  exportsOf(key: string): readonly Export[];
  /** Changes whenever the answers might. */
  readonly version: object;
}

/** For a system in which nothing that an item shows depends on the items below it. */
export const noFile: FileView<never> = { exportsOf: () => [], version: {} };
