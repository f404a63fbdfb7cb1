import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printedBy } from '../eval/support';

const folder = join(__dirname, 'programs');
const read = (file: string) => readFileSync(join(folder, file), 'utf8');

// `scripts/compare-run.ts --record` writes each .out from what OCaml prints.
describe('programs that use the library print what OCaml prints', () => {
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.weft'))) {
    it(file, () => assert.equal(printedBy(read(file)), read(file.replace(/weft$/, 'out'))));
  }
});
