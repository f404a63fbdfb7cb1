// Trains the two rankers of the search for an error's cause, or measures them on programs that they did not see.
// Usage: npx tsx scripts/train-blame.ts BLAME.jsonl.gz [--blocks N]
// With --blocks, each of N contiguous blocks is judged by rankers trained on the others, and nothing is written.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inSourceOrder } from '../server/src/core/span';
import { runToEnd } from '../server/src/core/work';
import { problemsOf } from '../server/src/systems/ml/blame/causes';
import { rankFixes, searchFixes } from '../server/src/systems/ml/blame/fixes';
import type { Forest } from '../server/src/systems/ml/blame/ranking/forest';
import type { Rankers } from '../server/src/systems/ml/blame/ranking/rankers';
import type { Mend } from '../server/src/systems/ml/blame/repairs';
import { conclude, study, type Study } from '../server/src/systems/ml/blame/search';
import type { Site } from '../server/src/systems/ml/blame/sites';
import { Trials } from '../server/src/systems/ml/blame/trials';
import { checkedItemOf } from '../server/src/systems/ml/item/checked-item';
import { train, type Row } from './train-blame/boosting';
import { readCorpus, type Example } from './train-blame/corpus';

const shared = { featureShare: 0.3, groupShare: 0.5, pointwise: 0.2 };
const forPlaces = { ...shared, trees: 340, leaves: 24, rate: 0.08, damping: 10 };
const forFixes = { ...shared, trees: 100, leaves: 10, rate: 0.15, damping: 5, pointwise: 0.5 };

interface Lesson extends Study {
  readonly example: Example;
  readonly fixes: ReadonlyMap<Mend, Uint8Array>;
  readonly placeGroups: readonly Row[][];
  readonly fixGroup: readonly Row[];
}

const mostErrors = 4;

function lessonFrom(example: Example): Lesson {
  const { item, scope } = example.definition;
  const own = runToEnd(study(new Trials(item, scope, checkedItemOf(example.definition)!.options)));
  const { evidence, candidates } = own;
  const fixes = runToEnd(searchFixes(own));
  const rows = (sites: Site[]): Row[] =>
    sites.map((site) => ({ features: candidates.get(site)!, isRight: example.wasChanged(site.node) }));

  // The places compete in the whole item, and again for each error among those that are fit to take the blame.
  const fit = [...candidates.keys()].filter(
    (site) => evidence.probes.get(site)!.hole.gain > 0 && site.node.kind !== 'let',
  );
  const forErrors = evidence.problems
    .slice(0, mostErrors)
    .map((problem) => fit.filter((site) => problemsOf(evidence, site).includes(problem)));
  const placeGroups = [[...candidates.keys()], ...forErrors].map(rows);
  const fixGroup = [...fixes].map(([{ edits }, features]) => ({ features, isRight: example.isAuthorsFix(edits) }));
  return { ...own, example, fixes, placeGroups, fixGroup };
}

const trainOn = (lessons: readonly Lesson[]): Rankers => ({
  places: train(
    lessons.flatMap(({ placeGroups }) => placeGroups),
    forPlaces,
  ),
  fixes: train(
    lessons.map(({ fixGroup }) => fixGroup),
    forFixes,
  ),
});

/** Judges the first error in the order of the source, which is the one that a user meets first. */
function judge(lesson: Lesson, rankers: Rankers): Record<string, boolean> {
  const { example, evidence, fixes } = lesson;
  const { findings } = runToEnd(conclude(lesson, rankers.places));
  const first = findings.toSorted((a, b) => inSourceOrder(a.diagnostic, b.diagnostic)).at(0);
  const places = first ? [first.diagnostic, ...(first.diagnostic.suspects ?? [])] : [];
  const offered = [
    ...(first?.diagnostic.fixes ?? []),
    ...(first ? rankFixes(evidence, fixes, rankers.fixes, first) : []),
  ];
  return {
    'first place': places.slice(0, 1).some((place) => example.wasChanged(place)),
    'one of three places': places.slice(0, 3).some((place) => example.wasChanged(place)),
    "the author's fix first": offered.slice(0, 1).some(({ edits }) => example.isAuthorsFix(edits)),
    'among three fixes': offered.slice(0, 3).some(({ edits }) => example.isAuthorsFix(edits)),
  };
}

function summary(results: readonly Record<string, boolean>[]): string {
  const share = (name: string): string =>
    ((100 * results.filter((result) => result[name]).length) / results.length).toFixed(1);
  return Object.keys(results[0])
    .map((name) => `${name} ${share(name)}%`)
    .join(', ');
}

function measure(lessons: readonly Lesson[], blocks: number): void {
  const blockOf = (index: number): number => Math.floor((index * blocks) / lessons.length);
  const all = Array.from({ length: blocks }, (_, block) => {
    const rankers = trainOn(lessons.filter((_, index) => blockOf(index) !== block));
    const results = lessons.filter((_, index) => blockOf(index) === block).map((one) => judge(one, rankers));
    console.log(`Block ${block + 1}: ${summary(results)}`);
    return results;
  });
  console.log(`All ${lessons.length} programs, held out: ${summary(all.flat())}`);
}

function write({ places, fixes }: Rankers): void {
  const constant = (name: string, { bytes }: Forest): string =>
    `export const ${name} = \`\n${Buffer.from(bytes)
      .toString('base64')
      .replace(/.{1,120}/g, '$&\n')}\`;\n`;
  const header =
    '// Written by scripts/train-blame.ts. docs/errors.md credits the data, and forest.ts has the format.\n';
  const path = 'server/src/systems/ml/blame/ranking/weights.ts';
  writeFileSync(path, [header, constant('placeWeights', places), constant('fixWeights', fixes)].join('\n'));
  console.log(`Wrote ${places.bytes.length + fixes.bytes.length} bytes of trees to ${path}.`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { blocks: { type: 'string' } } });
if (positionals.length !== 1 || (values.blocks !== undefined && !(Number(values.blocks) >= 2))) {
  console.error('Usage: npx tsx scripts/train-blame.ts BLAME.jsonl.gz [--blocks N], where N is at least 2');
  process.exit(2);
}
const lessons = readCorpus(positionals[0]).map(lessonFrom);
if (values.blocks) measure(lessons, Math.floor(Number(values.blocks)));
else write(trainOn(lessons));
