/** Applications. A primitive that has all its arguments is not called, but stands in the code. */
import type { Term, TermOf } from '../../../../language/typed/tree';
import { bool } from '../../../../language/types/predefined';
import { js, type Js, type Operand } from '../machine/js';
import { declaredSort } from '../values/sorts';
import type { Compiler } from './compiler';
import type { Deep } from './deep';
import { keepingSite, noteSite } from './guards';
import { applyPrimitive, primitiveNamed, type Primitive } from './primitives';
import { operand, operands } from './terms';

/** The name of the primitive, if this gives it just the arguments that it takes. */
export function primitiveCalledBy({ callee, args }: TermOf<'apply'>): string | undefined {
  const name = callee.kind === 'variable' ? callee.variable.traits?.primitive : undefined;
  return primitiveNamed(name)?.arity === args.length ? name : undefined;
}

/** In a guarded run each is called, through its guard. */
const inlined = ({ code }: Compiler, term: Term): Primitive | undefined =>
  term.kind === 'apply' && !code.machine.isGuarded ? primitiveNamed(primitiveCalledBy(term)) : undefined;

export function readVariable(compiler: Compiler, term: TermOf<'variable'>): Operand {
  const value = compiler.read(term);
  return compiler.unfoldings.has(term.variable) ? compiler.code.call(value, [compiler.code.unit]) : value;
}

/** Gives nothing if it has made a tail call. */
export function* compileCall(compiler: Compiler, term: TermOf<'apply'>, isTail: boolean): Deep<Operand | undefined> {
  const { code } = compiler;
  const args = yield* operands(compiler, term.args);
  const primitive = inlined(compiler, term);
  if (primitive) return applyPrimitive(compiler, primitive, args);
  const callee = yield* operand(compiler, term.callee);
  if (args.length === 0) return callee;
  noteSite(compiler, term);
  return isTail ? void code.tailCall(callee, args) : keepingSite(compiler, () => code.call(callee, args));
}

/** A condition of JavaScript that holds if the term is true. */
export function* conditionOf(compiler: Compiler, term: Term): Deep<Js> {
  const primitive = inlined(compiler, term);
  if (term.kind === 'apply' && primitive && 'test' in primitive)
    return primitive.test(compiler, yield* operands(compiler, term.args));
  const value = yield* operand(compiler, term);
  noteSite(compiler, term);
  return js`${compiler.code.expect(value, declaredSort(bool.declaration!))}===1`;
}
