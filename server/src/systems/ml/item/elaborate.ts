/** An item as the evaluator and the stepper take it. */
import { isError } from '../../../core/diagnostic';
import { keyOf } from '../../../core/facts';
import { broken, operate } from '../../../language/typed/build';
import type { TypedItem } from '../../../language/typed/tree';
import { typesIn, type Declaration } from '../../../language/types/declaration';
import { findDeclaration } from '../../../language/types/scheme';
import type { Type } from '../../../language/types/type';
import { typedTreeOf } from '../analysis/analysis';
import type { Fault } from '../infer/state/faults';
import type { Problem } from '../infer/state/problems';
import type { Meaning } from '../names/meaning';
import { Structure } from '../names/structure';
import { definitionOf, isItemKey, symbolOf, type Member, type ModuleType } from '../signatures/signature';
import { checkedItemOf, type MlDefinition } from './checked-item';

export interface Elaboration {
  readonly item: TypedItem;
  /** What the item adds to its structure, in order. An `open` adds nothing. */
  readonly declared: readonly Member[];
  /** The type of an expression item, of a query's term, or of the right side of `let _ = …`. */
  readonly type: Type | undefined;
  /** It has an error, or uses a type that has one. */
  readonly broken: boolean;
  /** It uses a value whose type is a guess, so its own types prove nothing. */
  readonly isDoubtful?: boolean;
  /** For the end of a structure: the values in its modules that do not match its signature, each by the keys that lead to it. */
  readonly spoilt?: readonly (readonly string[])[];
}

export function elaborate(definition: MlDefinition): Elaboration {
  const checked = checkedItemOf(definition);
  if (!checked || checked.isTooLarge) return { item: { kind: 'nothing' }, declared: [], type: undefined, broken: true };
  const analysis = checked.analyse(definition.scope);
  const { inference, recording } = analysis;
  const { phrase } = definition.item.syntax;
  const structure = new Structure(checked.viewpoint.nest.path);
  if (phrase.kind !== 'module-start') structure.addUncounted(checked.exports);
  return {
    item: withoutFaultyMembers(typedTreeOf(analysis), inference.checker.problems),
    isDoubtful: inference.checker.environment.usedDoubtful,
    spoilt: faultsIn(inference.checker.problems).flatMap(({ modules, wanted }) =>
      modules.length > 0 && wanted?.kind === 'value'
        ? [[...modules.map((name) => keyOf('module', name)), wanted.symbol.name]]
        : [],
    ),
    declared: [...structure.keys()].filter(isItemKey).map((key) => structure.get(key)!),
    type: phrase.kind === 'definition' ? recording.patterns.get(phrase.bindings[0].pattern) : inference.types.at(0),
    broken:
      definition.item.errors.length > 0 ||
      checked.diagnostics.some(isError) ||
      [...recording.meanings.values()].some(isOfBrokenType),
  };
}

const isOfBrokenType = (meaning: Meaning): boolean =>
  meaning.kind === 'constructor'
    ? meaning.variant.owner.broken
    : meaning.kind === 'field'
      ? meaning.field.owner.broken
      : meaning.kind === 'unbound';

const faultsIn = (problems: readonly Problem[]): Fault[] =>
  problems.flatMap((problem) => (problem.kind === 'signature' ? problem.faults : []));

/** A member that is missing or has the wrong type must not run, but the others still can. */
function withoutFaultyMembers(item: TypedItem, problems: readonly Problem[]): TypedItem {
  const faults = faultsIn(problems);
  if (
    item.kind !== 'module-end' ||
    item.structure.kind !== 'operation' ||
    item.structure.operation.name !== 'structure' ||
    faults.length === 0
  )
    return item;
  const { structure } = item;
  const members = new Map(item.structure.operation.keys.map((key, index) => [key, structure.args[index]]));
  const spoil = (key: string): void => void members.set(key, broken(structure));
  for (const { modules, wanted } of faults) {
    const symbol = wanted && symbolOf(wanted);
    if (modules.length > 0) {
      if (wanted?.kind !== 'value') spoil(keyOf('module', modules[0]));
    } else if (!wanted) [...members.keys()].forEach(spoil);
    else if (wanted.kind === 'type') usersOf(wanted.declaration, problems).forEach(spoil);
    else if (symbol && wanted.kind !== 'module-type') spoil(keyOf(symbol.namespace, symbol.name));
  }
  return {
    ...item,
    structure: operate(structure, { name: 'structure', keys: [...members.keys()] }, [...members.values()]),
  };
}

/** The values of a signature that are about a type, whose layout their users would get wrong if it is declared otherwise. */
function usersOf(declaration: Declaration, problems: readonly Problem[]): string[] {
  const signature = problems
    .flatMap((problem) => (problem.kind === 'signature' ? definitionOf(problem.wanted) : []))
    .at(0);
  if (signature?.kind !== 'signature') return [];
  const spoilt = new Set([declaration]);
  const mentions = (types: readonly Type[]): boolean => findDeclaration(types, (one) => spoilt.has(one)) !== undefined;
  const members = [...signature.keys()].map((key) => [key, signature.get(key)!] as const);
  const declarations = members.flatMap(([, member]) => (member.kind === 'type' ? member.declaration : []));
  for (let size = 0; size < spoilt.size;) {
    size = spoilt.size;
    for (const one of declarations) if (mentions(typesIn(one))) spoilt.add(one);
  }
  const isInModule = (written: ModuleType): boolean => {
    const type = definitionOf(written);
    if (type.kind === 'functor')
      return isInModule(type.result) || (!!type.parameter && isInModule(type.parameter.type));
    return type.kind === 'signature' && [...type.keys()].filter(isItemKey).some((key) => isAbout(type.get(key)!));
  };
  const isAbout = (member: Member): boolean =>
    member.kind === 'module' ? isInModule(member.module.type) : mentions(typesOf(member));
  // Another module may use a type of one that is spoilt.
  const spoilsModules = members.some(([, member]) => member.kind === 'module' && isAbout(member));
  return members.flatMap(([key, member]) =>
    (member.kind === 'module' ? spoilsModules : member.kind === 'value' && isAbout(member)) ? key : [],
  );
}

function typesOf(member: Member): readonly Type[] {
  if (member.kind === 'value') return [member.type];
  if (member.kind === 'type') return typesIn(member.declaration);
  return member.kind === 'constructor' ? member.variant.args : [];
}
