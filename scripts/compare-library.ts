// Compares the type of every library value with what `ocamlc -i` says: npx tsx scripts/compare-library.ts
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isAbsentValue } from '../server/src/systems/ml/library/absent';
import { modules } from '../server/src/systems/ml/library/modules';

const values = modules.flatMap((module) =>
  Object.entries(module.values).map(([name, [type]]) => ({ path: `${module.name}.( ${name} )`, type })),
);

function interfaceOf(program: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'weft-library-'));
  try {
    const file = join(folder, 'all.ml');
    writeFileSync(file, program);
    return execFileSync('ocamlc', ['-i', '-w', '-a', '-alert', '-all', file], { encoding: 'utf8' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function typesByOcaml(): string[] {
  const lines = interfaceOf(values.map(({ path }, index) => `let v${index} = ${path}\n`).join('')).replace(
    /\n +/g,
    ' ',
  );
  const optionalArgument = /^\?\w+:(\([^)]*\)|\w+) -> /;
  return [...lines.matchAll(/^val v\d+ : (.*)/gm)].map(([, type]) => type.replace(optionalArgument, ''));
}

const unaccounted = modules.flatMap((module) =>
  [...interfaceOf(`include ${module.name}`).matchAll(/^(?:val|external) (?:\( )?(\S+)/gm)].flatMap(([, name]) =>
    Object.hasOwn(module.values, name) || isAbsentValue(module.name, name)
      ? []
      : `${module.name}.${name} is neither in the library nor listed as absent.`,
  ),
);

const expected = typesByOcaml();
const wrong = values.flatMap(({ path, type }, index) =>
  type === expected[index] ? [] : `${path}\n  Weft:  ${type}\n  OCaml: ${expected[index]}`,
);
for (const difference of [...wrong, ...unaccounted]) console.log(difference);
console.log(`${values.length - wrong.length} of ${values.length} values have OCaml's type.`);
process.exitCode = wrong.length + unaccounted.length > 0 ? 1 : 0;
