import type { Files } from '../../../core/files';
import type { Terminal } from '../../../core/system';
import type { Work } from '../../../core/work';
import { Machine, type Budgets, type Outcome } from './machine/machine';
import { Formatter } from './print/formatter';
import { Streams } from './streams';
import { Text, unit, type Closure, type Value } from './values/value';

/** All that a program can see of the world. */
export interface Host extends Terminal {
  /** The name of the file that is run; none in the REPL. */
  readonly file?: string;
  /** For `weft exec`: `Sys.argv` after the program's own name. */
  readonly arguments?: readonly string[];
  /** Without them, every file is out of reach. */
  readonly files?: Files;
  /** Called when the program calls `exit`. */
  exit?(status: number): void;
  /** Then every run must give the same result. */
  readonly isQuery?: boolean;
}

const bytesPerSlice = 65_536;

/** The state of one program that the library's primitives work on. */
export class Runtime {
  readonly machine: Machine;
  readonly streams: Streams;
  /** As in OCaml, the toplevel prints on the program's own `Format.std_formatter`. */
  readonly formatter = new Formatter((text) => this.streams.write('stdout', text));
  readonly errorFormatter = new Formatter((text) => this.streams.write('stderr', text));

  constructor(
    readonly host: Host,
    budgets: Budgets,
  ) {
    this.machine = new Machine(budgets);
    this.streams = new Streams(host, () => this.machine.pause());
  }

  /** A new string, charged to the budget of memory. */
  text(bytes: string): Text {
    this.machine.allocate(bytes.length);
    return new Text(bytes);
  }

  *run(callee: Closure, args: readonly Value[] = [unit]): Work<Outcome> {
    const { streams } = this;
    const work = this.machine.run(callee, args);
    for (;;) {
      const step = work.next();
      for (streams.flush(bytesPerSlice); !streams.isFlushed; streams.flush(bytesPerSlice)) yield;
      if (step.done) return step.value;
      yield;
    }
  }

  /** Also closes the boxes that the program has left open. */
  flushAll(): void {
    this.formatter.flush();
    this.errorFormatter.flush();
    this.streams.flush();
  }
}
