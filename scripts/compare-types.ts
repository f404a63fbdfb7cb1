/**
 * Holds Weft's verdict and interface against OCaml 5.3, which must be on PATH, on generated programs.
 * Usage: npx tsx scripts/compare-types.ts plain|course|modules [COUNT [FIRST-SEED]]
 */
import { isError } from '../server/src/core/diagnostic';
import { runToEnd } from '../server/src/core/work';
import { Document } from '../server/src/document/document';
import { diagnostics } from '../server/src/features/diagnostics';
import { inferredInterface } from '../server/src/features/interface';
import { systems } from '../server/src/systems/registry';
import { generateCourseProgram, generateModuleProgram, generateProgram, type Program } from './generator/program';
import { compareInterfaces, ocamlInterface } from './ocaml-judge';

const generators: Record<string, (seed: number) => Program> = {
  plain: generateProgram,
  course: generateCourseProgram,
  modules: generateModuleProgram,
};

const tally = { wellTyped: 0, illTyped: 0, different: 0, otherInterface: 0, unreadable: 0 };

function difference(text: string): string | undefined {
  const ocaml = ocamlInterface(text);
  const document = new Document(text, systems).settle();
  const errors = diagnostics(document).filter(isError);
  tally[ocaml.accepts ? 'wellTyped' : 'illTyped']++;
  if (!ocaml.accepts) {
    const isSyntax = errors.some(({ code }) => code === 'syntax');
    const agrees = errors.length > 0 && isSyntax === /Syntax error/.test(ocaml.text);
    return agrees && errors.every(({ code }) => code !== 'internal')
      ? undefined
      : `OCaml says:\n${ocaml.text}Weft says: ${errors[0]?.message ?? 'no error'}`;
  }
  if (errors.length > 0)
    return `OCaml accepts it. Weft says, at \`${text.slice(errors[0].start, errors[0].end)}\`: ${errors[0].message}`;

  const own = runToEnd(inferredInterface(document))!;
  const outcome = compareInterfaces(ocaml.text, own);
  if (outcome.kind === 'unreadable') tally.unreadable++;
  if (outcome.kind === 'different') tally.otherInterface++;
  return outcome.kind === 'different' ? `OCaml has\n${ocaml.text}Weft has\n${own}${outcome.why}` : undefined;
}

const [kind, ...numbers] = process.argv.slice(2);
const [count = 10_000, firstSeed = 0] = numbers.map(Number);
if (!(kind in generators)) throw new Error(`name one of: ${Object.keys(generators).join(', ')}`);
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  const { text } = generators[kind](seed);
  const found = difference(text);
  if (found && tally.different++ < 10) console.log(`── seed ${seed}\n${text}\n${found}\n`);
}
console.log(`${count - tally.different}/${count} agree (${tally.wellTyped} well typed, ${tally.illTyped} ill typed)`);
console.log(`${count - tally.different + tally.otherInterface}/${count} have OCaml's verdict.`);
console.log(`For ${tally.unreadable} only the verdict counts, since OCaml cannot read the interface that it printed.`);
process.exitCode = tally.different > 0 ? 1 : 0;
