import type { Terminal } from '../../../core/system';
import type { Work } from '../../../core/work';
import { ExceptionTable } from './exception-table';
import { Input, Output } from './library/channels';
import { Linker } from './library/linker';
import { Machine, type Budgets, type Outcome } from './machine/machine';
import { Formatter } from './print/formatter';
import { Streams } from './streams';
import { Text, unit, type Closure, type Value } from './values/value';

/** All that a program can see of the world. */
export interface Host extends Terminal {
  /** The name of the file that is run; none in the REPL. */
  readonly file?: string;
  /** Called when the program calls `exit`. */
  exit?(status: number): void;
  /** Then every run must give the same result. */
  readonly isQuery?: boolean;
}

const bytesPerSlice = 65_536;

/** The state of one program: its machine, its channels and its copy of the library. */
export class Runtime {
  readonly machine: Machine;
  readonly library = new Linker(this);
  readonly exceptions = new ExceptionTable();
  readonly stdin = new Input(() => (this.flush(), this.terminal.readLine()));
  readonly streams: Streams;
  readonly stdout: Output;
  readonly stderr: Output;
  /** As in OCaml, the toplevel prints on the program's own `Format.std_formatter`. */
  readonly formatter = new Formatter((text) => this.stdout.append(text));
  readonly errorFormatter = new Formatter((text) => this.stderr.append(text));

  constructor(
    readonly terminal: Host,
    budgets: Budgets,
  ) {
    this.machine = new Machine(budgets);
    this.streams = new Streams(terminal, () => (this.machine.fuel = 0));
    this.stdout = new Output(terminal, 'stdout');
    this.stderr = new Output(terminal, 'stderr');
    [this.stdout.sibling, this.stderr.sibling] = [this.stderr, this.stdout];
  }

  get host(): Host {
    return this.terminal;
  }

  /** A new string, charged to the budget of memory. */
  text(bytes: string): Text {
    this.machine.allocate(bytes.length);
    return new Text(bytes);
  }

  *run(callee: Closure, args: readonly Value[] = [unit]): Work<Outcome> {
    const work = this.machine.run(callee, args);
    for (;;) {
      const step = work.next();
      for (const channel of [this.stdout, this.stderr]) {
        for (channel.flush(bytesPerSlice); !channel.isFlushed; channel.flush(bytesPerSlice)) yield;
      }
      if (step.done) return step.value;
      yield;
    }
  }

  /** Also closes the boxes that the program has left open. */
  flushAll(): void {
    this.formatter.flush();
    this.errorFormatter.flush();
    this.flush();
  }

  private flush(): void {
    this.stdout.flush();
    this.stderr.flush();
  }
}
