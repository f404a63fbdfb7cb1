/** `#trace`. As in OCaml, the closure itself gets other code, so calls from the code that already has it are printed too. */
import { expand } from '../../../language/types/scheme';
import { exn } from '../../../language/types/predefined';
import type { Type } from '../../../language/types/type';
import { newClosure } from './machine/adapters';
import { Assembler } from './machine/assembler';
import { Constant, js, type Operand } from './machine/js';
import type { Machine } from './machine/machine';
import { codeOf, type Code } from './values/code';
import { Closure, type Value } from './values/value';

/** Prints one line: `head`, and then the value, after its label if it has one. */
export type PrintLine = (head: string, value: Value, type: Type, label?: string) => void;

interface Traced {
  readonly name: string;
  readonly original: Code;
}

export const isFunctionType = (type: Type): boolean => expand(type).kind === 'arrow';

export class Tracer {
  private readonly traced = new Map<Closure, Traced>();

  constructor(private readonly machine: Machine) {}

  /** The name under which it is being traced. */
  nameOf(closure: Closure): string | undefined {
    return this.traced.get(closure)?.name;
  }

  start(closure: Closure, name: string, type: Type, print: PrintLine): void {
    const original = closure.code;
    const plain = codeOf(original.arity, (depth, _, ...args) => original.run(depth, closure, ...args));
    this.traced.set(closure, { name, original });
    closure.code = this.printing(name, type, print, () => new Constant(new Closure(plain, [])));
  }

  stop(closure: Closure): void {
    closure.code = this.traced.get(closure)!.original;
    this.traced.delete(closure);
  }

  /** Gives their names, the latest first. */
  stopAll(): string[] {
    return [...this.traced].reverse().map(([closure, { name }]) => (this.stop(closure), name));
  }

  /** Code that gives one argument to the `callee`. A function that results is traced as `name*`. */
  private printing(name: string, type: Type, print: PrintLine, callee: (self: Operand) => Operand): Code {
    const { parts, label } = expand(type);
    const [parameter, result] = parts;
    const code = new Assembler(this.machine, 1);
    const announce = (event: string, operand: Operand, type: Type, label?: string): void =>
      code.do(js`${(value: Value) => print(`${name} ${event}`, value, type, label)}(${operand})`);

    announce('<--', code.parameters[0], parameter, label);
    const startHandler = code.guard();
    const value = code.call(callee(code.self), code.parameters);
    announce('-->', value, result);
    if (!isFunctionType(result)) code.return(value);
    else {
      const rest = this.printing(`${name}*`, result, print, (self) => js`${self}.captured[0]`);
      code.return(newClosure(rest, [value]));
    }
    const exception = startHandler();
    announce('raises', exception, exn);
    code.raise(exception);
    return code.finish();
  }
}
