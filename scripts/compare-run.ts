/**
 * Runs programs under Weft and under `ocaml`, and compares what they print.
 *
 *   npx tsx scripts/compare-run.ts [--count 500] [--show 3] PROGRAMS.jsonl.gz   a corpus, with generated calls
 *   npx tsx scripts/compare-run.ts [--count 500] [--show 3] FOLDER...          the same, for .ml files that need no other
 *   npx tsx scripts/compare-run.ts [--record] FILE.weft...                      files with `;;` after every item
 *
 * `--record` also writes OCaml's output to FILE.out, for the tests.
 * From a corpus program it drops the items that cannot be compared: those that run too long in Weft or reach for files
 * or processes, the definitions that raise, and what depends on them. It says how many.
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { isError } from '../server/src/core/diagnostic';
import type { Span } from '../server/src/core/span';
import { loneFile } from '../server/src/core/symbol';
import type { Work } from '../server/src/core/work';
import { Document } from '../server/src/document/document';
import { diagnostics, diagnosticsOf } from '../server/src/features/diagnostics';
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

/** As `weft run` opens it. */
const opened = (text: string): Document =>
  new Document(text, systems, undefined, { source: loneFile, isToplevel: true }).settle();

/** The output, and the items that cannot be compared. With no limit on slices, only an error is one. */
function underWeft(text: string, slices: number): { output: string; unfit: Span[] } {
  const document = opened(text);
  const unfit: Span[] = document.slots.filter((slot) => diagnosticsOf(document, slot).some(isError));
  let output = '';
  if (unfit.length > 0) return { output, unfit };
  const terminal = {
    write: (stream: string, written: string) => void (output += stream === 'stdout' ? written : ''),
    readLine: () => undefined,
  };
  const session = document.system.startSession!(terminal);
  for (const slot of document.slots) {
    const before = output.length;
    const ended = within(slices, runItem(document, slot, session, terminal));
    if (slices === Infinity) continue;
    const definedNothing = !ended && (slot.home.parent !== undefined || document.outlineOf(slot).length > 0);
    if (ended === undefined || definedNothing || /out of reach in Weft|Stack overflow/.test(output.slice(before)))
      unfit.push(slot);
  }
  return { output, unfit };
}

const totals = { same: 0, programs: 0, items: 0, dropped: 0 };

/** A structure is one phrase. */
function phrasesOf({ slots, text }: Document): string[] {
  const ends = slots.filter((slot) => !slot.home.parent).map(({ end }) => end);
  const phrases = ends.map((end, index) =>
    text
      .slice(ends[index - 1] ?? 0, end)
      .replace(/^(\s*;;)+/, '')
      .trim(),
  );
  return phrases.slice(0, -1);
}

function withCalls(document: Document, seed: number): { text: string; output: string } {
  let phrases = [...phrasesOf(document), ...callsOf(document, seed)].map((phrase) => `${phrase}\n;;\n`);
  for (;;) {
    const text = phrases.join('');
    const { output, unfit } = underWeft(text, mostSlices);
    if (unfit.length === 0) return ((totals.items += phrases.length), { text, output });
    let offset = 0;
    const kept = phrases.filter((phrase) => {
      const start = offset;
      offset += phrase.length;
      return !unfit.some(({ end }) => start < end && end <= offset);
    });
    totals.dropped += phrases.length - kept.length;
    phrases = kept;
  }
}

/** OCaml would really do what these say. `exit` would end its toplevel, and the others differ from run to run. */
const isUnsafe = /\b(Sys|Unix|Out_channel|Filename|open_out\w*|exit|self_init|make_self_init)\b/;

function programsIn(path: string): { id: string; text: string }[] {
  if (path.endsWith('.gz')) {
    const rows = gunzipSync(readFileSync(path)).toString().trim().split('\n');
    return rows.map((row) => JSON.parse(row)).filter(({ verdict }) => verdict === 'ok');
  }
  const files = readdirSync(path, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ml'));
  return files
    .sort()
    .map((file) => ({ id: join(path, file), text: readFileSync(join(path, file), 'utf8') }))
    .filter(({ text }) => !isUnsafe.test(text) && !/\bOUnit2?\b/.test(text));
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

const corpora = positionals.filter((path) => path.endsWith('.gz') || statSync(path).isDirectory());
for (const path of positionals.filter((path) => !corpora.includes(path))) {
  const text = readFileSync(path, 'utf8');
  compare(path, text, underWeft(text, Infinity).output);
}
const programs = corpora.flatMap(programsIn);
const count = Math.min(Number(values.count), programs.length);
for (let index = 0; index < count; index++) {
  const { id, text } = programs[Math.floor((index * programs.length) / count)];
  const document = opened(text);
  if (diagnostics(document).some(isError)) continue;
  const prepared = withCalls(document, index);
  compare(id, prepared.text, prepared.output);
}
console.log(`${totals.same} of ${totals.programs} programs print what OCaml prints.`);
if (totals.items > 0) console.log(`${totals.items} items of the corpus were compared, and ${totals.dropped} dropped.`);
process.exitCode = totals.programs > 0 && totals.same === totals.programs ? 0 : 1;
