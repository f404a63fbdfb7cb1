import type { Expr } from '../../../../language/syntax/tree';
import type { Type } from '../../../../language/types/type';
import type { Expectation } from './problems';

/**
 * A rule's way to say "infer this premise, then `conclude` from its type". It does what a recursive call would, but
 * off JavaScript's stack (a trampoline), so rules use it for the premise along which programs form long chains.
 */
export class Premise {
  constructor(
    readonly expr: Expr,
    readonly expected: Expectation | undefined,
    /** By default, the premise's type is the conclusion. */
    readonly conclude?: (type: Type) => Type,
  ) {}
}

export type Outcome = Type | Premise;
