// Renames every binder of a corpus to a fresh name and back, and applies every code action that is offered.
// Usage: npx tsx scripts/corpus-editing.ts PROGRAMS.jsonl.gz [EVERY], where each line is an object with `id` and `text`.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { assertRenamesBack, assertSoundAction, checked, everyAction, everyBinder } from '../test/assist/checks';

const [path, every = '1'] = process.argv.slice(2);
if (path === undefined || !/^[1-9]\d*$/.test(every)) {
  console.error('Usage: npx tsx scripts/corpus-editing.ts PROGRAMS.jsonl.gz [EVERY]');
  process.exit(2);
}

const mostShown = 10;
const tallies = new Map<string, { tried: number; passed: number }>();
let failures = 0;

function tally(kind: string, where: string, check: () => void): void {
  const counts = tallies.get(kind) ?? { tried: 0, passed: 0 };
  tallies.set(kind, counts);
  counts.tried++;
  try {
    check();
    counts.passed++;
  } catch (thrown) {
    if (failures++ < mostShown) console.log(`${where}: ${(thrown as Error).message.slice(0, 600)}`);
  }
}

const rows = gunzipSync(readFileSync(path))
  .toString()
  .trim()
  .split('\n')
  .filter((_, index) => index % Number(every) === 0);
// Students run the same definitions again and again, so each is tried in the first program that has it.
const seen = new Set<string>();
const isNew = (text: string): boolean => !seen.has(text) && Boolean(seen.add(text));
for (const row of rows) {
  const { id, text } = JSON.parse(row) as { id: string; text: string };
  const document = checked(text);
  const slots = document.slots.filter(({ item }) => isNew(item.text.trim()));
  for (const bound of everyBinder(document, slots)) {
    const where = `${id}, renaming ${bound.binder.name} at ${bound.slot.start + bound.binder.start}`;
    tally('Rename there and back', where, () => assertRenamesBack(document, bound));
  }
  for (const { title, result, at } of everyAction(document, slots)) {
    tally(title.replace(/`.*?`/, '…'), `${id}, ${title} at ${at.start}`, () =>
      assertSoundAction(document, title, result),
    );
  }
}
console.log(`${rows.length} programs, ${seen.size} distinct items`);
for (const [kind, { tried, passed }] of tallies) console.log(`${passed} of ${tried}\t${kind}`);
process.exitCode = failures > 0 ? 1 : 0;
