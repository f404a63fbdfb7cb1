/** Runs the engine on one item, from its phrase to its exports. */
import type { Phrase, PhraseOf } from '../../../language/syntax/tree';
import { evaluatedTerm } from '../../../language/syntax/walk';
import { unit } from '../../../language/types/predefined';
import { expand } from '../../../language/types/scheme';
import { CyclicType } from '../../../language/types/unify';
import { checkArgument } from '../infer/modules/matching';
import { checkPhrase, type Conclusion } from '../infer/rules/phrases';
import { Checker, type Options } from '../infer/state/checker';
import { isFailure } from '../infer/state/problems';
import { declaringKey } from '../infer/state/weak';
import { mark, type Exports, type MlScope } from '../names/exports';
import { recursionErrorsIn } from '../typed/recursive-values';
import { Resolutions, typedItemOf } from '../typed/resolutions';

export interface Inference extends Conclusion {
  /** It holds the problems. */
  readonly checker: Checker;
  readonly exports: Exports;
}

/** With an observer, the run is patient unless the options say otherwise, so that the observer sees one run only. */
export function inferPhrase(phrase: Phrase, scope: MlScope, options: Options): Inference {
  if (!options.patient && !options.observer) {
    try {
      return run(phrase, new Checker(scope, options));
    } catch (thrown) {
      if (!(thrown instanceof CyclicType)) throw thrown;
    }
  }
  return run(phrase, new Checker(scope, { ...options, patient: options.observer ? (options.patient ?? true) : true }));
}

function run(phrase: Phrase, checker: Checker): Inference {
  const exports: Exports = new Map();
  const { locals, types } = checkPhrase(checker, phrase, exports);
  if (!checker.unifier.allFinite()) throw new CyclicType();
  for (const { functor, argument, site } of checker.pathApplications)
    checkArgument(checker, functor, argument, 'the functor', { node: site });
  if (checker.hasRecursiveValues) checkRecursiveValues(phrase, checker);
  reportDiscarded(checker);
  freezeExports(phrase, checker, exports);
  return { checker, exports, locals, types };
}

/** The test needs the typed tree. Few items need the test, so only those pay for a second run that keeps their names. */
function checkRecursiveValues(phrase: Phrase, checker: Checker): void {
  const observer = new Resolutions();
  const second = new Checker(checker.scope, {
    ...checker.options,
    observer,
    intercept: undefined,
    quiet: true,
    patient: true,
  });
  checkPhrase(second, phrase, new Map());
  for (const diagnostic of recursionErrorsIn(typedItemOf(phrase, second, observer)))
    checker.report({ kind: 'plain', diagnostic });
}

function reportDiscarded(checker: Checker): void {
  for (const { node, type } of checker.options.quiet ? [] : checker.statements) {
    const head = expand(type);
    if (head.kind !== 'variable' && head.declaration !== unit.declaration)
      checker.report({ kind: 'discarded', node, type });
  }
}

function freezeExports(phrase: Phrase, checker: Checker, exports: Exports): void {
  const { weak, options, environment } = checker;
  weak.release();
  const runs = phrase.kind !== 'query' || evaluatedTerm(phrase) !== undefined;
  if (runs && checker.failures === 0 && !options.broken) weak.exportSettlements(exports, phrase);
  // A module that does not match its signature still has sound definitions.
  const hasErrors =
    checker.failures > 0 && checker.problems.some((problem) => isFailure(problem) && problem.kind !== 'signature');
  const doubtful = Boolean(options.broken || options.distrustful) || hasErrors || environment.usedDoubtful;
  for (const value of checker.values) {
    const { type, weakKeys, cost } = weak.share(value.type);
    value.type = type;
    value.weakKeys = weakKeys;
    value.cost = cost;
    value.doubtful = doubtful;
  }
  weak.exportNew(exports);
  if (phrase.kind === 'module' || phrase.kind === 'module-type' || phrase.kind === 'include')
    exports.set(declaringKey(checker.scope.identity.item), mark);
  checker.ensureWithinLimit();
}

/** The exports of an item that could not be checked: its names, about which nothing is known. */
export function unknownExports(phrase: PhraseOf<'unsupported'>, scope: MlScope, options: Options): Exports {
  return run(phrase, new Checker(scope, { ...options, broken: true, isUnbudgeted: true })).exports;
}
