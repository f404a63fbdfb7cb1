import { Assembler } from '../machine/assembler';
import { js } from '../machine/js';
import { LazyState } from '../values/layout';
import { Closure } from '../values/value';
import type { Links } from './compiler';

function buildForce(links: Links): Closure {
  const code = new Assembler(links.machine, 1);
  const [lazy] = code.parameters;
  code.do(js`if(${lazy}.tag===${LazyState.Forced})return ${lazy}.first`);
  code.do(js`if(${lazy}.tag===${LazyState.Failed})return m.raise(${lazy}.first)`);
  code.do(js`if(${lazy}.tag===${LazyState.Forcing})return m.raise(${() => links.undefinedLazy().constant}())`);
  code.do(js`${lazy}.tag=${LazyState.Forcing}`);
  const startHandler = code.guard();
  const value = code.call(code.keep(js`${lazy}.first`), [code.unit]);
  code.return(js`(${lazy}.tag=${LazyState.Forced},${lazy}.first=${value})`);
  const exception = startHandler();
  code.raise(js`(${lazy}.tag=${LazyState.Failed},${lazy}.first=${exception})`);
  return new Closure(code.finish(), []);
}

const forces = new WeakMap<Links['machine'], Closure>();

export function forceLazy(links: Links): Closure {
  if (!forces.has(links.machine)) forces.set(links.machine, buildForce(links));
  return forces.get(links.machine)!;
}
