/** The types that literals and keywords have. The rest of the library is declared in Weft's own syntax. */
import type { Constructor, Declaration } from './declaration';
import { genericLevel, named, variable, type Type } from './type';

export const predefined = new Map<string, Declaration>();

function frozen(type: Type): Type {
  type.frozen = true;
  return type;
}

function declare(name: string, risky: boolean[] = []): Declaration {
  const declaration: Declaration = {
    name,
    module: 'Stdlib',
    key: `#type Stdlib.${name}`,
    parameters: risky.map(() => frozen(variable(genericLevel))),
    risky,
    manifest: undefined,
    constructors: undefined,
    fields: undefined,
    broken: false,
  };
  predefined.set(name, declaration);
  return declaration;
}

function declareVariant(name: string, risky: boolean[], cases: (self: Type) => Record<string, Type[]>): Declaration {
  const owner = declare(name, risky);
  const entries = Object.entries(cases(frozen(named(owner, owner.parameters))));
  owner.constructors = new Map(
    entries.map(([name, args], index): [string, Constructor] => [
      name,
      { name, owner, module: 'Stdlib', key: `#constructor Stdlib.${name}`, index, args },
    ]),
  );
  return owner;
}

export const int = frozen(named(declare('int')));
export const float = frozen(named(declare('float')));
export const char = frozen(named(declare('char')));
export const string = frozen(named(declare('string')));
export const exn = frozen(named(declare('exn')));
export const bool = frozen(named(declareVariant('bool', [], () => ({ false: [], true: [] }))));
export const unit = frozen(named(declareVariant('unit', [], () => ({ '()': [] }))));
export const list = declareVariant('list', [false], (self) => ({ '[]': [], '::': [self.parts[0], self] }));
export const array = declare('array', [true]);
export const format6 = declare('format6', Array<boolean>(6).fill(true));
declareVariant('option', [false], (self) => ({ None: [], Some: [self.parts[0]] }));
declare('bytes');

export const literalTypes = { int, float, char, string };
