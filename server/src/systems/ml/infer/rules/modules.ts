/** The rules for modules. Each is told the `path` that its module will have, since the types in it belong to that path. */
import { keyOf } from '../../../../core/facts';
import type { Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import type { ExprOf, ModuleExpr, ModuleTypeExpr, Name, PhraseOf } from '../../../../language/syntax/tree';
import { pathText } from '../../../../language/syntax/walk';
import { dot, hasRole, ident, isNameless, pathHas, type ResolvedPath } from '../../../../language/types/path';
import { unitsOf } from '../../names/environment';
import type { Exports } from '../../names/exports';
import { apply, Instance, instantiateAt, resultOf } from '../../signatures/instance';
import { memberNeeding } from '../../signatures/needs';
import {
  definitionOf,
  isOwnModule,
  memberAt,
  unknownModuleType,
  type Module,
  type ModuleType,
  type ModuleTypeMember,
} from '../../signatures/signature';
import { claimName } from '../declarations/exporting';
import { declareException } from '../declarations/values';
import { moduleAt } from '../modules/constraints';
import { leaveLocalModule } from '../modules/escape';
import { checkArgument, requireMatch } from '../modules/matching';
import { exportMembers, exportUnknown } from '../modules/opening';
import type { Checker } from '../state/checker';
import type { Demand } from '../state/faults';
import { Premise } from '../state/premise';
import type { Expectation } from '../state/problems';
import { convertModuleType, exportModule, underParameters, withinSizeLimit } from './module-types';
import { checkPhrases } from './phrases';

/** A module that has a path already keeps it. */
export function inferModule(checker: Checker, node: ModuleExpr, path: ResolvedPath): Module {
  switch (node.kind) {
    case 'path':
      return moduleAt(checker, node.path)?.module ?? { path, type: unknownModuleType };
    case 'structure': {
      const structure = checkPhrases(checker, node, path);
      checker.observer?.structure?.(node, structure);
      return { path, type: structure };
    }
    case 'functor':
      return { path, type: underParameters(checker, node.parameters, () => typeOfBody(checker, node.body)) };
    case 'apply':
      return inferApplication(checker, node, path);
    case 'group':
      return node.annotation
        ? ascribe(checker, node.inner, node.annotation, path)
        : inferModule(checker, node.inner, path);
    case 'broken':
      return { path, type: unknownModuleType };
  }
}

/** A copy of the module at `path`, with the same types. */
const movedTo = (module: Module, path: ResolvedPath): Module =>
  module.path === path ? module : instantiateAt(module.type, path, undefined, module);

function typeOfBody(checker: Checker, body: ModuleExpr, annotation?: ModuleTypeExpr, name?: Name): ModuleType {
  const self = ident('self');
  const found = annotation ? ascribe(checker, body, annotation, self, name) : inferModule(checker, body, self);
  const { written, type } = movedTo(found, self);
  if (type instanceof Instance && found.path !== self && canBeAliased(found.path))
    for (const key of type.keys()) if (key.startsWith('module ')) type.replace(key, memberAt(found, key)!);
  return written ?? type;
}

function bare(node: ModuleExpr): ModuleExpr {
  while (node.kind === 'group' && !node.annotation) node = node.inner;
  return node;
}

/** How a message names what asks for the members. */
export function nameOfSignature(annotation: ModuleTypeExpr): string {
  if (annotation.kind === 'with' || annotation.kind === 'group') return nameOfSignature(annotation.inner);
  return annotation.kind === 'path' ? quote(pathText(annotation.path)) : 'its signature';
}

/** A structure is long, so an error goes on its keyword. */
function siteOf(written: ModuleExpr): Pick<Demand, 'node' | 'structure'> {
  const node = bare(written);
  return node.kind === 'structure'
    ? { node: { start: node.start, end: node.start + 'struct'.length }, structure: node }
    : { node };
}

/**
 *   Γ ⊢ M : T    T matches S
 *   ────────────────────────  Ascribe
 *       Γ ⊢ (M : S) : S
 */
function ascribe(
  checker: Checker,
  inner: ModuleExpr,
  annotation: ModuleTypeExpr,
  path: ResolvedPath,
  name?: Name,
): Module {
  const wanted = convertModuleType(checker, annotation);
  const actual = inferModule(checker, inner, ident('self'));
  const site = siteOf(inner);
  const node = bare(inner);
  const subject = node.kind === 'path' ? quote(pathText(node.path)) : name ? quote(name.name) : 'This module';
  requireMatch(checker, actual, wanted, {
    ...site,
    node: (site.structure && name) || site.node,
    subject,
    asker: nameOfSignature(annotation),
  });
  checker.observer?.sealed?.(actual, annotation);
  return instantiateAt(wanted, path);
}

function nameOfFunctor(node: ModuleExpr): string {
  if (node.kind === 'apply') return nameOfFunctor(node.functor);
  return node.kind === 'path' ? quote(pathText(node.path)) : 'the functor';
}

/**
 *   Γ ⊢ F : functor (X : S) -> T    Γ ⊢ M : S′    S′ matches S
 *   ──────────────────────────────────────────────────────────  Apply
 *                     Γ ⊢ F (M) : T[X := M]
 */
function inferApplication(checker: Checker, node: Extract<ModuleExpr, { kind: 'apply' }>, path: ResolvedPath): Module {
  const functor = inferModule(checker, node.functor, ident('argument'));
  const isGenerative = functor.type.kind === 'functor' && !functor.type.parameter;
  // OCaml takes `struct end` for `()`.
  const written = node.argument && bare(node.argument);
  const isUnit = !written || (isGenerative && written.kind === 'structure' && written.phrases.length === 0);
  const argument = written && inferModule(checker, written, ident('argument'));
  const name = nameOfFunctor(node.functor);
  const fits = checkArgument(
    checker,
    functor,
    isUnit ? undefined : argument,
    name,
    written ? siteOf(written) : { node },
  );
  if (isGenerative && checker.environment.surroundings.isInFunctor && declaresTypes(functor.type)) {
    checker.error(
      'signature',
      node,
      `${name} makes new types each time, so it cannot be applied inside an applicative functor.\nGive the outer functor \`()\` as its last parameter.`,
    );
  }
  if (!fits || isUnit || !argument)
    return resultOf(
      functor,
      isUnit ? undefined : argument && (fits ? argument : { ...argument, type: unknownModuleType }),
      path,
    );
  if (!isNameless(functor.path) && !isNameless(argument.path)) return apply(functor, argument);
  const result = resultOf(functor, argument, path);
  if (!isNameless(path) && isNameless(argument.path)) reportNameless(checker, result, argument, node);
  return result;
}

/** Whether each module of this type has types of its own. */
function declaresTypes(written: ModuleType): boolean {
  const type = definitionOf(written);
  if (type.kind === 'functor') return declaresTypes(type.result);
  if (type.kind !== 'signature') return type.kind === 'module-type';
  return [...type.keys()].some((key) => {
    const member = type.get(key)!;
    if (member.kind === 'type') return !member.declaration.manifest && member.declaration.home === type.self;
    if (member.kind === 'module') return isOwnModule(member, type.self) && declaresTypes(member.module.type);
    return member.kind === 'module-type';
  });
}

/** A value of the result may need a type that only the argument declares, and then there is no way to write its type. */
function reportNameless(checker: Checker, result: Module, argument: Module, site: Span): void {
  const need = declaresTypes(argument.type) && memberNeeding(result.type, ({ home }) => isNameless(home));
  if (!need) return;
  const message = `The type of \`${need.member}\` needs the argument's type \`${need.type}\`, which has no name outside it.`;
  checker.error('escape', site, `${message}\nDefine the argument as a module of its own first.`);
}

/** Only a module that is there once and for all can have a second name. A parameter or an application is copied. */
const canBeAliased = (path: ResolvedPath): boolean =>
  !pathHas(path, (part) => part.kind === 'apply' || hasRole(part, 'parameter'));

/** Runs `work` with the symbols that it makes counted as members of the module or module type `name`. */
export function inside<Result>({ environment }: Checker, name: string, work: () => Result): Result {
  const { surroundings } = environment;
  environment.surroundings = { ...surroundings, modules: [...surroundings.modules, name] };
  const result = work();
  environment.surroundings = surroundings;
  return result;
}

/** `module M … = body`, or in a signature `module M … : annotation`. */
export function declareModule(
  checker: Checker,
  phrase: PhraseOf<'module'>,
  exports: Exports,
  isLocal = false,
): ResolvedPath {
  const { name, parameters, annotation, body, removes } = phrase;
  const symbol = checker.symbolFor(name, 'module');
  const path = isLocal
    ? ident('local', name.name, symbol)
    : dot(checker.environment.surroundings.nest.path, name.name, symbol);
  const declared = (): ModuleType => (annotation ? convertModuleType(checker, annotation) : unknownModuleType);

  let module = inside(checker, name.name, (): Module => {
    if (parameters.length > 0)
      return {
        path,
        type: underParameters(checker, parameters, () =>
          body ? typeOfBody(checker, body, annotation, name) : declared(),
        ),
      };
    if (!body) return instantiateAt(declared(), path);
    const found = annotation ? ascribe(checker, body, annotation, path, name) : inferModule(checker, body, path);
    if (removes || found.path === path || canBeAliased(found.path)) return found;
    if (checker.isInSignature)
      checker.error(
        'signature',
        body,
        "In a signature, a functor's parameter cannot be given a second name.\nWrite `module … : module type of …` for a module like it.",
      );
    return movedTo(found, path);
  });
  if (!withinSizeLimit(checker, module.type, name)) module = { path, type: unknownModuleType };
  if (!isLocal && !removes) claimName(checker, keyOf('module', name.name), name, exports);
  exportModule(checker, name, { kind: 'module', symbol, module, isRemoved: removes }, exports);
  return path;
}

export function declareModuleType(
  checker: Checker,
  { name, definition: written, removes }: PhraseOf<'module-type'>,
  exports: Exports,
): void {
  const symbol = checker.symbolFor(name, 'module-type');
  let definition = written && inside(checker, name.name, () => convertModuleType(checker, written));
  if (definition ? !withinSizeLimit(checker, definition, name) : checker.options.broken) definition = unknownModuleType;
  const home = checker.environment.surroundings.nest.path;
  const member: ModuleTypeMember = { kind: 'module-type', symbol, home, definition, isRemoved: removes };
  checker.resolved(name, { kind: 'module-type', member });
  const key = keyOf('module-type', name.name);
  if (!removes) claimName(checker, key, name, exports);
  exports.set(key, member);
}

/** `open` or `include` of a module. The types that an `include` makes belong to the structure that it is in. */
export function openModule(
  checker: Checker,
  { kind, module: node }: PhraseOf<'open' | 'include'>,
  exports: Exports,
): ResolvedPath {
  const { environment } = checker;
  const path = kind === 'include' ? environment.surroundings.nest.path : ident('self');
  // As in OCaml, the structure gets types of its own, equal to those of a parameter or an application.
  const own = (module: Module): Module =>
    kind === 'include' && !canBeAliased(module.path) ? movedTo(module, path) : module;
  if (node.kind === 'path') {
    const found = kind === 'open' ? environment.module(node.path) : moduleAt(checker, node.path);
    const reached = found && !('library' in found) ? environment.asStructure(found, node.path) : undefined;
    if (found && 'library' in found) unitsOf(found).forEach((unit, key) => exports.set(key, unit));
    else if (reached) exportMembers(checker, reached.entry, own(reached.module), kind, node, exports);
    else exportUnknown(kind, exports);
    if (!found) for (const [key, replaced] of environment.modulesReplacedBy(node.path)) exports.set(key, replaced);
    return path;
  }
  const module = own(inferModule(checker, node, path));
  const symbol = checker.symbolFor(node, 'module', '');
  if (module.type.kind === 'signature' || module.type.kind === 'unknown')
    exportMembers(checker, { kind: 'module', symbol, module }, module, kind, siteOf(node).node, exports);
  else {
    checker.error('signature', node, `Only a structure can follow \`${kind}\`.`);
    exportUnknown(kind, exports);
  }
  return path;
}

export function includeSignature(
  checker: Checker,
  { signature }: PhraseOf<'include-signature'>,
  exports: Exports,
): void {
  const module = instantiateAt(convertModuleType(checker, signature), checker.environment.surroundings.nest.path);
  const symbol = checker.symbolFor(signature, 'module', '');
  if (module.type.kind === 'signature' || module.type.kind === 'unknown')
    exportMembers(checker, { kind: 'module', symbol, module }, module, 'include', signature, exports);
  else checker.error('signature', signature, 'Only a signature can follow `include`.');
}

/** `let module`, `let exception`, and `let open` of a module that must be computed. */
export function inferLetPhrase(
  checker: Checker,
  expr: ExprOf<'let-phrase'>,
  expected: Expectation | undefined,
): Premise {
  const { phrase, body } = expr;
  const { environment, phraseLevel, typeVariables, level } = checker;
  const { surroundings } = environment;
  const exports: Exports = new Map();
  checker.phraseLevel = level + 1;
  checker.stateMakers++;
  // A scope of its own, in which the name is new and any functor can be applied.
  const own = ident('self');
  environment.surroundings = { ...surroundings, isInFunctor: false, nest: { path: own, outer: surroundings.nest } };
  let path: ResolvedPath | undefined;
  if (phrase.kind === 'exception') declareException(checker, phrase, exports);
  else
    path =
      phrase.kind === 'module' ? declareModule(checker, phrase, exports, true) : openModule(checker, phrase, exports);
  Object.assign(checker, { phraseLevel, typeVariables, level });
  environment.surroundings = surroundings;

  environment.enter(exports);
  return new Premise(body, expected, (type) => {
    environment.close();
    return path ? leaveLocalModule(checker, path, type, body) : type;
  });
}
