/** From the module types that users write to signatures and functors. */
import { keyOf } from '../../../../core/facts';
import { limits, withCommas } from '../../../../core/limits';
import type { Span } from '../../../../core/span';
import type { FunctorParameter, ModuleTypeExpr, Name } from '../../../../language/syntax/tree';
import { hasRole, ident } from '../../../../language/types/path';
import { genericLevel, unknownName, type Type } from '../../../../language/types/type';
import { leavesOf } from '../../../../language/types/walk';
import { memberOf, type Exports, type Surroundings } from '../../names/exports';
import { instantiateAt, substituteIn } from '../../signatures/instance';
import {
  isOwnModule,
  sizeOf,
  unknownModuleType,
  type Module,
  type ModuleMember,
  type ModuleType,
} from '../../signatures/signature';
import { Substitution } from '../../signatures/substitution';
import { constrain } from '../modules/constraints';
import type { Checker } from '../state/checker';
import { inferModule } from './modules';
import { checkPhrases } from './phrases';

export function convertModuleType(checker: Checker, node: ModuleTypeExpr): ModuleType {
  switch (node.kind) {
    case 'path': {
      const entry = checker.environment.lookup(keyOf('module-type', node.path.name), node.path);
      const member = entry && memberOf(entry);
      if (member?.kind !== 'module-type')
        return (checker.environment.reportUnbound('module-type', node.path), unknownModuleType);
      checker.resolved(node.path, { kind: 'module-type', member });
      return member.isRemoved ? member.definition! : member;
    }
    case 'signature':
      return checkPhrases(checker, node, ident('self'));
    case 'functor':
      return underParameters(checker, node.parameters, () => convertModuleType(checker, node.result));
    case 'with':
      return node.constraints.reduce(
        (type, constraint, index) =>
          constrain(
            checker,
            type,
            constraint,
            index > 0,
            constraint.kind === 'module-type' ? convertModuleType(checker, constraint.definition) : undefined,
          ),
        convertModuleType(checker, node.inner),
      );
    case 'type-of': {
      const module = inferModule(checker, node.module, ident('self'));
      const weak = weakValueIn(checker, module.type);
      if (weak)
        checker.error('signature', node, `\`${weak}\` has a weak type, so no signature can describe this module.`);
      // An alias's types stay its own, and the library's modules are aliases in OCaml.
      const reached = node.module.kind === 'path' ? checker.environment.module(node.module.path) : undefined;
      const isAlias = reached && !('library' in reached) && reached.isAlias;
      const keepsTypes = isAlias || hasRole(module.path, 'library') || module.path.kind === 'apply';
      return substituteIn(module.type, Substitution.empty, keepsTypes ? module : undefined);
    }
    case 'group':
      return convertModuleType(checker, node.inner);
    case 'broken':
      return unknownModuleType;
  }
}

/** The name of a value, at any depth, whose type has a variable that is neither generalised nor settled. */
function weakValueIn(checker: Checker, type: ModuleType): string | undefined {
  if (type.kind === 'functor') return weakValueIn(checker, type.result);
  if (type.kind !== 'signature' || hasRole(type.self, 'library')) return undefined;
  const isWeak = ({ kind, level, name }: Type): boolean =>
    kind === 'variable' && level !== genericLevel && name !== unknownName;
  for (const key of type.keys()) {
    const member = type.get(key)!;
    if (member.kind === 'value' && !member.doubtful) {
      const own = checker.weak.importWith(member, (quantified) => quantified);
      if (leavesOf(own, isWeak).length > 0) return key;
    } else if (member.kind === 'module' && isOwnModule(member, type.self)) {
      const inner = weakValueIn(checker, member.module.type);
      if (inner) return `${member.symbol.name}.${inner}`;
    }
  }
  return undefined;
}

/** Adds the parameters to `exports`, which must be in scope, since each one's type can mention those before it. */
export function declareParameters(
  checker: Checker,
  parameters: readonly FunctorParameter[],
  exports: Exports,
): (Module | undefined)[] {
  return parameters.map(({ name, annotation }) => {
    if (!annotation) return undefined;
    const symbol = name && checker.symbolFor(name, 'module');
    const module = instantiateAt(convertModuleType(checker, annotation), ident('parameter', name?.name, symbol));
    if (name && symbol) exportModule(checker, name, { kind: 'module', symbol, module }, exports);
    return module;
  });
}

export function exportModule(checker: Checker, name: Name, member: ModuleMember, exports: Exports): void {
  checker.resolved(name, { kind: 'module', member, entry: member });
  if (name.name !== '_') exports.set(keyOf('module', name.name), member);
}

export const functorType = (parameters: readonly (Module | undefined)[], result: ModuleType): ModuleType =>
  parameters.reduceRight((inner, parameter): ModuleType => ({ kind: 'functor', parameter, result: inner }), result);

/** Whether the body is that of an applicative functor, which cannot make new types at each application. */
export const inBodyOf = (surroundings: Surroundings, parameters: readonly (Module | undefined)[]): Surroundings =>
  parameters.length === 0 ? surroundings : { ...surroundings, isInFunctor: parameters.at(-1) !== undefined };

/**
 *        Γ, X : S ⊢ M : T
 *   ──────────────────────────────────────────────────  Functor
 *   Γ ⊢ functor (X : S) -> M : functor (X : S) -> T
 */
export function underParameters(
  checker: Checker,
  written: readonly FunctorParameter[],
  result: () => ModuleType,
): ModuleType {
  const { environment } = checker;
  const { surroundings } = environment;
  const exports: Exports = new Map();
  environment.enter(exports);
  const parameters = declareParameters(checker, written, exports);
  environment.surroundings = inBodyOf(surroundings, parameters);
  const type = functorType(parameters, result());
  environment.surroundings = surroundings;
  environment.close();
  return type;
}

/** Functors can double a signature at each step, so its size is counted without making its members. */
export function withinSizeLimit(checker: Checker, type: ModuleType, site: Span): boolean {
  if (sizeOf(type) <= limits.signatureSize) return true;
  const limit = withCommas(limits.signatureSize);
  checker.error(
    'too-large',
    site,
    `This signature has more than ${limit} members, with those of the modules in it, which is Weft's limit.`,
  );
  return false;
}
