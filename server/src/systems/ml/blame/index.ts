/** The search for the cause of an error, and for its fix. docs/errors.md tells how it works. */
import { isError, type Diagnostic, type Fix } from '../../../core/diagnostic';
import { sameSpan, type Span } from '../../../core/span';
import type { Work } from '../../../core/work';
import { checkedItemOf, type MlDefinition, type Refined } from '../item/checked-item';
import { describeAll } from '../messages/messages';
import { inItem } from './above';
import { withDeclarationFix } from './declarations';
import { rankFixes, searchFixes } from './fixes';
import { trainedRankers } from './ranking/rankers';
import { withSealing } from './sealing';
import { conclude, study } from './search';
import { Sites } from './sites';
import { readingOf } from './slips';
import { cutting, placeOf, stageSteps, Trials, typeErrorsOf } from './trials';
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

/** The diagnostics that are no type errors, with what can be added to them. */
function* explainOthers(trials: Trials, diagnostics: readonly Diagnostic[]): Work<Diagnostic[]> {
  const { base } = trials;
  const typeErrors = new Set(typeErrorsOf(base.inference).map(placeOf).map(spanKey));
  const unbound = new Map(
    base.inference.checker.problems.flatMap((one) => (one.kind === 'unbound' ? [[spanKey(one.name), one]] : [])),
  );
  const explained: Diagnostic[] = [];
  let sites: Sites | undefined;
  trials.allow(stageSteps);
  for (const diagnostic of diagnostics) {
    if (typeErrorCodes.has(diagnostic.code) && typeErrors.has(spanKey(diagnostic))) continue;
    const problem = diagnostic.code === 'unbound' ? unbound.get(spanKey(diagnostic)) : undefined;
    explained.push(
      problem
        ? yield* explainUnbound(diagnostic, problem, trials, (sites ??= new Sites(base.item.syntax.phrase)))
        : withDeclarationFix(diagnostic, base),
    );
    if (problem) yield;
  }
  return explained;
}

/** The final diagnostics of an item that has errors. */
export function* refine(definition: MlDefinition): Work<Refined> {
  const { diagnostics: original } = definition.checked;
  if (!isSearchable(definition)) return { diagnostics: original };
  const reading = yield* readingOf(trialsOn(definition));
  const { trials, slips } = reading;
  const { base } = trials;
  const hasSlips = slips.length > 0;

  const others = yield* explainOthers(trials, hasSlips ? describeAll(base) : original);
  const { findings = [] } =
    typeErrorsOf(base.inference).length > 0 ? yield* conclude(yield* study(trials), trainedRankers()) : {};
  const own = [...others, ...findings.map(({ diagnostic, problems }) => withSealing(diagnostic, problems, base))];
  // A warning that only one of the two readings has is no more than a guess.
  const isCertain = (one: Diagnostic): boolean =>
    !hasSlips || isError(one) || original.some((other) => other.code === one.code && sameSpan(other, one));
  const cuts = new Map(hasSlips ? [] : findings.flatMap(({ cut = [] }) => [...cut]));
  return {
    diagnostics: [...slips, ...own.map((one) => reading.locateAll(one)).filter(isCertain)],
    ...(cuts.size > 0 && cutting(cuts)),
  };
}

/** Nothing of the search is kept with a diagnostic, so this repeats it. */
export function* fixesForError(definition: MlDefinition, diagnostic: Diagnostic): Work<Fix[]> {
  if (!typeErrorCodes.has(diagnostic.code) || !checkedItemOf(definition) || !isSearchable(definition)) return [];
  const reading = yield* readingOf(trialsOn(definition));
  const isMeant = (other: Diagnostic): boolean => sameSpan(other, diagnostic) && other.item === diagnostic.item;
  if (reading.slips.some(isMeant) || typeErrorsOf(reading.trials.base.inference).length === 0) return [];

  const rankers = trainedRankers();
  const own = yield* study(reading.trials);
  const { findings, above } = yield* conclude(own, rankers);
  const finding = findings.find((one) => isMeant(reading.locate(one.diagnostic)));
  const problems = own.evidence.problems.filter((one) => sameSpan(reading.locate(placeOf(one)), diagnostic));
  const near = (
    diagnostic.item ? [] : rankFixes(own.evidence, yield* searchFixes(own), rankers.fixes, finding ?? { problems })
  ).map(({ title, edits, loss }, index): Fix => ({
    title,
    edits: edits.map((edit) => reading.locate(edit)),
    onlyFollows: index > 0 && loss > 0,
  }));

  const concernsAbove = above && [diagnostic, ...(diagnostic.suspects ?? [])].some(({ item }) => item);
  const far = (
    concernsAbove
      ? rankFixes(above.evidence, yield* searchFixes(above), rankers.fixes, { problems: above.evidence.problems })
      : []
  )
    .filter(({ edits, left, isGuess }) => left === 0 && !isGuess && edits.every((edit) => above!.joint.isEarlier(edit)))
    .map(({ title, edits }) =>
      inItem(
        { title: diagnostic.item ? title : `${title} in the definition that this uses`, edits },
        above!.joint.earlier,
      ),
    );
  const fixes = [...near.slice(0, 2), ...far.slice(0, 2), ...near.slice(2)];
  const isRepeated = (title: string, index: number): boolean =>
    fixes.slice(0, index).some((one) => one.title === title);
  return fixes.map((fix, index) =>
    isRepeated(fix.title, index) ? { ...fix, title: `${fix.title}, at another place` } : fix,
  );
}
