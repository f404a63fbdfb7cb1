/** Gives the library's values for one runtime. Each item of its source is checked, compiled and run when it is first needed. */
import { keyOf, nameInKey } from '../../../../core/facts';
import { librarySymbol, type NameSymbol } from '../../../../core/symbol';
import { runToEnd, type Work } from '../../../../core/work';
import type { Binding, Reference, Term, Traits } from '../../../../language/typed/tree';
import { printPath } from '../../../../language/types/path';
import { libraryDefinition } from '../../library/implementations';
import { Compiler, type Links, type Origin } from '../compile/compiler';
import { compileTerm, compileWhenCalled } from '../compile/entry';
import { catchingMisuse, guardedExternal } from '../compile/guards';
import { closureOfPrimitive, primitiveNamed } from '../compile/primitives';
import { nativeOf, type Native } from '../natives';
import type { Machine } from '../machine/machine';
import type { Runtime } from '../runtime';
import { codeOf, nativeResultBytes, type Answer, type Code } from '../values/code';
import { isPredefinedName, predefinedException, type ExceptionIdentity } from '../values/exceptions';
import { Closure, LinkedStructure, type Structure, type Value, type Vector } from '../values/value';
import { collecting } from './item-code';

export const memberOf = (value: Value, keys: readonly string[]): Value =>
  keys.reduce((module, key) => (module as Structure).member(key), value);

const keyOfSymbol = ({ path, namespace, name }: NameSymbol): string => `${path.join('.')}.${keyOf(namespace, name)}`;

const namespacesWithValues = ['module', 'constructor', 'value'] as const;

function memberSymbol(path: readonly string[], key: string): NameSymbol {
  const namespace = namespacesWithValues.find((one) => nameInKey(one, key) !== undefined)!;
  return librarySymbol(path, namespace, nameInKey(namespace, key)!);
}

const isGenerator = (native: Native): boolean => Symbol.toStringTag in native;

function closureOfNative(native: Native, machine: Machine): Closure {
  const start = native as (...args: Value[]) => Work<Value>;
  const call = isGenerator(native)
    ? (...args: Value[]): Answer => machine.gradually(start(...args))
    : (native as (...args: Value[]) => Answer);
  const code: Code = codeOf(Math.max(native.length, 1), (_, self, ...args) => {
    if (machine.fuel < 0) return machine.suspend(code, self, args);
    machine.allocated += nativeResultBytes;
    return call(...args);
  });
  code.native = call;
  return new Closure(code, []);
}

function originIn({ path: [module] }: NameSymbol): Origin {
  return {
    moduleName: module,
    placeOf: () => ({ file: `${module[0].toLowerCase()}${module.slice(1)}.ml`, line: 0, column: 0 }),
    nameOfException({ name, home }) {
      if (module === 'Lazy') return `CamlinternalLazy.${name}`;
      return module === 'Stdlib' ? `Stdlib.${name}` : `Stdlib.${printPath(home)}.${name}`;
    },
  };
}

export class Library implements Links {
  readonly machine: Machine;
  private readonly values = new Map<string, Value>();

  constructor(private readonly runtime: Runtime) {
    this.machine = runtime.machine;
  }

  value(module: string, name: string): Value {
    return this.find(librarySymbol([module], 'value', name));
  }

  linked({ variable: { symbol, traits }, members }: Reference): Value {
    return memberOf(symbol ? this.find(symbol) : this.external(traits!), members);
  }

  undefinedLazy(): ExceptionIdentity {
    return this.find(librarySymbol(['Lazy'], 'constructor', 'Undefined')) as ExceptionIdentity;
  }

  private external({ primitive: name, type }: Traits): Closure {
    const { machine, runtime } = this;
    const primitive = primitiveNamed(name);
    const closure = primitive
      ? closureOfPrimitive(this, primitive)
      : closureOfNative(nativeOf(runtime, name!), machine);
    return machine.isGuarded
      ? guardedExternal(machine, primitive ? closure : catchingMisuse(closure), type, name!)
      : closure;
  }

  private find(symbol: NameSymbol): Value {
    const key = keyOfSymbol(symbol);
    if (!this.values.has(key)) this.link(symbol);
    return this.values.get(key)!;
  }

  private keep(symbol: NameSymbol, value: Value): void {
    this.values.set(keyOfSymbol(symbol), value);
    this.machine.roots.push(value);
  }

  private link(symbol: NameSymbol): void {
    const { path, namespace, name } = symbol;
    if (path.length === 0) return this.keep(symbol, new LinkedStructure((key) => this.find(memberSymbol([name], key))));
    if (namespace === 'constructor' && path[0] === 'Stdlib' && isPredefinedName(name)) {
      return this.keep(symbol, predefinedException(name));
    }
    const item = libraryDefinition(symbol);
    if (item.kind !== 'definition') throw new Error(`${keyOfSymbol(symbol)} has no implementation.`);
    const compiler = (): Compiler => new Compiler(this, originIn(symbol));
    if (item.bindings.every(isQuickToLink)) {
      for (const { pattern, value } of item.bindings) {
        const { variable } = pattern as Extract<Binding['pattern'], { kind: 'bind' }>;
        this.keep(
          variable.symbol!,
          value.kind === 'function'
            ? compileWhenCalled(compiler, value, variable)
            : this.linked(value as Term & Reference),
        );
      }
    } else {
      const { term, variables } = collecting(item);
      const { items } = this.machine.runAside(runToEnd(compileTerm(compiler(), term))) as Vector;
      variables.forEach((variable, index) => this.keep(variable.symbol!, items[index]));
    }
  }
}

/** A function, an `external`, or another name for a value: nothing needs to run. */
const isQuickToLink = ({ pattern, value }: Binding): boolean =>
  pattern.kind === 'bind' && (value.kind === 'function' || value.kind === 'variable');
