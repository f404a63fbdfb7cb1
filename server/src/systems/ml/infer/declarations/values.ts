/** `exception`, `val` and `external` items. */
import { keyOf } from '../../../../core/facts';
import { isFromLibrary } from '../../../../core/symbol';
import type { Name, Path, PhraseOf } from '../../../../language/syntax/tree';
import type { Traits } from '../../../../language/typed/tree';
import type { Constructor } from '../../../../language/types/declaration';
import { exn } from '../../../../language/types/predefined';
import { generalise, openForall } from '../../../../language/types/scheme';
import { resolve, variable, type Type } from '../../../../language/types/type';
import { memberOf, type Entry, type Exports } from '../../names/exports';
import { exceptionKey, type ValueMember } from '../../signatures/signature';
import type { Checker } from '../state/checker';
import { noKeys } from '../state/weak';
import { convertScheme } from './annotations';
import { claimName } from './exporting';
import { constructorOf } from './types';

export function declareException(
  checker: Checker,
  { declared, original }: PhraseOf<'exception'>,
  exports: Exports,
): void {
  const { name } = declared;
  const own = constructorOf(checker, declared, { bound: new Map(), closed: true }, exn.declaration!, 0);
  const model = original && findException(checker, original);
  const variant = model ? { ...own, args: model.args, inline: model.inline } : own;
  const entry: Entry = { kind: 'constructor', variant };
  checker.resolved(name, { kind: 'constructor', variant, entry });
  claimName(checker, exceptionKey(name.name), name, exports);
  exports.set(keyOf('constructor', name.name), entry).set(exceptionKey(name.name), entry);
}

function findException(checker: Checker, path: Path): Constructor | undefined {
  const entry = checker.environment.lookup(keyOf('constructor', path.name), path);
  const member = entry && memberOf(entry);
  if (member?.kind !== 'constructor') return void checker.environment.reportUnbound('constructor', path);
  const { variant } = member;
  checker.resolved(path, { kind: 'constructor', variant, entry });
  if (variant.owner === exn.declaration) return variant;
  return void checker.error(
    'mismatch',
    path,
    `\`${path.name}\` is a constructor of \`${variant.owner.name}\`, and no exception.`,
  );
}

/** Adds a value to the structure. Its type stays open to unification until the item ends. */
export function exportValue(
  checker: Checker,
  name: Name,
  type: Type,
  exports: Exports,
  isStateless = false,
): ValueMember {
  const symbol = checker.symbolFor(name, 'value');
  const value: ValueMember = {
    kind: 'value',
    symbol,
    type,
    weakKeys: noKeys,
    cost: 0,
    doubtful: false,
    isStateless,
    traits: undefined,
  };
  if (!checker.isInExpression) checker.values.push(value);
  exports.set(name.name, value);
  return value;
}

export function declareValue(
  checker: Checker,
  { name, type: written, primitive }: PhraseOf<'value'>,
  exports: Exports,
): void {
  const scheme = convertScheme(checker, written);
  const type = scheme.kind === 'forall' ? openForall(scheme, ({ name }) => variable(checker.level, name)) : scheme;
  generalise(type, checker.phraseLevel - 1);
  const value = exportValue(checker, name, type, exports);
  if (primitive !== undefined && isFromLibrary(value.symbol)) value.traits = traitsOf(type, primitive);
  checker.resolved(name, { kind: 'value', value, entry: value });
}

/** Those of a library value about whose effects nothing is said. */
export function traitsOf(type: Type, primitive?: string): Traits {
  let arity = 0;
  for (let rest = resolve(type); rest.kind === 'arrow'; rest = resolve(rest.parts[1])) arity++;
  return {
    primitive,
    type,
    arity,
    pure: false,
    compares: false,
    calls: false,
    identity: false,
    writes: false,
    states: [],
  };
}
