/** `S with type t = …`, and its kin. Each makes a new copy of the signature, and changes one member of that. */
import { error, withSuggestions } from '../../../../core/diagnostic';
import { keyOf, nameInKey, type Namespace } from '../../../../core/facts';
import { closestNames } from '../../../../core/spelling';
import { quote } from '../../../../core/text';
import type { Constraint, ModulePath, Path } from '../../../../language/syntax/tree';
import { pathText, wholePath } from '../../../../language/syntax/walk';
import { dot, ident, pathHas, type ResolvedPath } from '../../../../language/types/path';
import { expand, substitute } from '../../../../language/types/scheme';
import { inferVariances } from '../../../../language/types/variance';
import type { Reached } from '../../names/environment';
import { differenceOf } from '../../signatures/compare-types';
import { Instance, instantiateAt, substituteIn } from '../../signatures/instance';
import {
  definitionOf,
  isOpenEnded,
  isOwnModule,
  keysOf,
  repeated,
  unknownModuleType,
  type Member,
  type Module,
  type ModuleType,
} from '../../signatures/signature';
import { Substitution } from '../../signatures/substitution';
import { declare, define, settled } from '../declarations/types';
import type { Checker } from '../state/checker';
import type { Fault } from '../state/faults';
import { areEquivalent, requireMatch } from './matching';

/**
 * `definition` is the module type on the right of a `with module type`. If `type` is the copy that the constraint before
 * this one made, a type can be changed in it, since its members all refer to the one declaration.
 */
export function constrain(
  checker: Checker,
  type: ModuleType,
  constraint: Constraint,
  isOwnCopy: boolean,
  definition?: ModuleType,
): ModuleType {
  checker.ensureWithinLimit();
  const isReused = isOwnCopy && constraint.kind === 'type' && type instanceof Instance;
  const copy = isReused ? type.module : instantiateAt(definitionOf(type), ident('self'));
  const owner = ownerOf(checker, copy, constraint.path);
  const key = keyOf(constraint.kind, constraint.path.name);
  const member = owner?.has(key) ? owner.get(key) : undefined;
  if (owner && !member) reportAbsent(checker, owner.module, constraint.kind, constraint.path);

  let replacement: Member | undefined;
  if (constraint.kind === 'type') replacement = withType(checker, constraint, member, owner);
  else if (constraint.kind === 'module') replacement = withModule(checker, constraint, member, owner);
  else if (member?.kind === 'module-type') {
    checker.resolved(constraint.path, { kind: 'module-type', member });
    if (!member.definition || areEquivalent(checker, constraint, member.definition, definition!))
      replacement = { ...member, definition, isRemoved: constraint.removes };
    else
      checker.error(
        'signature',
        constraint,
        `The signature defines ${quote(constraint.path.name)} as another module type.`,
      );
  }
  if (!owner || !replacement) return unknownModuleType;
  const alias = constraint.removes && constraint.path.module && aliasAround(copy.type, owner.self);
  if (alias) {
    const message = `\`:=\` cannot remove a member from this module, since the signature has ${quote(alias)} as a second name for it.`;
    checker.error('signature', constraint, message);
    return unknownModuleType;
  }
  owner.replace(key, replacement);
  if (constraint.removes) owner.remove(key);
  // Only a copy of the copy has the removed member written out everywhere.
  return constraint.removes ? substituteIn(copy.type, Substitution.empty) : copy.type;
}

/** A second name, anywhere in the signature, for the module at `path` or for one that holds it. */
function aliasAround(type: ModuleType, path: ResolvedPath): string | undefined {
  if (type.kind !== 'signature') return undefined;
  for (const key of type.keys()) {
    const member = nameInKey('module', key) && type.get(key);
    if (!member || member.kind !== 'module') continue;
    const alias = isOwnModule(member, type.self)
      ? aliasAround(member.module.type, path)
      : pathHas(path, (part) => part === member.module.path) && member.symbol.name;
    if (alias) return alias;
  }
  return undefined;
}

