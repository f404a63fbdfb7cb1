import type { Diagnostic } from '../../../core/diagnostic';
import { noFacts } from '../../../core/facts';
import { spanOf } from '../../../core/span';
import type { Checked, Item, OutlineEntry } from '../../../core/system';
import type { Export, FileScope, Inference } from '../infer/inference';
import { reconstruct } from '../infer/item';
import { suggestNames } from '../infer/suggestions';
import { factsOf, roleOf } from '../facts/facts';
import { classifier, declaration, keyFor } from '../library';
import { isRunningQuery, runQuery } from './running-queries';
import { Source } from '../eval/sources';
import type { PhraseOf, QueryPhrase, Syntax } from '../syntax/tree';

type CheckedItem = Checked<Syntax, Export>;

const nothing: CheckedItem = { exports: new Map(), diagnostics: [], outline: () => [], facts: () => noFacts };

/** Only the result is kept. Facts are seldom asked for, so they come from reconstructing the item again. */
export function check(item: Item<Syntax>, scope: FileScope): CheckedItem {
  const { phrase } = item.syntax;
  if (!phrase) return nothing;
  const { inference, exported, answer } = reconstruct(item, scope, phrase);
  // What a half-typed item seems to get wrong is not worth a second error.
  const common = withDiagnostics(item, item.errors.length > 0 ? [] : inference.diagnostics);
  return 'binding' in phrase ? definition(common, phrase, exported!) : query(common, phrase, inference, answer);
}

function withDiagnostics(item: Item<Syntax>, diagnostics: readonly Diagnostic[]): CheckedItem {
  const hasUnbound = diagnostics.some(({ code }) => code === 'unbound');
  return {
    ...nothing,
    diagnostics,
    facts: (scope) => factsOf(reconstruct(item, scope, item.syntax.phrase!)),
    finish: hasUnbound ? (scope) => suggestNames(item, scope, diagnostics) : undefined,
  };
}

function definition(common: CheckedItem, phrase: PhraseOf<'value' | 'type'>, exported: Export): CheckedItem {
  const { name } = phrase.binding;
  if (name === '_') return common;
  function outline(): OutlineEntry[] {
    const detail = exported.type.tag === 'faulty' ? '?' : classifier(name, exported);
    const [role, selection] = [roleOf(phrase.binding, exported.type), spanOf(phrase.binding)];
    return [{ ...spanOf(phrase), name, role, selection, detail, signature: declaration(name, detail) }];
  }
  return { ...common, exports: new Map([[keyFor(name), exported]]), outline };
}

function query(common: CheckedItem, phrase: QueryPhrase, inference: Inference, answer?: string): CheckedItem {
  const { item, failed, taintedBy } = inference;
  const place = { ...spanOf(phrase), keyword: { start: phrase.start, end: phrase.start + phrase.tag.length } };
  if (failed) return { ...common, query: place };
  if (answer !== undefined) return { ...common, query: { ...place, answer: { text: answer } } };
  const needsTypes = phrase.tag === '#eval' || phrase.tag === '#assert';
  if (!isRunningQuery(phrase) || (needsTypes && taintedBy)) {
    return { ...common, query: { ...place, answer: { text: `no answer: ${taintedBy} depends on an error` } } };
  }
  return {
    ...common,
    query: place,
    *finish(scope) {
      const result = yield* runQuery(phrase, new Source(item, scope));
      const { diagnostics } = common;
      return 'code' in result ? { diagnostics: [result, ...diagnostics] } : { diagnostics, answer: result };
    },
  };
}
