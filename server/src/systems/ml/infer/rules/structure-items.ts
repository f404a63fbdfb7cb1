/**
 * A structure whose definitions are items of their own. Its first item, `module … = struct`, tells them where they
 * are. Its last, `end`, gathers what they export into the module. The end of a file is checked as such an `end`.
 */
import { replacement } from '../../../../core/diagnostic';
import { keyOf } from '../../../../core/facts';
import { unitKey } from '../../../../core/scope';
import type { Span } from '../../../../core/span';
import { quote } from '../../../../core/text';
import type { PhraseOf } from '../../../../language/syntax/tree';
import { dot, ident, type ResolvedPath } from '../../../../language/types/path';
import { generalise } from '../../../../language/types/scheme';
import { fileLevel } from '../../../../language/types/type';
import { closingKey, declaredKey, headerKey, mark, surroundingsKey, type Exports } from '../../names/exports';
import { Structure } from '../../names/structure';
import { instantiateAt } from '../../signatures/instance';
import {
  unknownModuleType,
  type Module,
  type ModuleMember,
  type ModuleType,
  type ValueMember,
} from '../../signatures/signature';
import { reportRedeclared } from '../declarations/exporting';
import { requireMatch } from '../modules/matching';
import { reportShadowing } from '../modules/opening';
import type { Checker } from '../state/checker';
import { declaringKey, noKeys } from '../state/weak';
import { convertModuleType, declareParameters, functorType, inBodyOf, withinSizeLimit } from './module-types';
import { nameOfSignature } from './modules';

export function startStructure(checker: Checker, phrase: PhraseOf<'module-start'>, exports: Exports): void {
  const { environment, scope } = checker;
  const { name } = phrase;
  const outer = environment.surroundings;
  const symbol = checker.symbolFor(name, 'module');
  reportRedeclared(checker, keyOf('module', name.name), name);
  // If the path stays the same object, so can the types in the structure, and their users need no new check.
  const old = scope.previous?.exports.get(headerKey);
  const isSamePlace = old?.kind === 'header' && old.path.parent === outer.nest.path && old.path.name === name.name;
  const path = isSamePlace ? old.path : dot(outer.nest.path, name.name, symbol);

  const modules = [...outer.modules, name.name];
  environment.surroundings = { ...outer, modules };
  environment.enter(exports);
  const parameters = declareParameters(checker, phrase.parameters, exports);
  const annotation = phrase.annotation && convertModuleType(checker, phrase.annotation);
  const inner = declareParameters(checker, phrase.inner, exports);
  environment.close();
  environment.surroundings = outer;

  const module = annotation && moduleOf(path, parameters, annotation);
  const asker = phrase.annotation ? nameOfSignature(phrase.annotation) : '';
  exports.set(headerKey, { kind: 'header', symbol, path, parameters, annotation, asker, inner, module });
  const self = annotation || parameters.length + inner.length > 0 ? ident('self') : path;
  const before = scope.previous?.exports.get(surroundingsKey);
  const nest =
    before?.kind === 'surroundings' && before.nest.path === self && before.nest.outer === outer.nest
      ? before.nest
      : { path: self, outer: outer.nest };
  exports.set(surroundingsKey, inBodyOf({ ...outer, nest, modules }, [...parameters, ...inner]));
  exports.set(declaringKey(scope.identity.item), mark);
  const member: ModuleMember = { kind: 'module', symbol, module: module ?? { path, type: unknownModuleType } };
  checker.resolved(name, { kind: 'module', member, entry: member });
}

const moduleOf = (path: ResolvedPath, parameters: readonly (Module | undefined)[], type: ModuleType): Module =>
  parameters.length > 0 ? { path, type: functorType(parameters, type) } : instantiateAt(type, path);

/** A value whose weak variables have been settled by now gets that type, so that a functor can substitute in it. */
function gather(checker: Checker, phrase: Span, isCutShort: boolean): Structure {
  const structure = new Structure(checker.environment.surroundings.nest.path);
  const settle = (weak: ValueMember): ValueMember => {
    const value = { ...weak, type: checker.weak.import(weak), weakKeys: noKeys };
    generalise(value.type, fileLevel);
    checker.values.push(value);
    return value;
  };
  structure.addItems(checker.scope.checkedMembers(), settle);
  structure.isOpenEnded ||= isCutShort;
  reportShadowing(checker, structure, phrase);
  return structure;
}

export function endStructure(checker: Checker, phrase: PhraseOf<'module-end'>, exports: Exports): void {
  const { scope } = checker;
  if (scope.atEnd === 'file') return endFile(checker, phrase, exports);
  const header = scope.atEnd === 'structure' ? scope.lookup(headerKey) : undefined;
  if (header?.kind !== 'header')
    return checker.error('syntax', phrase, 'This `end` closes nothing.\nIs a `begin` or a `struct` missing above it?', [
      replacement('Remove `end`', phrase, ''),
    ]);

  const { symbol, path, parameters, annotation, asker, inner } = header;
  const structure = gather(checker, phrase, phrase.start === phrase.end);
  checker.observer?.structure?.(phrase, structure);
  if (annotation) {
    const actual =
      inner.length > 0
        ? { path: ident('self'), type: functorType(inner, structure) }
        : { path: structure.self, type: structure };
    requireMatch(checker, actual, annotation, { node: phrase, subject: quote(symbol.name), asker, structure: 'items' });
    checker.observer?.sealed?.(actual);
  }
  let module = header.module ?? { path, type: functorType([...parameters, ...inner], structure) };
  if (!withinSizeLimit(checker, module.type, phrase)) module = { path, type: unknownModuleType };
  exports.set(closingKey(symbol.item), mark);
  if (symbol.name === '') return;
  const key = keyOf('module', symbol.name);
  exports.set(symbol.name === '_' ? unnamedModuleKey : key, {
    kind: 'module',
    symbol,
    module,
    holder: checker.symbolFor(phrase, 'module', symbol.name),
  });
  if (symbol.name !== '_' && path.kind === 'dot')
    exports.set(declaredKey(key), { kind: 'declared', nest: checker.environment.surroundings.nest.outer! });
}

const unnamedModuleKey = '#unnamed module';

function endFile(checker: Checker, phrase: PhraseOf<'module-end'>, exports: Exports): void {
  const { scope } = checker;
  const { moduleName } = scope.identity.file;
  const structure = gather(checker, phrase, false);
  checker.observer?.structure?.(phrase, structure);
  const module = { path: structure.self, type: structure };
  const signature = scope.ownInterface();
  if (signature?.kind === 'module') {
    requireMatch(checker, module, signature.module.type, {
      node: phrase,
      subject: 'This file',
      asker: 'its interface',
      structure: 'items',
    });
  }
  exports.set(unitKey, { kind: 'module', symbol: checker.symbolFor(phrase, 'module', moduleName), module });
}
