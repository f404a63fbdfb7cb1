/** Joins the checker to the compiler, and keeps the values of the items that have run. */
import type { Item } from '../../../core/system';
import type { Work } from '../../../core/work';
import type { Expr, Name, PhraseOf } from '../../../language/syntax/tree';
import { exn } from '../../../language/types/predefined';
import type { Type } from '../../../language/types/type';
import { encodeUtf8 } from '../../../language/values/bytes';
import type { MlDefinition } from '../item/checked-item';
import type { Elaboration } from '../item/elaborate';
import type { Meaning } from '../names/meaning';
import { compileDefinition, compileExpressions } from './compile/entry';
import type { Meanings } from './compile/meanings';
import { layoutOf, shapeOf } from './layout';
import type { Outcome } from './machine/machine';
import { placeInEntry, placeInFile } from './places';
import { treeOf, type Tree } from './print/value-tree';
import { Runtime } from './runtime';
import { Block, Text, type Closure, type Value } from './values/value';

/** A name has no value: its definition did not end normally, or there is none that Weft can read. */
export interface Missing {
  readonly kind: 'missing';
  readonly name: string;
  readonly definer?: MlDefinition;
}

export type Result = Outcome | Missing;

class MissingName {
  constructor(readonly missing: Missing) {}
}

/** What the items up to this one have found a weak variable to be. */
export const settlementsAt =
  ({ checked, scope }: MlDefinition) =>
  (key: string): Type | undefined => {
    const found = checked.exports.get(key) ?? scope.lookup(key);
    return found?.kind === 'settlement' ? found.type : undefined;
  };

export class Program extends Runtime {
  private readonly defined = new WeakMap<Item, ReadonlyMap<string, Value>>();

  /** Runs a `let`, and keeps its names if it ends normally. */
  *define(definition: MlDefinition, elaboration: Elaboration, phrase: PhraseOf<'definition'>): Work<Result> {
    const meanings = this.meaningsOf(definition, elaboration);
    let names: readonly string[] = [];
    const result = yield* this.compileAndRun(function* () {
      const compiled = yield* compileDefinition(phrase, meanings);
      names = compiled.names;
      return compiled.program;
    });
    if (result.kind !== 'value') return result;
    const values = result.value as Block;
    this.defined.set(definition.item, new Map(names.map((name, index) => [name, values.get(index)])));
    this.machine.roots.push(values);
    return result;
  }

  /** The value is a block with a field for each expression. */
  evaluate(definition: MlDefinition, elaboration: Elaboration, exprs: readonly Expr[]): Work<Result> {
    return this.compileAndRun(() => compileExpressions(exprs, this.meaningsOf(definition, elaboration)));
  }

  definedValue(definer: MlDefinition | undefined, name: string): Value | undefined {
    return definer && this.defined.get(definer.item)?.get(name);
  }

  show(value: Value, type: Type, definition: MlDefinition): Tree {
    return treeOf(value, type, this.exceptions, settlementsAt(definition));
  }

  private *compileAndRun(compile: () => Work<Closure>): Work<Result> {
    try {
      return yield* this.run(yield* compile());
    } catch (thrown) {
      if (thrown instanceof MissingName) return thrown.missing;
      throw thrown;
    }
  }

  private meaningsOf(definition: MlDefinition, { meanings }: Elaboration): Meanings {
    const meaningOf = <Kind extends Meaning['kind']>(path: Name, kind: Kind): Extract<Meaning, { kind: Kind }> => {
      const meaning = meanings.get(path);
      if (meaning?.kind !== kind) throw new MissingName({ kind: 'missing', name: path.name });
      return meaning as Extract<Meaning, { kind: Kind }>;
    };
    const locations = new Map<number, Block>();
    return {
      libraryName: ({ path }) => {
        const meaning = meanings.get(path);
        const library = meaning?.kind === 'value' ? meaning.value.library : undefined;
        return library && `${library.module}.${library.name}`;
      },
      value: ({ path }) => {
        const { library } = meaningOf(path, 'value').value;
        if (library) return this.library.value(library.module, library.name);
        const definer = definition.scope.definition(path.name);
        const value = this.definedValue(definer, path.name);
        if (value === undefined) throw new MissingName({ kind: 'missing', name: path.name, definer });
        return value;
      },
      shape: ({ path }) => {
        const { variant } = meaningOf(path, 'constructor');
        return variant.owner === exn.declaration ? this.exceptions.shapeOf(variant) : shapeOf(variant);
      },
      field: (path) => layoutOf(meaningOf(path, 'field').field),
      location: (offset) => {
        if (!locations.has(offset)) locations.set(offset, this.locate(definition, offset));
        return locations.get(offset)!;
      },
    };
  }

  private locate(definition: MlDefinition, offset: number): Block {
    const { file, isQuery } = this.terminal;
    const { line, column } = (file === undefined && !isQuery ? placeInEntry : placeInFile)(definition, offset);
    return new Block(0, new Text(encodeUtf8(file ?? '//toplevel//')), line, column);
  }
}
