/** Asks OCaml 5.3, which must be on PATH, for a program's interface, and whether two interfaces say the same. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'weft-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

interface Verdict {
  readonly accepts: boolean;
  /** The interface, or the error. */
  readonly text: string;
}

/** `library` is a folder with the compiled interfaces of other files. */
export function ocamlc(args: readonly string[], library = folder): Verdict {
  const quiet = ['-w', '-a', '-alert', '-all'];
  const { error, status, stdout, stderr } = spawnSync('ocamlc', [...quiet, ...args], {
    cwd: library,
    encoding: 'utf8',
  });
  if (error) throw new Error('ocamlc must be on PATH', { cause: error });
  return { accepts: status === 0, text: status === 0 ? stdout : stderr };
}

export function ocamlInterface(program: string, library?: string): Verdict {
  const file = join(folder, 'judged.ml');
  writeFileSync(file, program);
  return ocamlc(['-i', file], library);
}

/** A weak variable cannot be written, so each becomes an abstract type, numbered in order of appearance. */
function asModuleType(text: string, weakNames: Set<string>): string {
  const seen: string[] = [];
  const written = text.replace(/'_\w+/g, (variable) => {
    const type = `weak_${seen.indexOf(variable) + 1 || seen.push(variable)}`;
    weakNames.add(type);
    return type;
  });
  return `module type S = sig\n${written}\nend`;
}

export function compareInterfaces(
  ocamls: string,
  wefts: string,
  library?: string,
): { kind: 'same' | 'unreadable' } | { kind: 'different'; why: string } {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
  if (oneLine(ocamls) === oneLine(wefts)) return { kind: 'same' };
  const weakNames = new Set<string>();
  const [theirs, ours] = [asModuleType(ocamls, weakNames), asModuleType(wefts, weakNames)];
  const head = [...weakNames].map((name) => `type ${name}\n`).join('');
  // A module type in a signature must be given an equivalent one.
  const judge = (given: string): Verdict =>
    ocamlInterface(`${head}module _ : sig ${theirs} end = struct ${given} end`, library);
  const { accepts, text } = judge(ours);
  // That also compares the order of the values, which does not count.
  const bothWays = `${head}module A = struct ${theirs} end module B = struct ${ours} end
    module _ (X : A.S) : B.S = X module _ (X : B.S) : A.S = X`;
  if (accepts || ocamlInterface(bothWays, library).accepts) return { kind: 'same' };
  return judge(theirs).accepts ? { kind: 'different', why: text } : { kind: 'unreadable' };
}
