/**
 * Holds Weft's verdicts against OCaml's on the `%%expect` files of OCaml's own test suite, phrase by phrase.
 * OCaml 5.3 must be on PATH. Usage: npx tsx scripts/compare-phrases.ts FOLDER…
 */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isError, type Diagnostic } from '../server/src/core/diagnostic';
import { Document } from '../server/src/document/document';
import { diagnostics } from '../server/src/features/diagnostics';
import { systems } from '../server/src/systems/registry';
import { ocamlInterface } from './ocaml-judge';

/** A phrase, and what the toplevel answers to it. */
const phrases = /([^]*?)\[%%expect\s*\{(\w*)\|([^]*?)\|\2\}[^]*?\](?:\s*;;)?/g;

/** The toplevel lets a name be declared again, and so does a file in which each phrase has a module of its own. */
const asEarlier = (phrase: string, index: number): string =>
  `module Phrase${index} = struct\n${phrase}\nend\nopen Phrase${index}\n;;\n`;

const errorsOf = (earlier: string, phrase: string): Diagnostic[] =>
  diagnostics(new Document(earlier + phrase, systems).settle()).filter((d) => isError(d) && d.start >= earlier.length);

const isUnsupported = ({ code }: Diagnostic): boolean => code === 'unsupported';

const tally = {
  wellTyped: { right: 0, all: 0 },
  illTyped: { right: 0, all: 0 },
  outside: { right: 0, all: 0 },
};

function count(kind: keyof typeof tally, isRight: boolean, describe: () => string): void {
  tally[kind].all++;
  if (isRight) tally[kind].right++;
  else console.log(`── ${kind} ${describe()}\n`);
}

function compare(file: string): void {
  // The earlier phrases that Weft has all of, and all the well-typed ones.
  let [within, everything] = ['', ''];
  for (const [index, [, phrase, , answer]] of [...readFileSync(file, 'latin1').matchAll(phrases)].entries()) {
    const isAccepted = !/^Error\b/m.test(answer);
    const describe = (said = 'Weft accepts it.'): string => `${file}\n${phrase.trim()}\n→ ${said}`;
    const errors = errorsOf(within, phrase);
    const ocaml = errors.some(isUnsupported) ? undefined : ocamlInterface(within + phrase);
    // Where OCaml now answers otherwise, the phrase needed one that was left out.
    if (ocaml?.accepts === isAccepted && (isAccepted || !/Error: Unbound/.test(ocaml.text) || /Unbound/.test(answer))) {
      const said = isAccepted ? errors[0]?.message : ocaml.text;
      count(isAccepted ? 'wellTyped' : 'illTyped', isAccepted === (errors.length === 0), () => describe(said));
      if (isAccepted) within += asEarlier(phrase, index);
    } else if (isAccepted && ocamlInterface(everything + phrase).accepts) {
      const falseError = errorsOf(everything, phrase).find((error) => !isUnsupported(error));
      count('outside', !falseError, () => describe(falseError?.message));
    } else continue;
    if (isAccepted) everything += asEarlier(phrase, index);
  }
}

for (const folder of process.argv.slice(2))
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort())
    if (name.endsWith('.ml') && readFileSync(join(folder, name), 'latin1').includes('[%%expect'))
      compare(join(folder, name));

const { wellTyped, illTyped, outside } = tally;
console.log(`${wellTyped.right}/${wellTyped.all} well-typed phrases are accepted.`);
console.log(`${illTyped.right}/${illTyped.all} ill-typed phrases are rejected.`);
console.log(`${outside.right}/${outside.all} well-typed phrases outside Weft get no error but \`unsupported\`.`);
process.exitCode = Object.values(tally).every(({ right, all }) => right === all) ? 0 : 1;
