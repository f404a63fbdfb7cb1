import type { Work } from '../../../../core/work';
import type { Runtime } from '../runtime';
import type { Value } from '../values/value';

/** Its arity is its number of parameters, and at least 1. It must end soon, or be a generator that charges for its work. */
export type Native = (...args: never[]) => Value | Work<Value>;

export type Natives = Readonly<Record<string, Native | Value>>;

/** A module's values, and private ones that they use. */
export interface Implementation {
  /**
   * Whatever calls a function or walks a list is written in Weft, so that it runs on the machine's stack and can be
   * interrupted. Each item starts with `let` in column 0, and defines one function or gives one value another name.
   * It is not type-checked. A name means a local, or this module's value, or else `Stdlib`'s; but the names that the
   * compiler has built in, such as `compare`, always mean `Stdlib`'s.
   */
  readonly source?: string;
  natives?(runtime: Runtime): Natives;
}
