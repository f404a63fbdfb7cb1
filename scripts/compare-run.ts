/**
 * Runs programs under Weft and under `ocaml`, and compares what they print.
 *
 *   npx tsx scripts/compare-run.ts [--count 500] [--show 3] PROGRAMS.jsonl.gz   a corpus, with generated calls
 *   npx tsx scripts/compare-run.ts [--record] FILE.weft...                      files with `;;` after every item
 *
 * `--record` also writes OCaml's output to FILE.out, for the tests.
 * From a corpus program it drops the items that cannot be compared: those that run too long in Weft or reach for files
 * or processes, the definitions that raise, and what depends on them. It says how many.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { isError } from '../server/src/core/diagnostic';
import type { Work } from '../server/src/core/work';
import { Document } from '../server/src/document/document';
import { diagnosticsOf } from '../server/src/features/diagnostics';
import { runItem } from '../server/src/features/run';
import { systems } from '../server/src/systems/registry';
import { callsOf } from './compare-run.calls';

const mostSlices = 100;

function underOcaml(text: string): string {
  const options = ['-noprompt', '-no-version', '-noinit', '-w', '-a', '-alert', '-all'];
  const cwd = mkdtempSync(join(tmpdir(), 'weft-run-'));
  const { stdout, error } = spawnSync('ocaml', options, { cwd, input: text, timeout: 20_000, maxBuffer: 1 << 28 });
  rmSync(cwd, { recursive: true });
  if (error && !stdout) throw error;
  // It ends with an empty line when its input does.
  return stdout.toString().replace(/\n$/, '');
}

function within(slices: number, work: Work<boolean>): boolean | undefined {
  for (let slice = 0; slice < slices; slice++) {
    const step = work.next();
    if (step.done) return step.value;
  }
  return undefined;
}

/** The output, and the first item that cannot be compared. With no limit on slices, only an error is one. */
function underWeft(text: string, slices: number): { output: string; unfit?: { start: number; end: number } } {
  const document = new Document(text, systems).settle();
  let output = '';
  const terminal = {
    write: (stream: string, written: string) => void (output += stream === 'stdout' ? written : ''),
    readLine: () => undefined,
  };
  const session = document.system.startSession!(terminal);
  for (const slot of document.slots) {
    if (diagnosticsOf(document, slot).some(isError)) return { output, unfit: slot };
    const ended = within(slices, runItem(document, slot, session, terminal));
    if (slices === Infinity) continue;
    const definedNothing = !ended && document.outlineOf(slot).length > 0;
    if (ended === undefined || definedNothing || output.includes('out of reach in Weft'))
      return { output, unfit: slot };
  }
  return { output };
}

const totals = { same: 0, programs: 0, items: 0, dropped: 0 };

function withCalls(program: string, seed: number): { text: string; output: string } {
  const document = new Document(program, systems).settle();
  const written = document.slots.map((slot) => slot.item.text.replace(/^(\s*;;)+/, '').trim()).slice(0, -1);
  const phrases = [...written, ...callsOf(document, seed)].map((phrase) => `${phrase}\n;;\n`);
  for (;;) {
    const text = phrases.join('');
    const { output, unfit } = underWeft(text, mostSlices);
    if (!unfit) return ((totals.items += phrases.length), { text, output });
    let offset = 0;
    phrases.splice(
      phrases.findIndex((phrase) => (offset += phrase.length) >= unfit.end),
      1,
    );
    totals.dropped++;
  }
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '500' },
    show: { type: 'string', default: '3' },
    record: { type: 'boolean' },
  },
});

function compare(name: string, text: string, output: string): void {
  const expected = underOcaml(text);
  if (values.record && name.endsWith('.weft')) writeFileSync(name.replace(/weft$/, 'out'), expected);
  totals.programs++;
  if (expected === output) return void totals.same++;
  if (totals.programs - totals.same > Number(values.show)) return;
  const [ours, theirs] = [output.split('\n'), expected.split('\n')];
  const line = [...theirs, undefined].findIndex((wanted, index) => wanted !== ours[index]);
  const around = (lines: string[]): string => lines.slice(Math.max(line - 1, 0), line + 3).join('\n');
  console.log(`${name}, line ${line + 1} of the output\n--- Weft\n${around(ours)}\n--- OCaml\n${around(theirs)}\n`);
}

for (const path of positionals) {
  if (!path.endsWith('.gz')) {
    const text = readFileSync(path, 'utf8');
    compare(path, text, underWeft(text, Infinity).output);
    continue;
  }
  const rows = gunzipSync(readFileSync(path)).toString().trim().split('\n');
  const programs = rows.map((row) => JSON.parse(row)).filter(({ verdict }) => verdict === 'ok');
  const count = Math.min(Number(values.count), programs.length);
  for (let index = 0; index < count; index++) {
    const { id, text } = programs[Math.floor((index * programs.length) / count)];
    const prepared = withCalls(text, index);
    compare(id, prepared.text, prepared.output);
  }
}
console.log(`${totals.same} of ${totals.programs} programs print what OCaml prints.`);
if (totals.items > 0) console.log(`${totals.items} items of the corpus were compared, and ${totals.dropped} dropped.`);
process.exitCode = totals.programs > 0 && totals.same === totals.programs ? 0 : 1;
