/** The rule for each phrase, whether it is an item or stands in a structure inside one. */
import { keyOf } from '../../../../core/facts';
import type { ModuleExpr, ModuleTypeExpr, Name, Phrase, PhraseOf } from '../../../../language/syntax/tree';
import type { Declaration } from '../../../../language/types/declaration';
import { dot, type ResolvedPath } from '../../../../language/types/path';
import { generalise } from '../../../../language/types/scheme';
import { unknownForAll, type Type } from '../../../../language/types/type';
import { surroundingsKey, type Exports } from '../../names/exports';
import type { Local } from '../../names/locals';
import { Structure } from '../../names/structure';
import { exceptionKey, unknownModuleType } from '../../signatures/signature';
import { newDeclaration } from '../declarations/annotations';
import { declareTypes } from '../declarations/types';
import { declareException, declareValue, exportValue } from '../declarations/values';
import { exportUnknown, reportShadowing } from '../modules/opening';
import type { Checker } from '../state/checker';
import { infer } from './infer';
import { inferGeneralised } from './let';
import { exportModule } from './module-types';
import { declareModule, declareModuleType, includeSignature, openModule } from './modules';
import { inferQuery } from './queries';
import { endStructure, startStructure } from './structure-items';
import { restrictUnlessValue } from './value-restriction';

export interface Conclusion {
  /** The values that a definition binds. */
  readonly locals: readonly Local[];
  /** The type of an expression; for a query, those of its terms and types. */
  readonly types: readonly Type[];
}

const nothing: Conclusion = { locals: [], types: [] };

/** Adds what the phrase declares to `exports`. */
export function checkPhrase(checker: Checker, phrase: Phrase, exports: Exports): Conclusion {
  const outerLevel = checker.phraseLevel - 1;
  checker.level = checker.phraseLevel;
  switch (phrase.kind) {
    case 'definition': {
      checker.level = outerLevel;
      const locals = inferGeneralised(checker, phrase);
      checker.observer?.bound?.(locals, undefined);
      for (const { name, type, makesState } of locals)
        exportValue(checker, name, type, exports, checker.policy.valueRestriction === 'stateless' && !makesState);
      return { locals, types: nothing.types };
    }
    case 'expression': {
      const { stateMakers } = checker;
      const type = infer(checker, phrase.expr);
      restrictUnlessValue(checker, phrase.expr, type, outerLevel, stateMakers);
      generalise(type, outerLevel);
      return { locals: nothing.locals, types: [type] };
    }
    case 'query':
      return { locals: nothing.locals, types: inferQuery(checker, phrase) };
    case 'types':
      declareTypes(checker, phrase, exports);
      break;
    case 'exception':
      declareException(checker, phrase, exports);
      break;
    case 'value':
      declareValue(checker, phrase, exports);
      break;
    case 'open':
    case 'include':
      openModule(checker, phrase, exports);
      break;
    case 'include-signature':
      includeSignature(checker, phrase, exports);
      break;
    case 'module':
      declareModule(checker, phrase, exports);
      break;
    case 'module-type':
      declareModuleType(checker, phrase, exports);
      break;
    case 'module-start':
      startStructure(checker, phrase, exports);
      break;
    case 'module-end':
      endStructure(checker, phrase, exports);
      break;
    case 'unsupported':
      declareUnknown(checker, phrase, exports);
      break;
    case 'nothing':
      break;
  }
  return nothing;
}

/** What a feature that Weft lacks would have defined fits everywhere, so that its uses raise no more errors. */
function declareUnknown(
  checker: Checker,
  { modules, values, types, constructors, opensUnknown, parts }: PhraseOf<'unsupported'>,
  exports: Exports,
): void {
  const unknownType = (name: Name): Declaration => ({
    ...newDeclaration(checker, name, []),
    manifest: unknownForAll(),
    broken: true,
  });
  for (const name of modules) {
    const symbol = checker.symbolFor(name, 'module');
    const module = {
      path: dot(checker.environment.surroundings.nest.path, name.name, symbol),
      type: unknownModuleType,
    };
    exportModule(checker, name, { kind: 'module', symbol, module }, exports);
  }
  for (const name of values) {
    const value = exportValue(checker, name, unknownForAll(), exports);
    checker.resolved(name, { kind: 'value', value, entry: value });
  }
  for (const name of types) {
    const member = { kind: 'type', declaration: unknownType(name) } as const;
    checker.resolved(name, member);
    exports.set(keyOf('type', name.name), member);
  }
  for (const name of constructors) {
    const owner = unknownType({ ...name });
    const member = {
      kind: 'constructor',
      variant: {
        name: name.name,
        owner,
        home: owner.home,
        symbol: checker.symbolFor(name, 'constructor'),
        index: 0,
        args: [],
        isUnknown: true,
      },
    } as const;
    checker.resolved(name, member);
    // It may be an exception, as in `type exn += …`.
    exports.set(keyOf('constructor', name.name), member).set(exceptionKey(name.name), member);
  }
  if (opensUnknown) exportUnknown('include', exports);
  checker.environment.enter(exports);
  for (const part of parts) infer(checker, part);
  checker.environment.close();
}

/** A `struct … end` or `sig … end` inside an item. Each phrase sees those before it. */
export function checkPhrases(
  checker: Checker,
  node: Extract<ModuleExpr | ModuleTypeExpr, { phrases: unknown }>,
  self: ResolvedPath,
): Structure {
  const { environment, typeVariables, level, isInSignature } = checker;
  checker.isInSignature = node.kind === 'signature';
  const { surroundings } = environment;
  const structure = new Structure(self);
  const inScope: Exports = new Map();
  environment.surroundings = { ...surroundings, nest: { path: self, outer: surroundings.nest } };
  environment.enter(inScope);
  for (const phrase of node.phrases) {
    const exports: Exports = new Map();
    checker.typeVariables = new Map();
    checkPhrase(checker, phrase, exports);
    exports.forEach((exported, key) => inScope.set(key, exported));
    structure.add(exports);
    const changed = exports.get(surroundingsKey);
    if (changed?.kind === 'surroundings') environment.surroundings = changed;
  }
  environment.close();
  environment.surroundings = surroundings;
  Object.assign(checker, { typeVariables, level, isInSignature });
  reportShadowing(checker, structure, { start: node.end - 'end'.length, end: node.end });
  structure.isOpenEnded ||= checker.options.broken ?? false;
  return structure;
}
