/** What the rest of the evaluator asks of the compiler. */
import { runToEnd, type Work } from '../../../../core/work';
import type { Binding, Expr, PhraseOf } from '../../../../language/syntax/tree';
import type { Operand } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import { Closure } from '../values/value';
import { bindAll, compileFunction, nameOf } from './bindings';
import { Compiler } from './compiler';
import { runDeep } from './deep';
import { operands } from './expressions';
import type { Meanings } from './meanings';

/** A function of `()` that gives a block of the results. */
function returning({ code }: Compiler, results: readonly Operand[]): Closure {
  code.leave(Op.Return, code.block(code.reserve(), 0, results));
  return new Closure(code.finish(), []);
}

export function* compileExpressions(exprs: readonly Expr[], meanings: Meanings): Work<Closure> {
  const compiler = new Compiler(meanings);
  return returning(compiler, yield* runDeep(operands(compiler, exprs)));
}

/** The program's results are the values of `names`. */
export function* compileDefinition(
  definition: PhraseOf<'definition'>,
  meanings: Meanings,
): Work<{ program: Closure; names: string[] }> {
  const compiler = new Compiler(meanings);
  const bound = yield* runDeep(bindAll(compiler, definition));
  return { program: returning(compiler, [...bound.values()]), names: [...bound.keys()] };
}

/** A top-level function captures nothing, so its value is known without running anything. */
export function compileLibraryFunction(binding: Binding, recursive: boolean, meanings: Meanings): Closure {
  const name = recursive ? nameOf(binding) : undefined;
  return new Closure(runToEnd(runDeep(compileFunction(new Compiler(meanings), binding, name))).code, []);
}
