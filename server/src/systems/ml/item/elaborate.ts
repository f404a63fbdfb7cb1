import type { Name } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';
import { checkedItemOf, type MlDefinition } from './checked-item';
import type { MlExport } from '../names/exports';
import type { Meaning } from '../infer/state/observer';

/** What the evaluator needs to know about an item that has no errors. */
export interface Elaboration {
  /**
   * By the `path` of a variable, constructor or field, in expressions and patterns. A `value` without `library` is the
   * export of its name by an item above. A later binder in an or-pattern means the `local` of the first.
   */
  readonly meanings: ReadonlyMap<Name, Meaning>;
  /** The top-level values, in order. */
  readonly values: readonly { readonly name: Name; readonly type: Type }[];
  /** The type of an expression item, of a query's term, or of the right side of `let _ = …`. */
  readonly type: Type | undefined;
  /** The declarations and exceptions are here; uses elsewhere have these same objects. */
  readonly exports: ReadonlyMap<string, MlExport>;
}

export function elaborate(definition: MlDefinition): Elaboration {
  const checked = checkedItemOf(definition)!;
  const { inference, recording } = checked.analyse(definition.scope);
  const { phrase } = definition.item.syntax;
  const type =
    phrase.kind === 'definition' ? recording.patterns.get(phrase.bindings[0].pattern) : inference.types.at(0);
  return { meanings: recording.meanings, values: inference.locals, type, exports: checked.exports };
}
