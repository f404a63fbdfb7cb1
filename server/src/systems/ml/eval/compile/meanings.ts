import type { ExprOf, Path, PatternOf, Variable } from '../../../../language/syntax/tree';
import type { Block, Value } from '../values/value';

/** A constructor's values: one constant, or blocks of one tag and size. */
export type Shape = { readonly constant: Value } | { readonly tag: number; readonly size: number };

export interface FieldLayout {
  readonly index: number;
  /** Of the whole record. */
  readonly size: number;
  readonly immutable: boolean;
}

/** What the compiler cannot tell from the tree. */
export interface Meanings {
  /** The variable's name in the library, such as `Stdlib.+`, if it is from there. */
  libraryName(variable: Variable): string | undefined;
  /** The items above have run, so a variable that is not local is a constant. */
  value(variable: Variable): Value;
  shape(node: ExprOf<'construct'> | PatternOf<'construct'>): Shape;
  field(path: Path): FieldLayout;
  /** The file, line and column that `Match_failure` carries. Asked for only when something fails there. */
  location(offset: number): Block;
}