function reportAbsent(checker: Checker, module: Module, namespace: Namespace, path: Path): void {
  if (isOpenEnded(module)) return;
  const names = [...keysOf(module)].flatMap((key) => nameInKey(namespace, key) ?? []);
  const absence = error(
    'signature',
    path,
    `The signature has no ${namespace.replace('-', ' ')} \`${path.name}\` for \`with\` to constrain.`,
  );
  checker.report({ kind: 'plain', diagnostic: withSuggestions(absence, closestNames(path.name, names)) });
}

/** The part of the copy that has the member: for `with type M.t`, that is `M`. */
function ownerOf(checker: Checker, copy: Module, { module: qualifier }: Path): Instance | undefined {
  let module: Module | undefined = copy;
  if (qualifier) {
    const outer = ownerOf(checker, copy, qualifier);
    const key = keyOf('module', qualifier.name);
    const member = outer?.get(key);
    if (!outer || member?.kind !== 'module')
      return void (outer && reportAbsent(checker, outer.module, 'module', qualifier));
    checker.resolved(qualifier, { kind: 'module', member, entry: member });
    const isOwn = isOwnModule(member, outer.self);
    module = isOwn
      ? Object.assign(member.module, { written: undefined })
      : instantiateAt(member.module.type, dot(outer.self, qualifier.name), undefined, member.module);
    outer.replace(key, { ...member, module });
  }
  return module.type instanceof Instance ? module.type : undefined;
}

function withType(
  checker: Checker,
  constraint: Constraint & { kind: 'type' },
  member: Member | undefined,
  owner: Instance | undefined,
): Member | undefined {
  const { definition, path, removes } = constraint;
  const given = declare(checker, definition);
  define(checker, definition, given);
  inferVariances([given]);
  checker.symbols.delete(definition.name);
  if (member?.kind !== 'type' || !owner) return undefined;

  const old = member.declaration;
  for (const name of [definition.name, path]) checker.resolved(name, { kind: 'type', declaration: old });
  const wanted = repeated(old, owner.self);
  // A variant stays one, so the type on the right must have the same constructors.
  const model =
    (wanted.constructors ?? wanted.fields) && given.manifest ? expand(given.manifest).declaration : undefined;
  const sameArity = given.parameters.length === old.parameters.length;
  const changed = { ...old };
  if (old.home === owner.self && sameArity) {
    const [manifest, representation] = [given.manifest, given.representation].map(
      (type) => type && settled(checker, substitute([type], given, old.parameters)[0]),
    );
    Object.assign(old, {
      manifest,
      representation,
      isPrivate: given.isPrivate || (old.isPrivate && model !== undefined),
      isRemoved: removes,
      variances: given.variances,
      risky: given.risky,
    });
  }
  const actual = model?.parameters.length === given.parameters.length ? model : given;
  const difference = differenceOf(actual, wanted === old ? changed : wanted, Substitution.empty);
  if (!difference) return member;
  const faults: Fault[] = [
    {
      kind: 'declaration',
      modules: [],
      wanted: { kind: 'type', declaration: changed },
      actual: { kind: 'type', declaration: given },
      difference,
    },
  ];
  checker.report({
    kind: 'signature',
    node: constraint,
    subject: 'The constraint',
    asker: 'the signature',
    wanted: owner,
    faults,
  });
  return undefined;
}

function withModule(
  checker: Checker,
  { module: written, path, removes }: Constraint & { kind: 'module' },
  member: Member | undefined,
  owner: Instance | undefined,
): Member | undefined {
  const given = moduleAt(checker, written)?.module;
  if (!given || !owner || member?.kind !== 'module') return undefined;
  checker.resolved(path, { kind: 'module', member, entry: member });
  const demand = {
    node: wholePath(written),
    subject: quote(pathText(written)),
    asker: `the signature's ${quote(path.name)}`,
  };
  if (!requireMatch(checker, given, member.module.type, demand)) return undefined;
  const module = removes
    ? given
    : instantiateAt(given.type, dot(owner.self, path.name, member.symbol), undefined, given);
  return { ...member, module };
}

/** The module that a path names. A dune library is none, since it has no signature. */
export function moduleAt(checker: Checker, path: ModulePath): Reached | undefined {
  const found = checker.environment.module(path);
  if (!found || !('library' in found)) return found;
  return void checker.error(
    'unsupported',
    wholePath(path),
    `\`${found.library}\` is a dune library. Weft can open it or use its modules, but not take it as a whole.`,
  );
}
