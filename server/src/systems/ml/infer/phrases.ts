/** Runs the engine on one item. */
import { keyOf, type Namespace } from '../../../core/facts';
import { libraryMember, libraryNames } from '../library/library';
import type { Name, Phrase, QuerySyntax } from '../../../language/syntax/tree';
import { evaluatedTerm, expressionsOf } from '../../../language/syntax/walk';
import { bool, unit } from '../../../language/types/predefined';
import { expand, generalise } from '../../../language/types/scheme';
import { fileLevel, type Type } from '../../../language/types/type';
import { CyclicType } from '../../../language/types/unify';
import { Checker, type Options } from './state/checker';
import { declareException, declareTypes } from './declarations/declarations';
import { anyOpenedKey, openedKey, type Local } from '../names/environment';
import { mark, unknownNamesKey, type MlExport, type MlScope } from '../names/exports';
import { infer } from './rules/infer';
import { expecting } from './state/problems';
import { assertedType, unifyAll } from '../item/queries';
import { inferGeneralised } from './rules/let';
import { restrictUnlessValue } from './rules/value-restriction';

export interface Inference {
  /** It holds the problems. */
  readonly checker: Checker;
  readonly exports: Map<string, MlExport>;
  /** The top-level values. */
  readonly locals: readonly Local[];
  /** The type of an expression item; for a query, those of its terms and types. */
  readonly types: readonly Type[];
}

export interface PhraseOptions extends Options {
  /** The item has a syntax error, so what it exports is a guess. */
  readonly broken?: boolean;
}

/** With an observer, the run is patient unless the options say otherwise, so that the observer sees one run only. */
export function inferPhrase(phrase: Phrase, scope: MlScope, options: PhraseOptions): Inference {
  if (!options.patient && !options.observer) {
    try {
      return run(phrase, new Checker(scope, options), options);
    } catch (thrown) {
      if (!(thrown instanceof CyclicType)) throw thrown;
    }
  }
  return run(
    phrase,
    new Checker(scope, { ...options, patient: options.observer ? (options.patient ?? true) : true }),
    options,
  );
}

function run(phrase: Phrase, checker: Checker, { broken, distrustful }: PhraseOptions): Inference {
  const exports = new Map<string, MlExport>();
  let locals: Local[] = [];
  let types: Type[] = [];
  switch (phrase.kind) {
    case 'definition':
      checker.level = fileLevel;
      locals = inferGeneralised(checker, phrase);
      checker.observer?.bound?.(locals, undefined);
      break;
    case 'expression':
      types = [infer(checker, phrase.expr)];
      restrictUnlessValue(checker, phrase.expr, types[0], fileLevel);
      generalise(types[0], fileLevel);
      break;
    case 'query':
      types = inferQuery(checker, phrase);
      break;
    case 'types':
      declareTypes(checker, phrase, exports, { broken });
      break;
    case 'exception':
      declareException(checker, phrase.declared, exports, {});
      break;
    case 'open':
      if (phrase.module.kind === 'path') openModule(checker, phrase.module.path, exports);
      break;
    case 'unsupported':
      for (const { name } of phrase.modules) exports.set(keyOf('module', name), mark);
      for (const { name } of phrase.values)
        exports.set(name, { kind: 'value', ...checker.weak.share(checker.unknown()), doubtful: true });
      if (phrase.opensUnknown) exports.set(unknownNamesKey, mark);
      break;
  }
  if (!checker.unifier.allFinite()) throw new CyclicType();
  reportDiscarded(checker);

  checker.weak.release();
  const runs = phrase.kind !== 'query' || evaluatedTerm(phrase) !== undefined;
  if (runs && checker.failures === 0 && !broken) checker.weak.exportSettlements(exports, phrase);
  const doubtful = Boolean(broken || distrustful) || checker.failures > 0 || checker.environment.usedDoubtful;
  for (const local of locals) {
    const { type, weakKeys } = checker.weak.share(local.type);
    exports.set(local.name.name, { kind: 'value', type, weakKeys, doubtful });
  }
  checker.weak.exportNew(exports);
  return { checker, exports, locals, types };
}

function inferQuery(checker: Checker, query: QuerySyntax): Type[] {
  if (query.name === 'unify') return unifyAll(checker, query);
  if (query.name === 'assert') return [infer(checker, query.term, expecting(bool, 'condition', query.keyword))];
  if (query.name !== 'eval') checker.environment.assumptions = new Map();
  const types = expressionsOf(query).map((term) => infer(checker, term));
  checker.environment.sortAssumptions();
  return query.name === 'assert_type' ? [...types, assertedType(checker, query)] : types;
}

function openModule(checker: Checker, written: Name, exports: Map<string, MlExport>): void {
  const module = checker.environment.module(written);
  exports.set(module === undefined ? unknownNamesKey : openedKey(module), mark);
  if (module === undefined) return;
  exports.set(anyOpenedKey, mark);
  for (const namespace of ['value', 'type', 'constructor', 'field'] satisfies Namespace[]) {
    for (const key of libraryNames(module, namespace).map((name) => keyOf(namespace, name)))
      exports.set(key, libraryMember(module, key)!);
  }
}

function reportDiscarded(checker: Checker): void {
  for (const { node, type } of checker.options.quiet ? [] : checker.statements) {
    const head = expand(type);
    if (head.kind !== 'variable' && head.declaration !== unit.declaration)
      checker.report({ kind: 'discarded', node, type });
  }
}
