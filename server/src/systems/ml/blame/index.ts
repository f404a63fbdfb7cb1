/** The search for the cause of an error, and for its fix. docs/errors.md tells how it works. */
import { isError, type Diagnostic, type Fix } from '../../../core/diagnostic';
import { sameSpan, type Span } from '../../../core/span';
import type { Finished } from '../../../core/system';
import type { Work } from '../../../core/work';
import { checkedItemOf, type MlDefinition } from '../item/checked-item';
import { inItem } from './above';
import { rankFixes, searchFixes } from './fixes';
import { trainedRankers } from './ranking/rankers';
import { withSealing } from './sealing';
import { conclude, study } from './search';
import { Sites } from './sites';
import { placeOf, Trials, typeErrorsOf } from './trials';
import { explainUnbound } from './unbound';

const typeErrorCodes = new Set(['mismatch', 'infinite-type', 'escape', 'arity']);

/** Past these, the errors stay as inference reported them: one trial would use up the budget. */
const mostCharacters = 200_000;
const mostErrors = 2000;

const isSearchable = ({ item, checked }: MlDefinition): boolean =>
  item.text.length <= mostCharacters && checked.diagnostics.filter(isError).length <= mostErrors;

const trialsOn = (definition: MlDefinition): Trials =>
  new Trials(definition.item, definition.scope, checkedItemOf(definition)!.options);

const spanKey = ({ start, end }: Span): string => `${start} ${end}`;

/** The final diagnostics of an item that has errors. */
export function* refine(definition: MlDefinition): Work<Finished> {
  if (!isSearchable(definition)) return { diagnostics: definition.checked.diagnostics };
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
  const { findings } = yield* conclude(yield* study(trials), trainedRankers().places);
  return {
    diagnostics: diagnostics.concat(
      findings.map(({ diagnostic, problems }) => withSealing(diagnostic, problems, base)),
    ),
  };
}

/** Nothing of the search is kept with a diagnostic, so this repeats it. */
export function* fixesForError(definition: MlDefinition, diagnostic: Diagnostic): Work<Fix[]> {
  if (!typeErrorCodes.has(diagnostic.code) || !checkedItemOf(definition) || !isSearchable(definition)) return [];
  const rankers = trainedRankers();
  const own = yield* study(trialsOn(definition));
  const { findings, above } = yield* conclude(own, rankers.places);
  const finding = findings.find(
    (one) => sameSpan(one.diagnostic, diagnostic) && one.diagnostic.item === diagnostic.item,
  );
  const problems = own.evidence.problems.filter((one) => sameSpan(placeOf(one), diagnostic));
  const near = diagnostic.item
    ? []
    : rankFixes(own.evidence, yield* searchFixes(own), rankers.fixes, finding ?? { problems });

  const concernsAbove = above && [diagnostic, ...(diagnostic.suspects ?? [])].some(({ item }) => item);
  const far = (concernsAbove ? rankFixes(above.evidence, yield* searchFixes(above), rankers.fixes, above.evidence) : [])
    .filter(({ edits, left, isGuess }) => left === 0 && !isGuess && edits.every((edit) => above!.joint.isEarlier(edit)))
    .map(({ title, edits }) =>
      inItem({ title: diagnostic.item ? title : `${title} in the definition above`, edits }, above!.joint.earlier),
    );
  const fixes = [...near.slice(0, 2), ...far.slice(0, 2), ...near.slice(2)];
  const isRepeated = (title: string, index: number): boolean =>
    fixes.slice(0, index).some((one) => one.title === title);
  return fixes.map(({ title, edits }, index) => ({
    title: isRepeated(title, index) ? `${title}, at another place` : title,
    edits,
  }));
}
