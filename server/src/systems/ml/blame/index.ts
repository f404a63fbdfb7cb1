/** The search for the cause of an error, and for its fix. docs/errors.md tells how it works. */
import type { Diagnostic, Fix } from '../../../core/diagnostic';
import { sameSpan, type Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import { checkedItemOf, type MlDefinition } from '../check/checked-item';
import { rankFixes, searchFixes } from './fixes';
import { trainedRankers } from './ranking/rankers';
import { search } from './search';
import { Sites } from './sites';
import { placeOf, Trials, typeErrorsOf } from './trials';
import { explainUnbound } from './unbound';

const typeErrorCodes = new Set(['mismatch', 'infinite-type', 'escape', 'arity']);

const trialsOn = (definition: MlDefinition): Trials =>
  new Trials(definition.item, definition.scope, checkedItemOf(definition)!.options);

const spanKey = ({ start, end }: Span): string => `${start} ${end}`;

/** The final diagnostics of an item that has errors. */
export function* refine(definition: MlDefinition): Work<Finished> {
  const trials = trialsOn(definition);
  const { base } = trials;
  const typeErrors = new Set(typeErrorsOf(base.inference).map(placeOf).map(spanKey));
  const unbound = new Map(
    base.inference.checker.problems.flatMap((one) => (one.kind === 'unbound' ? [[spanKey(one.name), one]] : [])),
  );
  const diagnostics: Diagnostic[] = [];
  let sites: Sites | undefined;
  for (const diagnostic of definition.checked.diagnostics) {
    if (typeErrorCodes.has(diagnostic.code) && typeErrors.has(spanKey(diagnostic))) continue;
    const problem = diagnostic.code === 'unbound' ? unbound.get(spanKey(diagnostic)) : undefined;
    diagnostics.push(
      problem
        ? explainUnbound(diagnostic, problem, base, () => (sites ??= new Sites(base.item.syntax.phrase)))
        : diagnostic,
    );
    if (problem) yield;
  }
  if (typeErrors.size === 0) return { diagnostics };
  const { findings } = yield* search(trials, trainedRankers());
  return { diagnostics: diagnostics.concat(findings.map(({ diagnostic }) => diagnostic)) };
}

/** Nothing of the search is kept with a diagnostic, so this repeats it. */
export function* fixesForError(definition: MlDefinition, diagnostic: Diagnostic): Work<Fix[]> {
  if (!typeErrorCodes.has(diagnostic.code) || !checkedItemOf(definition)) return [];
  const rankers = trainedRankers();
  const { evidence, candidates, findings } = yield* search(trialsOn(definition), rankers);
  const finding = findings.find((one) => sameSpan(one.diagnostic, diagnostic));
  const problems = finding?.problems ?? evidence.problems.filter((one) => sameSpan(placeOf(one), diagnostic));
  const found = yield* searchFixes(evidence, candidates);
  return rankFixes(evidence, found, rankers.fixes, problems, finding?.mend).map(({ title, edits }) => ({
    title,
    edits,
  }));
}
