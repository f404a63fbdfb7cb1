/** Currying. A call with too few or too many arguments runs an adapter in the callee's place. */
import { Assembler } from './assembler';
import { Op, self, type Code } from './interpreter';

/** The code of a partial application: it holds the function and `held` arguments, and takes the missing ones. */
function completion(held: number, missing: number): Code {
  const code = new Assembler(missing);
  const [callee, ...earlier] = Array.from({ length: held + 1 }, (_, index) => code.captured(code.reserve(), index));
  code.tailCall(callee, [...earlier, ...code.parameters]);
  return code.finish();
}

function buildAdapter(arity: number, given: number): Code {
  const code = new Assembler(given);
  const result = code.reserve();
  if (given < arity) {
    code.leave(Op.Return, code.closure(result, completion(given, arity - given), [self, ...code.parameters]));
  } else {
    code.call(result, self, code.parameters.slice(0, arity));
    code.tailCall(result, code.parameters.slice(arity));
  }
  return code.finish();
}

const adapters: Code[][] = [];

export const adapterFor = (arity: number, given: number): Code =>
  ((adapters[arity] ??= [])[given] ??= buildAdapter(arity, given));
