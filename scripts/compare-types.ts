/** Holds Weft's verdict and types against `ocamlc -i` on generated programs. Usage: tsx scripts/compare-types.ts [COUNT [FIRST-SEED]] */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sameUpToLetters } from '../server/src/core/text';
import { Document } from '../server/src/document/document';
import { report } from '../server/src/features/report';
import { systems } from '../server/src/systems/registry';
import { generateProgram, type Program } from './generator/program';
import { expanded, readTerm, showTerm } from './generator/terms';

const folder = mkdtempSync(join(tmpdir(), 'weft-'));
const tally = { wellTyped: 0, illTyped: 0, different: 0, types: 0, speltOtherwise: 0 };

function difference({ text, abbreviations }: Program): string | undefined {
  const file = join(folder, 'generated.ml');
  writeFileSync(file, text);
  const ocaml = spawnSync('ocamlc', ['-w', '-a', '-i', file], { encoding: 'utf8' });
  if (ocaml.error) throw new Error('ocamlc must be on PATH', { cause: ocaml.error });
  const weft = report(new Document(text, systems));
  const errors = weft.diagnostics.filter(({ severity }) => severity === 'error');

  tally[ocaml.status === 0 ? 'wellTyped' : 'illTyped']++;
  if (ocaml.status !== 0) {
    const agrees =
      errors.length > 0 && errors.some(({ code }) => code === 'syntax') === /Syntax error/.test(ocaml.stderr);
    return agrees ? undefined : `OCaml says:\n${ocaml.stderr}Weft says: ${errors[0]?.message ?? 'no error'}`;
  }
  if (errors.length > 0)
    return `OCaml accepts it. Weft says, at ${JSON.stringify(errors[0].range.start)}: ${errors[0].message}`;

  const plain = (type: string): string => showTerm(expanded(readTerm(type), abbreviations));
  for (const [, name, type] of ocaml.stdout.replace(/\s*\n\s+/g, ' ').matchAll(/^val (\S+) : (.*)$/gm)) {
    const own = weft.items.findLast((item) => item.kind === 'value' && item.name === name)?.detail;
    if (!own || !sameUpToLetters(plain(own), plain(type)))
      return `OCaml has ${name} : ${type}\nWeft has  ${name} : ${own}`;
    tally.types++;
    if (!sameUpToLetters(own, type)) tally.speltOtherwise++;
  }
  return undefined;
}

const [count = 10_000, firstSeed = 0] = process.argv.slice(2).map(Number);
try {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const program = generateProgram(seed);
    const found = difference(program);
    if (found && tally.different++ < 10) console.log(`── seed ${seed}\n${program.text}\n${found}\n`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
console.log(`${count - tally.different}/${count} agree (${tally.wellTyped} well typed, ${tally.illTyped} ill typed)`);
console.log(`${tally.types - tally.speltOtherwise}/${tally.types} types also use the same abbreviations`);
process.exitCode = tally.different > 0 ? 1 : 0;
