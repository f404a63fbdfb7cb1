import type { Span } from '../../../core/span';
import type { Name } from '../../../language/syntax/tree';
import type { Type } from '../../../language/types/type';

/** A value that an expression or a pattern binds. */
export interface Local {
  readonly name: Name;
  readonly origin: 'definition' | 'parameter' | 'pattern';
  type: Type;
  used: boolean;
  /** A use of it may make mutable state. Only some rules for `let` ask. */
  makesState: boolean;
  /** While its own `let rec` is being checked: the places where it is used. */
  recursiveUses: Span[] | undefined;
  /** Its place on the stack of locals, and the one that it hides. */
  height: number;
  shadowed: Local | undefined;
}

export function newLocal(name: Name, origin: Local['origin'], type: Type): Local {
  return {
    name,
    origin,
    type,
    used: false,
    makesState: false,
    recursiveUses: undefined,
    height: 0,
    shadowed: undefined,
  };
}
