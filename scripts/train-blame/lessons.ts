// What the rankers learn from each program, and how their answers to it are judged.
import type { Diagnostic, Fix } from '../../server/src/core/diagnostic';
import { inSourceOrder } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { rankFixes, searchFixes } from '../../server/src/systems/ml/blame/fixes';
import type { Rankers } from '../../server/src/systems/ml/blame/ranking/rankers';
import type { Mend } from '../../server/src/systems/ml/blame/repairs';
import { conclude, study, type Study } from '../../server/src/systems/ml/blame/search';
import type { Site } from '../../server/src/systems/ml/blame/sites';
import { readingOf, type Reading } from '../../server/src/systems/ml/blame/slips';
import { problemsOf } from '../../server/src/systems/ml/blame/survey';
import { Trials } from '../../server/src/systems/ml/blame/trials';
import { checkedItemOf } from '../../server/src/systems/ml/item/checked-item';
import { train, type Row } from './boosting';
import type { Example } from './corpus';

const shared = { featureShare: 0.3, groupShare: 0.5, pointwise: 0.2 };
const forPlaces = { ...shared, trees: 500, leaves: 32, rate: 0.06, damping: 10 };
const forFixes = { ...shared, trees: 200, leaves: 16, rate: 0.1, damping: 5, pointwise: 0.5 };

export interface Lesson extends Study {
  readonly example: Example;
  readonly reading: Reading;
  readonly fixes: ReadonlyMap<Mend, Uint8Array>;
}

export function lessonFrom(example: Example): Lesson {
  const { item, scope } = example.definition;
  const reading = runToEnd(readingOf(new Trials(item, scope, checkedItemOf(example.definition)!.options)));
  const own = runToEnd(study(reading.trials));
  return { ...own, example, reading, fixes: runToEnd(searchFixes(own)) };
}

const mostErrors = 4;

/** Generated mistakes show other styles of code, but they are all of a few kinds, so they count for less than real ones. */
const weightOf = ({ program }: Example): number => (program.repository ? 0.2 : 1);

/** The places compete in the whole item, and again for each error among those that are fit to take the blame. */
export function placeGroupsOf({ evidence, candidates, example, reading }: Lesson): Row[][] {
  const rows = (sites: Site[]): Row[] =>
    sites.map((site) => ({
      features: candidates.get(site)!,
      isRight: example.isCause(reading.locate(site.node)),
      weight: weightOf(example),
    }));
  const fit = [...candidates.keys()].filter((site) => site.node.kind !== 'let');
  const forErrors = evidence.problems
    .slice(0, mostErrors)
    .map((problem) => fit.filter((site) => problemsOf(evidence, site).includes(problem)));
  return [[...candidates.keys()], ...forErrors].map(rows);
}

const isRightFix = ({ example, reading }: Lesson, { edits }: Pick<Fix, 'edits'>): boolean =>
  example.isAuthorsFix(edits.map((edit) => reading.locate(edit)));

export const fixGroupOf = (lesson: Lesson): Row[] =>
  [...lesson.fixes].map(([mend, features]) => ({
    features,
    isRight: isRightFix(lesson, mend),
    weight: weightOf(lesson.example),
  }));

export const trainOn = (lessons: readonly Lesson[]): Rankers => ({
  places: train(lessons.flatMap(placeGroupsOf), forPlaces),
  fixes: train(lessons.map(fixGroupOf), forFixes),
});

/** Judges the first error in the order of the source, which is the one that a user meets first. */
export function judge(lesson: Lesson, rankers: Rankers): Record<string, boolean> {
  const { example, evidence, fixes, reading } = lesson;
  const { findings } = runToEnd(conclude(lesson, rankers));
  const errors: Diagnostic[] = [...reading.slips, ...findings.map(({ diagnostic }) => reading.locateAll(diagnostic))];
  const first = errors.toSorted(inSourceOrder).at(0);
  const finding = first && findings[errors.indexOf(first) - reading.slips.length];
  const places = first ? [first, ...(first.suspects ?? [])] : [];
  const offered = [
    ...(first?.fixes ?? []).map(({ edits }) => example.isAuthorsFix(edits)),
    ...(finding ? rankFixes(evidence, fixes, rankers.fixes, finding) : []).map((mend) => isRightFix(lesson, mend)),
  ];
  const isNamed = first !== undefined && (!finding || finding.mend !== undefined);
  const { ocaml } = example.program;
  return {
    'first place': places.slice(0, 1).some((place) => example.wasChanged(place)),
    'one of three places': places.slice(0, 3).some((place) => example.wasChanged(place)),
    ...(ocaml && { "OCaml's place": example.wasChangedInFile(ocaml) }),
    "the author's fix first": offered[0] ?? false,
    'among three fixes': offered.slice(0, 3).includes(true),
    'a mistake named': isNamed,
    "named, and its fix the author's": isNamed && offered[0],
  };
}
