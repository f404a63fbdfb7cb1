import type { Meaning } from './derivation';

/** What the variables in scope stand for, innermost first. */
export type Environment = Entry | undefined;

export interface Entry {
  readonly name: string;
  readonly meaning: Meaning;
  readonly outer: Environment;
  readonly length: number;
  /** A shortcut outwards (Myers's skew-binary list), so that a long chain of `let` is searched in logarithmic time. */
  readonly jump: Environment;
}

const lengthOf = (environment: Environment): number => environment?.length ?? 0;

export function bind(name: string, meaning: Meaning, outer: Environment): Entry {
  const [near, far] = [outer?.jump, outer?.jump?.jump];
  const jumpsAreEqual = lengthOf(outer) - lengthOf(near) === lengthOf(near) - lengthOf(far);
  return { name, meaning, outer, length: lengthOf(outer) + 1, jump: jumpsAreEqual ? far : outer };
}

export function lookUp(environment: Environment, index: number): Entry {
  let entry = environment!;
  const wanted = entry.length - index;
  while (entry.length > wanted) entry = lengthOf(entry.jump) >= wanted ? entry.jump! : entry.outer!;
  return entry;
}
