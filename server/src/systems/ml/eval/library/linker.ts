import type { Work } from '../../../../core/work';
import { parseItem } from '../../../../language/syntax/parse-item';
import type { PhraseOf, Variable } from '../../../../language/syntax/tree';
import { isBuiltIn } from '../compile/calls';
import { compileLibraryFunction } from '../compile/entry';
import type { Meanings, Shape } from '../compile/meanings';
import { Assembler } from '../machine/assembler';
import type { Primitive } from '../machine/instruction';
import { Op } from '../machine/interpreter';
import type { Machine } from '../machine/machine';
import type { Runtime } from '../runtime';
import { constantException, libraryExceptions, tagOfLibraryException } from '../values/exceptions';
import { Closure, type Value } from '../values/value';
import type { Native, Natives } from './implementation';
import { implementations } from './index';
import { pieceShapes } from './printf';

const shapes: Readonly<Record<string, Shape>> = {
  '()': { constant: 0 },
  false: { constant: 0 },
  true: { constant: 1 },
  None: { constant: 0 },
  Some: { tag: 0, size: 1 },
  Ok: { tag: 0, size: 1 },
  Error: { tag: 1, size: 1 },
  Left: { tag: 0, size: 1 },
  Right: { tag: 1, size: 1 },
  ...pieceShapes,
};

const items = new Map<string, Map<string, string | PhraseOf<'definition'>>>();

/** The module's items by name. Each is parsed when it is first used. */
function itemsOf(module: string): Map<string, string | PhraseOf<'definition'>> {
  if (!items.has(module)) {
    const texts = implementations[module].source?.split(/^(?=let )/m).slice(1) ?? [];
    items.set(module, new Map(texts.map((text) => [/^let (?:rec |\( )?(\S+)/.exec(text)![1], text])));
  }
  return items.get(module)!;
}

function definitionOf(module: string, name: string): PhraseOf<'definition'> | undefined {
  const item = itemsOf(module).get(name);
  if (typeof item !== 'string') return item;
  const { syntax, errors } = parseItem(item, 0, true);
  if (errors.length > 0 || syntax.phrase.kind !== 'definition') throw new Error(`${module}.${name} does not parse.`);
  itemsOf(module).set(name, syntax.phrase);
  return syntax.phrase;
}

const isGenerator = (native: Native): boolean => Symbol.toStringTag in native;

function closureOfNative(native: Native, machine: Machine): Closure {
  const primitive: Primitive = isGenerator(native)
    ? (...args) => machine.gradually((native as (...args: Value[]) => Work<Value>)(...args))
    : (native as Primitive);
  const code = new Assembler(Math.max(native.length, 1));
  code.leave(Op.Return, code.primitive(code.reserve(), primitive, code.parameters));
  return new Closure({ ...code.finish(), primitive }, []);
}

/** Gives the library's values for one runtime, and makes each only when it is asked for. */
export class Linker {
  private readonly values = new Map<string, Value>();
  private readonly natives = new Map<string, Natives>();

  constructor(private readonly runtime: Runtime) {}

  value(module: string, name: string): Value {
    const value = this.find(module, name);
    if (value === undefined) throw new Error(`${module}.${name} has no implementation.`);
    return value;
  }

  private find(module: string, name: string): Value | undefined {
    const key = `${module}.${name}`;
    if (this.values.has(key)) return this.values.get(key);
    const value = this.native(module, name) ?? this.compiled(module, name);
    if (value === undefined) return undefined;
    this.values.set(key, value);
    this.runtime.machine.roots.push(value);
    return value;
  }

  private native(module: string, name: string): Value | undefined {
    if (!this.natives.has(module)) this.natives.set(module, implementations[module].natives?.(this.runtime) ?? {});
    const natives = this.natives.get(module)!;
    const native = Object.hasOwn(natives, name) ? natives[name] : undefined;
    return typeof native === 'function' ? closureOfNative(native, this.runtime.machine) : native;
  }

  private compiled(module: string, name: string): Value | undefined {
    const definition = definitionOf(module, name);
    if (!definition) return undefined;
    const [binding] = definition.bindings;
    const meanings = this.meaningsIn(module);
    if (binding.parameters.length === 0 && binding.body.kind === 'variable') return meanings.value(binding.body);
    return compileLibraryFunction(binding, definition.recursive, meanings);
  }

  private meaningsIn(module: string): Meanings {
    const unused = (): never => {
      throw new Error(`${module} has a record or a match that can fail.`);
    };
    return {
      libraryName: ({ path }: Variable) => {
        const name = `${path.module?.name ?? 'Stdlib'}.${path.name}`;
        return isBuiltIn(name) ? name : undefined;
      },
      value: ({ path }) =>
        path.module
          ? this.value(path.module.name, path.name)
          : (this.find(module, path.name) ?? this.value('Stdlib', path.name)),
      shape: ({ path: { name }, argument }) => {
        if (name in shapes) return shapes[name];
        const owner = libraryExceptions.includes(`${module}.${name}`) ? module : 'Stdlib';
        const tag = tagOfLibraryException(`${owner}.${name}`);
        return argument ? { tag, size: 1 } : { constant: constantException(tag) };
      },
      field: unused,
      location: unused,
    };
  }
}
