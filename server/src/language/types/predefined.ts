/** The types that literals and keywords have. The rest of the library is declared in Weft's own syntax. */
import type { Namespace } from '../../core/facts';
import { librarySymbol, type NameSymbol } from '../../core/symbol';
import type { Constructor, Declaration } from './declaration';
import { stdlibPath } from './path';
import { genericLevel, named, variable, type Type } from './type';
import { covariant, invariant, takesIn, type Variance } from './variance';

export const predefined = new Map<string, Declaration>();

function frozen(type: Type): Type {
  type.frozen = true;
  return type;
}

const symbolOf = (namespace: Namespace, name: string): NameSymbol => librarySymbol(['Stdlib'], namespace, name);

function declare(name: string, variances: Variance[] = []): Declaration {
  const declaration: Declaration = {
    name,
    home: stdlibPath,
    symbol: symbolOf('type', name),
    parameters: variances.map(() => frozen(variable(genericLevel))),
    variances,
    risky: variances.map(takesIn),
    manifest: undefined,
    constructors: undefined,
    fields: undefined,
    broken: false,
    immutable: !['array', 'bytes', 'exn', 'lazy_t'].includes(name),
  };
  predefined.set(name, declaration);
  return declaration;
}

function declareVariant(
  name: string,
  variances: Variance[],
  cases: (self: Type) => Record<string, Type[]>,
): Declaration {
  const owner = declare(name, variances);
  const entries = Object.entries(cases(frozen(named(owner, owner.parameters))));
  owner.constructors = new Map(
    entries.map(([name, args], index): [string, Constructor] => [
      name,
      { name, owner, home: stdlibPath, symbol: symbolOf('constructor', name), index, args },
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
export const list = declareVariant('list', [covariant], (self) => ({ '[]': [], '::': [self.parts[0], self] }));
export const array = declare('array', [invariant]);
export const format6 = declare('format6', Array<Variance>(6).fill(invariant));
export const option = declareVariant('option', [covariant], (self) => ({ None: [], Some: [self.parts[0]] }));
declare('bytes');

export const lazy = declare('lazy_t', [covariant]);
export const int32 = frozen(named(declare('int32')));
export const int64 = frozen(named(declare('int64')));

export const literalTypes = { int, int32, int64, float, char, string };
