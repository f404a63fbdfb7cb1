// Trains the two rankers of the search for an error's cause, or measures them on programs that they did not see.
// Usage: npx tsx scripts/train-blame.ts STUDENTS.jsonl.gz GENERATED.jsonl.gz [--blocks N]
// With --blocks, each of N blocks is judged by rankers trained on the others, and nothing is written. A block is a
// contiguous part of the students' programs, and all the generated mistakes of some repositories.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import type { Forest } from '../server/src/systems/ml/blame/ranking/forest';
import { vocabulary, type Rankers } from '../server/src/systems/ml/blame/ranking/rankers';
import { readCorpus } from './train-blame/corpus';
import { judge, lessonFrom, trainOn, type Lesson } from './train-blame/lessons';

function summary(results: readonly Record<string, boolean>[]): string {
  const share = (name: string): string =>
    ((100 * results.filter((result) => result[name]).length) / results.length).toFixed(1);
  return Object.keys(results[0])
    .map((name) => `${name} ${share(name)}%`)
    .join(', ');
}

function measure(students: readonly Lesson[], generated: readonly Lesson[], blocks: number): void {
  const repositories = [...new Set(generated.map(({ example }) => example.program.repository))];
  const blockOf = new Map([
    ...students.map((one, index) => [one, Math.floor((index * blocks) / students.length)] as const),
    ...generated.map((one) => [one, repositories.indexOf(one.example.program.repository) % blocks] as const),
  ]);
  const results = new Map<Lesson, Record<string, boolean>>();
  for (let block = 0; block < blocks; block++) {
    const rankers = trainOn([...blockOf.keys()].filter((one) => blockOf.get(one) !== block));
    for (const [one, own] of blockOf) if (own === block) results.set(one, judge(one, rankers));
    console.log(
      `Block ${block + 1}, students: ${summary(students.flatMap((one) => (blockOf.get(one) === block ? results.get(one)! : [])))}`,
    );
  }
  console.log(`${students.length} students' programs, held out: ${summary(students.map((one) => results.get(one)!))}`);
  console.log(
    `${generated.length} generated mistakes, held out: ${summary(generated.map((one) => results.get(one)!))}`,
  );
}

function write({ places, fixes }: Rankers): void {
  const constant = (name: string, { bytes }: Forest): string =>
    `export const ${name} = \`\n${Buffer.from(bytes)
      .toString('base64')
      .replace(/.{1,120}/g, '$&\n')}\`;\n`;
  const header =
    '// Written by scripts/train-blame.ts. docs/errors.md credits the data, and forest.ts has the format.\n';
  const lists = Object.entries(vocabulary()).map(([name, list]) => `  ${name}: ${JSON.stringify(list)},\n`);
  const names = `export const trainedVocabulary = {\n${lists.join('')}};\n`;
  const path = 'server/src/systems/ml/blame/ranking/weights.ts';
  writeFileSync(path, [header, names, constant('placeWeights', places), constant('fixWeights', fixes)].join('\n'));
  console.log(`Wrote ${places.bytes.length + fixes.bytes.length} bytes of trees to ${path}.`);
}

const { values, positionals } = parseArgs({ allowPositionals: true, options: { blocks: { type: 'string' } } });
if (positionals.length !== 2 || (values.blocks !== undefined && !(Number(values.blocks) >= 2))) {
  console.error(
    'Usage: npx tsx scripts/train-blame.ts STUDENTS.jsonl.gz GENERATED.jsonl.gz [--blocks N], where N is at least 2',
  );
  process.exit(2);
}
const [students, generated] = positionals.map((path) => readCorpus(path).map(lessonFrom));
if (values.blocks) measure(students, generated, Math.floor(Number(values.blocks)));
else write(trainOn([...students, ...generated]));
