/**
 * Holds the library against OCaml 5.3, which must be on PATH: npx tsx scripts/compare-library.ts
 *
 * Each name of OCaml's library must be in Weft's, or be `unsupported`. For each value, OCaml must find the type that
 * Weft prints equivalent to its own, labels included.
 */
import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { isError } from '../server/src/core/diagnostic';
import { runToEnd } from '../server/src/core/work';
import { Document } from '../server/src/document/document';
import { diagnostics } from '../server/src/features/diagnostics';
import { outline } from '../server/src/features/outline';
import { systems } from '../server/src/systems/registry';

/** What OCaml's toplevel answers to each phrase. */
function answersTo(phrases: readonly string[]): string[] {
  const input = ['Format.set_margin 100_000', ...phrases].map(
    (phrase) => `${phrase};;\nlet () = print_char '\\001';;\n`,
  );
  const options = ['-noprompt', '-no-version', '-noinit', '-w', '-a', '-alert', '-all'];
  const { stdout, error } = spawnSync('ocaml', options, {
    input: input.join(''),
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error) throw error;
  return stdout.split('\x01').slice(1, -1);
}

/** A program that names a module, or one of its members. `prelude` makes the module, if that takes a functor. */
interface Use {
  readonly prelude: string;
  readonly phrase: string;
  readonly isValue?: boolean;
}

function underWeft({ prelude, phrase }: Use): { codes: string[]; type: string | undefined } {
  const document = new Document(`${prelude} ${phrase}`, systems).settle();
  const codes = diagnostics(document).flatMap((diagnostic) => (isError(diagnostic) ? diagnostic.code : []));
  return { codes, type: runToEnd(outline(document)).at(-1)?.detail };
}

const item = /^(val|external|type|and|exception|module type|module) (\([+!-]*'[^)]*\) |[+!-]*'\w+ )?(\( \S+ \)|\w+)/gm;

/** The uses of a module and of all that is in it. What is inside an unsupported module is not listed. */
function usesOf(module: string, prelude = ''): Use[] {
  const own = { prelude, phrase: `module Alias = ${module}` };
  if (underWeft(own).codes.length > 0) return [own];
  const listing = answersTo([prelude || '()', `include ${module}`])[1];
  const members = [...listing.matchAll(item)].flatMap(([, keyword, written = '', name]): Use[] => {
    const path = `${module}.${name}`;
    if (keyword === 'val' || keyword === 'external') return [{ prelude, phrase: `let v = ${path}`, isValue: true }];
    if (keyword === 'exception') return [{ prelude, phrase: `exception E = ${path}` }];
    if (keyword === 'module type') return [{ prelude, phrase: `module type S = ${path}` }];
    const parameters = written.replace(/[+!-]/g, '');
    if (keyword !== 'module') return [{ prelude, phrase: `type ${parameters}own = ${parameters}${path}` }];
    if (module === 'Stdlib' && modules.includes(name)) return [];
    return name.startsWith('Make') ? usesOf('Made', `module Made = ${path} (Int)`) : usesOf(path);
  });
  return [own, ...members];
}

const folder = execFileSync('ocamlc', ['-where'], { encoding: 'utf8' }).trim();
const modules = readdirSync(folder).flatMap((file) =>
  file.endsWith('.mli') ? file[0].toUpperCase() + file.slice(1, -4) : [],
);
const results = modules.flatMap((module) => usesOf(module)).map((use) => ({ ...use, ...underWeft(use) }));

const absent = results.filter(({ codes }) => codes.length > 0);
const unaccounted = absent.filter(({ codes }) => codes.join() !== 'unsupported');
const values = results.filter(({ isValue, codes }) => isValue && codes.length === 0);

// Each signature must include the other.
const verdicts = answersTo(
  values.map(
    ({ prelude, phrase, type }) => `let () = let module _ = struct
      ${prelude} module Theirs = struct ${phrase} end
      module _ : sig val v : ${type} end = Theirs
      module Back (Ours : sig val v : ${type} end) : module type of Theirs = Ours
    end in print_string "same"`,
  ),
);
const wrong = values.flatMap((value, index) =>
  verdicts[index] === 'same' ? [] : { ...value, verdict: verdicts[index] },
);

for (const { phrase, codes } of unaccounted) console.log(`${phrase}: ${codes.join(', ')}`);
for (const { phrase, type, verdict } of wrong) console.log(`${phrase}\n  Weft: ${type}\n${verdict}`);
console.log(`${values.length - wrong.length} of ${values.length} values have OCaml's type.`);
console.log(
  `${absent.length - unaccounted.length} names of OCaml's are unsupported, and ${unaccounted.length} are missing.`,
);
process.exitCode = wrong.length + unaccounted.length > 0 ? 1 : 0;
