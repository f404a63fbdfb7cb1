// Formats every program of a corpus, and checks that its trees and comments stay and that a second run changes nothing.
// Usage: npx tsx scripts/corpus-format.ts PROGRAMS.jsonl.gz, where each line is an object with `id` and `text`.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { assertFormatsSafely } from '../test/format/support';

const [path] = process.argv.slice(2);
if (path === undefined) {
  console.error('Usage: npx tsx scripts/corpus-format.ts PROGRAMS.jsonl.gz');
  process.exit(2);
}

const rows = gunzipSync(readFileSync(path)).toString().trim().split('\n');
let failures = 0;
for (const row of rows) {
  const { id, text } = JSON.parse(row) as { id: string; text: string };
  try {
    assertFormatsSafely(text);
  } catch (thrown) {
    if (failures++ < 5) console.log(`${id}: ${(thrown as Error).message.slice(0, 600)}`);
  }
}
console.log(`${rows.length - failures} of ${rows.length} programs keep their trees and comments, and are stable.`);
process.exitCode = failures > 0 ? 1 : 0;
