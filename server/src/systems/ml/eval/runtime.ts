import type { Work } from '../../../core/work';
import type { Budgets } from './machine/budgets';
import { Machine, type Outcome } from './machine/machine';
import type { Host } from './natives/native';
import { Formatter } from './print/formatter';
import { Streams } from './streams';
import { Text, type Closure, type Value } from './values/value';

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
    this.machine = new Machine(budgets, host.isGuarded);
    // Only the start of a query's output is shown.
    this.streams = new Streams(host.terminal, () => this.machine.pause(), host.isQuery ? bytesPerSlice : Infinity);
  }

  /** A new string, charged to the budget of memory. */
  text(bytes: string): Text {
    this.machine.allocate(bytes.length);
    return new Text(bytes);
  }

  *run(callee: Closure, args: readonly Value[] = [this.machine.unit]): Work<Outcome> {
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
