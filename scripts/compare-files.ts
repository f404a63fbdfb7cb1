/**
 * Holds Weft against OCaml 5.3, which must be on PATH, on every `.ml` file below some folders. A file may use those beside
 * it. Nothing is run. Usage: npx tsx scripts/compare-files.ts FOLDER…
 */
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openIn, projectOnDisk } from '../server/src/cli/open-source';
import { readSource } from '../server/src/cli/source-file';
import { isError } from '../server/src/core/diagnostic';
import { runToEnd } from '../server/src/core/work';
import { diagnostics } from '../server/src/features/diagnostics';
import { inferredInterface } from '../server/src/features/interface';
import { compareInterfaces, ocamlc } from './ocaml-judge';

const tally = { wellTyped: 0, accepted: 0, unsupported: 0, sameInterface: 0, illTyped: 0, rejected: 0 };
const long = { wellTyped: 0, accepted: 0 };

const standardModules = readdirSync(ocamlc(['-where']).text.trim());

/** A `list.ml` would hide the library's `List` from `ocamlc`, but not from the toplevel, which Weft follows. */
const isSource = (name: string): boolean =>
  /^[a-z]\w*\.mli?$/i.test(name) && !standardModules.includes(name.toLowerCase());

/** Compiles what it can, so that the other files can use it, and gives OCaml's complaints about the rest. */
function compileAll(folder: string, names: readonly string[]): Map<string, string> {
  const complaints = new Map(names.map((name) => [name, 'Unbound module']));
  for (let before = Infinity; complaints.size < before;) {
    before = complaints.size;
    for (const [name, complaint] of complaints) {
      if (!lacksModule(complaint)) continue;
      const { accepts, text } = ocamlc(['-stop-after', 'typing', '-c', name], folder);
      if (accepts) complaints.delete(name);
      else complaints.set(name, text);
    }
  }
  return complaints;
}

const lacksModule = (complaint: string): boolean => /Unbound module|Could not find the \.cmi/.test(complaint);

/** What is wrong with Weft's answer, if anything. */
function missOf(folder: string, name: string, complaint: string | undefined): string | undefined {
  const document = openIn(projectOnDisk(), readSource(join(folder, name))).settle();
  const errors = diagnostics(document).filter(isError);
  if (complaint) {
    tally.illTyped++;
    return errors.length > 0 ? void tally.rejected++ : `accepted, but OCaml says:\n${complaint}`;
  }
  const tallies = readFileSync(join(folder, name), 'latin1').split('\n').length >= 100 ? [tally, long] : [tally];
  for (const own of tallies) own.wellTyped++;
  if (errors.some(({ code }) => code === 'unsupported')) return void tally.unsupported++;
  if (errors.length > 0) return `rejected: ${errors[0].message}`;
  for (const own of tallies) own.accepted++;
  const ocamls = ocamlc(['-i', name], folder).text;
  const outcome = compareInterfaces(ocamls, runToEnd(inferredInterface(document))!, folder);
  if (outcome.kind === 'same') return void tally.sameInterface++;
  return outcome.kind === 'different'
    ? `another interface:\n${outcome.why.slice(-400)}`
    : 'OCaml cannot read its own interface';
}

function compare(source: string): void {
  const entries = readdirSync(source, { withFileTypes: true });
  for (const entry of entries) if (entry.isDirectory()) compare(join(source, entry.name));
  const names = entries.flatMap((entry) => (entry.isFile() && isSource(entry.name) ? entry.name : []));
  // A copy, since OCaml writes beside the sources, and so that no `dune` file tells Weft more than OCaml knows.
  const folder = mkdtempSync(join(tmpdir(), 'weft-'));
  for (const name of names) copyFileSync(join(source, name), join(folder, name));
  const complaints = compileAll(folder, names);
  for (const name of names.filter((own) => own.endsWith('.ml'))) {
    const complaint = complaints.get(name);
    // A missing library is no fault of the file's. Nor is a weak type, which only a compiled file may not have.
    if (complaint && (lacksModule(complaint) || /non-generalizable/.test(complaint))) continue;
    const miss = missOf(folder, name, complaint);
    if (miss) console.log(`── ${join(source, name)}: ${miss}\n`);
  }
  rmSync(folder, { recursive: true });
}

process.argv.slice(2).forEach(compare);
const { wellTyped, accepted, unsupported, sameInterface, illTyped, rejected } = tally;
console.log(
  `Of ${wellTyped} files that OCaml accepts, Weft accepts ${accepted}, and ${unsupported} need what it lacks.`,
);
console.log(`Of the ${long.wellTyped} with 100 lines or more, it accepts ${long.accepted}.`);
console.log(`${sameInterface} of ${accepted} interfaces are equivalent to OCaml's.`);
console.log(`Of ${illTyped} files that OCaml rejects, Weft rejects ${rejected}.`);
process.exitCode = accepted + unsupported === wellTyped && rejected === illTyped ? 0 : 1;
