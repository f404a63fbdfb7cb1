// Puts mistakes into working programs, to train and test the search for an error's cause on many styles of code.
// Usage: npx tsx scripts/generate-mistakes.ts OUT.jsonl.gz FOLDER…
// Each folder is one repository. `ocamlc` must be on PATH: a program is kept only if it too finds a type error there.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { isError } from '../server/src/core/diagnostic';
import { applyEdits, shift, type Span, type TextEdit } from '../server/src/core/span';
import { runToEnd } from '../server/src/core/work';
import { Document } from '../server/src/document/document';
import type { Slot } from '../server/src/document/slot';
import { Sites } from '../server/src/systems/ml/blame/sites';
import { checkedItemOf, type MlDefinition } from '../server/src/systems/ml/item/checked-item';
import { systems } from '../server/src/systems/registry';
import { randomFrom } from './train-blame/boosting';
import type { Program } from './train-blame/corpus';
import { mutations, type Workshop } from './train-blame/mutations';

const perRepository = 300;
const longestProgram = 8000;
const longestDefinition = 1200;

const random = randomFrom(1);
const pick = <T>(choices: readonly T[]): T | undefined => choices[Math.floor(random() * choices.length)];

function checked(text: string): Document {
  const document = new Document(text, systems);
  runToEnd(document.check());
  return document;
}

const isFailing = ({ item, checked }: Slot): boolean => item.errors.length > 0 || checked!.diagnostics.some(isError);

interface Target {
  readonly path: string;
  /** The file as far as the definition, with the `end`s that it then lacks. */
  readonly text: string;
  readonly document: Document;
  readonly slot: Slot;
}

/** The definitions that come before a file's first error. */
function targetsIn(folder: string, path: string): Target[] {
  const document = checked(
    readFileSync(join(folder, path), 'utf8')
      .slice(0, longestProgram)
      .replace(/[^\n -~]/g, ' '),
  );
  const failing = document.slots.findIndex(isFailing);
  return document.slots.slice(0, failing < 0 ? -1 : failing).flatMap((slot) => {
    const { phrase } = (slot.item as MlDefinition['item']).syntax;
    if (phrase.kind !== 'definition' || phrase.end - phrase.start > longestDefinition) return [];
    return { path, text: `${document.text.slice(0, slot.end)}\n${'end\n'.repeat(slot.inside.depth)}`, document, slot };
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'weft-'));

/** Where OCaml puts its error, unless that is a syntax error. */
function placeByOcaml(text: string): Span | undefined {
  writeFileSync(join(scratch, 'program.ml'), text);
  const run = spawnSync('ocamlc', ['-w', '-a', '-i', 'program.ml'], { cwd: scratch, encoding: 'utf8' });
  if (run.error) throw run.error;
  const [, first, last = first, from, to] = /lines? (\d+)(?:-(\d+))?, characters (\d+)-(\d+)/.exec(run.stderr) ?? [];
  if (!first || run.stderr.includes('Syntax error')) return undefined;
  const startOf = (line: string): number => text.split('\n', Number(line) - 1).join('\n').length + Number(line !== '1');
  return { start: startOf(first) + Number(from), end: startOf(last) + Number(to) };
}

const growthOf = (edits: readonly TextEdit[]): number =>
  edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0);

function withMistake({ path, text, document, slot }: Target, kind: string, repository: string): Program | undefined {
  const definition = document.contextOf(slot) as unknown as MlDefinition;
  const analysis = checkedItemOf(definition)!.analyse(definition.scope);
  const workshop: Workshop = { ...analysis, pick, textOf: ({ start, end }) => slot.item.text.slice(start, end) };
  const chosen = pick(
    new Sites(analysis.item.syntax.phrase).all.flatMap((site) => {
      const edits = mutations[kind](site, workshop);
      return edits ? { site, edits } : [];
    }),
  );
  if (!chosen) return undefined;
  const { site, edits } = chosen;
  const broken = applyEdits(
    text,
    edits.map((edit) => ({ ...edit, ...shift(edit, slot.start) })),
  );
  const failing = checked(broken).slots.find(isFailing);
  const isTypeError = failing?.checked!.diagnostics.some(({ code }) =>
    ['mismatch', 'infinite-type', 'arity'].includes(code),
  );
  const ocaml = failing?.start === slot.start && isTypeError && placeByOcaml(broken);
  if (!ocaml) return undefined;
  const { start, end } = shift(site.outer, slot.start);
  const changed = [[start, end + growthOf(edits)]] as const;
  return { id: `${repository}/${path}`, repository, kind, text: broken, fix: text, changed, ocaml };
}

function mistakesIn(folder: string): Program[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ml'));
  const all = paths.sort().flatMap((path) => targetsIn(folder, path));
  const targets = [...new Map(all.map((target) => [target.slot.item.text.trim(), target])).values()];
  const kinds = Object.keys(mutations);
  const programs = new Map<string, Program>();
  for (let turn = 0; targets.length > 0 && programs.size < perRepository && turn < 30 * perRepository; turn++) {
    const program = withMistake(pick(targets)!, kinds[turn % kinds.length], basename(folder));
    if (program) programs.set(program.text, program);
  }
  console.log(`${basename(folder)}: ${programs.size} mistakes, from ${targets.length} definitions`);
  return [...programs.values()];
}

try {
  const [output, ...folders] = process.argv.slice(2);
  if (folders.length === 0) throw new Error('Usage: npx tsx scripts/generate-mistakes.ts OUT.jsonl.gz FOLDER…');
  writeFileSync(
    output,
    gzipSync(
      folders
        .flatMap(mistakesIn)
        .map((program) => JSON.stringify(program))
        .join('\n'),
    ),
  );
} finally {
  rmSync(scratch, { recursive: true });
}
