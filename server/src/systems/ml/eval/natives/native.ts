import type { Files } from '../../../../core/files';
import type { Terminal } from '../../../../core/system';
import type { Work } from '../../../../core/work';
import type { Formatter } from '../print/formatter';
import type { Answer } from '../values/code';
import type { Meter } from '../values/meter';
import { invalidArgument } from '../values/exceptions';
import { emptyVector, Vector, type Int, type Text, type Value } from '../values/value';

/**
 * What an `external` of the library names. Its arity is its number of parameters, and at least 1. It calls no
 * function of the program. It charges for its work, and must end soon, be a generator, or answer what
 * `Meter.gradually` does.
 */
export type Native = (...args: never[]) => Answer | Work<Value>;

export type Natives = Readonly<Record<string, Native>>;

/** All that a program can see of the world. */
export interface Host {
  readonly terminal: Terminal;
  /** `Sys.argv` after the program's own name. Only `weft exec` gives them. */
  readonly arguments?: readonly string[];
  /** Without them, every file is out of reach. */
  readonly files?: Files;
  /** Then every run must give the same result. */
  readonly isQuery?: boolean;
  /** The program's type system is unsound, so its values must be checked as it runs. */
  readonly isGuarded?: boolean;
}

/** What natives can reach of the running program. */
export interface World {
  readonly machine: Meter & { readonly steps: number };
  readonly host: Host;
  readonly streams: {
    write(stream: 'stdout' | 'stderr', bytes: string): void;
    read(): Work<string | undefined>;
  };
  readonly formatter: Formatter;
  readonly errorFormatter: Formatter;
  /** A new string, charged to the budget of memory. */
  text(bytes: string): Text;
}

/** The start and end of a part of something that is `size` long. `name` is the message if it is no part. */
export function range(name: string, size: number, start: Int, length: Int): [start: number, end: number] {
  if (start < 0 || length < 0 || Number(start) + Number(length) > size) throw invalidArgument(name);
  return [Number(start), Number(start) + Number(length)];
}

export const vectorOf = (items: Value[]): Vector => (items.length === 0 ? emptyVector : new Vector(items));
