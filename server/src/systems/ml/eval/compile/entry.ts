import { runToEnd, type Work } from '../../../../core/work';
import type { Term, TermOf, Variable } from '../../../../language/typed/tree';
import { Code } from '../values/code';
import { Closure } from '../values/value';
import { compileFunction, uncurry } from './bindings';
import type { Compiler } from './compiler';
import { runDeep } from './deep';
import { deliver } from './terms';

/** Gives a function of `()` that evaluates the term. */
export function* compileTerm(compiler: Compiler, term: Term): Work<Closure> {
  yield* runDeep(deliver(compiler, term, 'caller'));
  return new Closure(compiler.code.finish(), []);
}

/** For a function at the top level, which captures nothing. What it uses is linked only when it is first called. */
export function compileWhenCalled(compiler: () => Compiler, term: TermOf<'function'>, self?: Variable): Closure {
  let compiled: Code | undefined;
  const code = new Code(uncurry(term).parameters.length, (own, entry) => {
    compiled ??= runToEnd(runDeep(compileFunction(compiler(), term, self))).frame.finish();
    return compiled.make(own, entry);
  });
  return new Closure(code, []);
}
