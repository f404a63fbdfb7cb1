/** Applications. A primitive that has all its arguments is not called, but stands in the code. */
import type { Term, TermOf } from '../../../../language/typed/tree';
import { Constant, js, literal, type Js, type Operand } from '../machine/js';
import { Closure, unit } from '../values/value';
import { Frame, type Compiler } from './compiler';
import type { Deep } from './deep';
import { applyPrimitive, primitiveNamed, type Primitive } from './primitives';
import { operand, operands } from './terms';

/** The name of the primitive, if this gives it just the arguments that it takes. */
export function primitiveCalledBy({ callee, args }: TermOf<'apply'>): string | undefined {
  const name = callee.kind === 'variable' ? callee.variable.traits?.primitive : undefined;
  return primitiveNamed(name)?.arity === args.length ? name : undefined;
}

function closureOfPrimitive(compiler: Compiler, primitive: Primitive): Closure {
  const outer = compiler.code;
  const code = (compiler.code = new Frame(outer.machine, primitive.arity));
  code.return(applyPrimitive(compiler, primitive, code.parameters));
  compiler.code = outer;
  return new Closure(code.finish(), []);
}

export function readVariable(compiler: Compiler, term: TermOf<'variable'>): Operand {
  if (compiler.unfoldings.has(term.variable)) return compiler.code.call(compiler.read(term), [literal(unit)]);
  // One with a symbol is linked, so that all its uses share a closure.
  const primitive = term.variable.symbol ? undefined : primitiveNamed(term.variable.traits?.primitive);
  return primitive ? new Constant(closureOfPrimitive(compiler, primitive)) : compiler.read(term);
}

/** Gives nothing if it has made a tail call. */
export function* compileCall(compiler: Compiler, term: TermOf<'apply'>, isTail: boolean): Deep<Operand | undefined> {
  const { code } = compiler;
  const args = yield* operands(compiler, term.args);
  const primitive = primitiveNamed(primitiveCalledBy(term));
  if (primitive) return applyPrimitive(compiler, primitive, args);
  const callee = yield* operand(compiler, term.callee);
  if (args.length === 0) return callee;
  return isTail ? void code.tailCall(callee, args) : code.call(callee, args);
}

/** A condition of JavaScript that holds if the term is true. */
export function* conditionOf(compiler: Compiler, term: Term): Deep<Js> {
  const primitive = term.kind === 'apply' ? primitiveNamed(primitiveCalledBy(term)) : undefined;
  if (term.kind !== 'apply' || !primitive || !('test' in primitive)) return js`${yield* operand(compiler, term)}===1`;
  return primitive.test(compiler, yield* operands(compiler, term.args));
}
