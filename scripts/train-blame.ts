// Trains the two rankers of the search for an error's cause, or measures them on programs that they did not see.
// Usage: npx tsx scripts/train-blame.ts BLAME.jsonl.gz [--blocks N]
// With --blocks, each of N contiguous blocks is judged by rankers trained on the others, and nothing is written.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { inSourceOrder } from '../server/src/core/span';
import { runToEnd } from '../server/src/core/work';
import { gather } from '../server/src/systems/ml/blame/evidence';
import { rankFixes, searchFixes } from '../server/src/systems/ml/blame/fixes';
import type { Forest } from '../server/src/systems/ml/blame/ranking/forest';
import { candidatesOf, scoreAll, type Rankers } from '../server/src/systems/ml/blame/ranking/rankers';
import { conclude } from '../server/src/systems/ml/blame/search';
import { Trials } from '../server/src/systems/ml/blame/trials';
import { checkedItemOf } from '../server/src/systems/ml/check/checked-item';
import { train } from './train-blame/boosting';
import { readCorpus, type Example } from './train-blame/corpus';

const shared = { featureShare: 0.3, groupShare: 0.7, pointwise: 0.2 };
const forPlaces = { ...shared, trees: 220, leaves: 24, rate: 0.12, damping: 10 };
const forFixes = { ...shared, trees: 100, leaves: 10, rate: 0.15, damping: 5, featureShare: 0.5 };

function study(example: Example) {
  const { definition } = example;
  const evidence = runToEnd(gather(new Trials(definition.item, definition.scope, checkedItemOf(definition)!.options)));
  const candidates = candidatesOf(evidence);
  const fixes = runToEnd(searchFixes(evidence, candidates));
  const placeRows = [...candidates].map(([{ node }, features]) => ({ features, isRight: example.wasChanged(node) }));
  const fixRows = [...fixes].map(([{ edits }, features]) => ({ features, isRight: example.isAuthorsFix(edits) }));
  return { example, evidence, candidates, fixes, placeRows, fixRows };
}

type Study = ReturnType<typeof study>;

function trainOn(studies: readonly Study[]): Rankers {
  const fixGroups = studies.map(({ fixRows }) => fixRows).filter((rows) => rows.some(({ isRight }) => isRight));
  return {
    places: train(
      studies.map(({ placeRows }) => placeRows),
      forPlaces,
    ),
    fixes: train(fixGroups, forFixes),
  };
}

/** Judges the first error in the order of the source, which is the one that a user meets first. */
function judge({ example, evidence, candidates, fixes }: Study, rankers: Rankers): Record<string, boolean> {
  const findings = runToEnd(conclude(evidence, scoreAll(candidates, rankers.places)));
  const first = findings.sort((a, b) => inSourceOrder(a.diagnostic, b.diagnostic)).at(0);
  const places = first ? [first.diagnostic, ...(first.diagnostic.suspects ?? [])] : [];
  const searched = first ? rankFixes(evidence, fixes, rankers.fixes, first.problems, first.mend) : [];
  const offered = [...(first?.diagnostic.fixes ?? []), ...searched];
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

function measure(studies: readonly Study[], blocks: number): void {
  const blockOf = (index: number): number => Math.floor((index * blocks) / studies.length);
  const all = Array.from({ length: blocks }, (_, block) => {
    const rankers = trainOn(studies.filter((_, index) => blockOf(index) !== block));
    const results = studies.filter((_, index) => blockOf(index) === block).map((one) => judge(one, rankers));
    console.log(`Block ${block + 1}: ${summary(results)}`);
    return results;
  });
  console.log(`All ${studies.length} programs, held out: ${summary(all.flat())}`);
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
const studies = readCorpus(positionals[0]).map(study);
if (values.blocks) measure(studies, Math.floor(Number(values.blocks)));
else write(trainOn(studies));
