// Compares the type of every library value with what `ocamlc -i` says: npx tsx scripts/compare-library.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { modules } from '../server/src/systems/ml/library/modules';

const values = modules.flatMap((module) =>
  Object.entries(module.values).map(([name, [type]]) => ({ path: `${module.name}.( ${name} )`, type })),
);

function typesByOcaml(): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'weft-library-'));
  try {
    const file = join(folder, 'all.ml');
    writeFileSync(file, values.map(({ path }, index) => `let v${index} = ${path}\n`).join(''));
    const lines = execFileSync('ocamlc', ['-i', '-w', '-a', file], { encoding: 'utf8' }).replace(/\n +/g, ' ');
    const optionalArgument = /^\?\w+:(\([^)]*\)|\w+) -> /;
    return [...lines.matchAll(/^val v\d+ : (.*)/gm)].map(([, type]) => type.replace(optionalArgument, ''));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const expected = typesByOcaml();
const wrong = values.flatMap(({ path, type }, index) =>
  type === expected[index] ? [] : `${path}\n  Weft:  ${type}\n  OCaml: ${expected[index]}`,
);
for (const difference of wrong) console.log(difference);
console.log(`${values.length - wrong.length} of ${values.length} values have OCaml's type.`);
process.exitCode = wrong.length > 0 ? 1 : 0;
