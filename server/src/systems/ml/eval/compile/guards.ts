/** What the compiler adds for a guarded run, which values/sorts.ts explains. In any other run, it adds nothing. */
import type { Span } from '../../../../core/span';
import type { Constructor, Declaration } from '../../../../language/types/declaration';
import { resolve, type Type } from '../../../../language/types/type';
import { Assembler } from '../machine/assembler';
import { Constant, js, literal, type Operand } from '../machine/js';
import type { Machine } from '../machine/machine';
import { codeOf } from '../values/code';
import { brandAs, brandBlock, brandedConstant, declaredSort, sortOfType, Stuck, unbranded } from '../values/sorts';
import { Closure, type Block } from '../values/value';
import type { Compiler } from './compiler';

export const constantConstructor = ({ code }: Compiler, value: number, variant: Constructor): Constant =>
  literal(code.machine.isGuarded ? brandedConstant(value, variant) : value);

/** For a new record, or a constructor with arguments. */
export function branded({ code }: Compiler, block: Operand, owner: Declaration): Operand {
  if (!code.machine.isGuarded) return block;
  if (block instanceof Constant) brandBlock(block.value as Block, declaredSort(owner));
  else code.do(js`${brandBlock}(${block},${new Constant(declaredSort(owner))})`);
  return block;
}

/** If the run gets stuck in what comes next, or in the library's code that it calls, this is the place to show. */
export function noteSite({ code, origin }: Compiler, span: Span): void {
  if (code.machine.isGuarded && origin.siteOf) code.do(js`m.site=${new Constant(origin.siteOf(span))}`);
}

/** The library's code has no places of its own, so it keeps its caller's across the calls that it makes. */
export function keepingSite({ code, origin }: Compiler, call: () => Operand): Operand {
  if (!code.machine.isGuarded || origin.siteOf) return call();
  const site = code.keep(js`m.site`);
  const result = call();
  code.do(js`m.site=${site}`);
  return result;
}

/** An `external` knows nothing of brands. This checks and removes those of its arguments, and brands its result. */
export function guardedExternal(machine: Machine, external: Closure, type: Type, primitive: string): Closure {
  const code = new Assembler(machine, external.code.arity);
  const comparesIdentity = primitive === '%eq' || primitive === '%noteq';
  const args = code.parameters.map((parameter) => {
    const [wanted, rest] = resolve(type).parts;
    const sort = sortOfType(wanted);
    type = rest;
    return comparesIdentity
      ? code.keep(js`${unbranded}(${parameter})`)
      : sort
        ? code.expect(parameter, sort)
        : parameter;
  });
  if (resolve(type).kind === 'variable') code.tailCall(new Constant(external), args);
  else code.return(js`${brandAs}(${code.call(new Constant(external), args)},${new Constant(type)})`);
  return new Closure(code.finish(), []);
}

/** A sort does not tell the library's abstract types apart, nor say what an array holds, so a native can still fail. */
export function catchingMisuse({ code }: Closure): Closure {
  const guarded = codeOf(code.arity, (...args) => {
    try {
      return code.run(...args);
    } catch (thrown) {
      throw thrown instanceof Error
        ? new Stuck('a function of the library has been given a value of the wrong type')
        : thrown;
    }
  });
  return new Closure(guarded, []);
}
