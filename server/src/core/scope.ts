import type { Namespace } from './facts';
import type { Checked, Item } from './system';

/**
 * What an item can learn about the items above it. Every read is recorded, failed ones too, and the item is checked
 * again when a read would give another answer. So a system must learn nothing about other items in any other way.
 */
export interface Scope<Syntax = unknown, Export = unknown> {
  /** The nearest export of this key. Depends on the export alone, as `System.sameExport` compares it. */
  lookup(key: string): Export | undefined;
  /** Records a `lookup` whose answer is not needed. A scope that records nothing can leave it out. */
  dependOn?(key: string): void;
  /** The item that exports this key. Depends on its whole text, so inference should not need it. */
  definition(key: string): Definition<Syntax, Export> | undefined;
  /** The exported names nearest to a misspelt one. */
  similarNames(namespace: Namespace, name: string): readonly string[];
  /** The exported names, nearest first. Depends on the whole scope. */
  names(namespace: Namespace, most?: number): readonly string[];
  /** Every item above, in order. Depends on all their text. */
  above(): readonly Definition<Syntax, Export>[];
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
