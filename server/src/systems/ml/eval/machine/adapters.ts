/** Currying. A call with too few or too many arguments runs an adapter in the callee's place. */
import { Closure } from '../values/value';
import { Assembler } from './assembler';
import type { Code } from '../values/code';
import { Constant, js, type Js, type Operand } from './js';
import type { Machine } from './machine';

/** A small allocation takes no longer than any other statement, so only its memory is charged. */
export const allocation = (bytes: number): Js => (bytes < 256 ? js`m.allocated+=${bytes}` : js`m.allocate(${bytes})`);

export const newClosure = (code: Code, captured: readonly Operand[]): Js =>
  js`(${allocation(96 + 8 * captured.length)},new ${Closure}(${new Constant(code)},[${captured}]))`;

/** The code of a partial application: it holds the function and `held` arguments, and takes the missing ones. */
function completion(machine: Machine, held: number, missing: number): Code {
  const code = new Assembler(machine, missing);
  const [callee, ...earlier] = Array.from({ length: held + 1 }, (_, at) => code.keep(js`${code.self}.captured[${at}]`));
  code.tailCall(callee, [...earlier, ...code.parameters]);
  return code.finish();
}

export function buildAdapter(machine: Machine, arity: number, given: number): Code {
  const code = new Assembler(machine, given);
  const { self, parameters } = code;
  if (given < arity) code.return(newClosure(completion(machine, given, arity - given), [self, ...parameters]));
  else code.tailCall(code.call(self, parameters.slice(0, arity)), parameters.slice(arity));
  return code.finish();
}
