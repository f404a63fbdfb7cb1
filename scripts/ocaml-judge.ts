/** Asks OCaml 5.3, which must be on PATH, for a program's interface, and whether two interfaces say the same. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = mkdtempSync(join(tmpdir(), 'weft-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

/** The text is the interface, or the error. */
export function ocamlInterface(program: string): { accepts: boolean; text: string } {
  const file = join(folder, 'judged.ml');
  writeFileSync(file, program);
  const { error, status, stdout, stderr } = spawnSync('ocamlc', ['-w', '-a', '-alert', '-all', '-i', file], {
    encoding: 'utf8',
  });
  if (error) throw new Error('ocamlc must be on PATH', { cause: error });
  return { accepts: status === 0, text: status === 0 ? stdout : stderr };
}

/** A weak variable cannot be written, so each becomes an abstract type, numbered in order of appearance. */
function asSignature(name: string, text: string, weakNames: Set<string>): string {
  const seen: string[] = [];
  const written = text.replace(/'_\w+/g, (variable) => {
    const type = `weak_${seen.indexOf(variable) + 1 || seen.push(variable)}`;
    weakNames.add(type);
    return type;
  });
  return `module type ${name} = sig\n${written}\nend\n`;
}

export function compareInterfaces(
  ocamls: string,
  wefts: string,
): { kind: 'same' | 'unreadable' } | { kind: 'different'; why: string } {
  const oneLine = (text: string): string => text.replace(/\s+/g, ' ');
  if (oneLine(ocamls) === oneLine(wefts)) return { kind: 'same' };
  const weakNames = new Set<string>();
  const [theirs, ours] = [asSignature('Theirs', ocamls, weakNames), asSignature('Ours', wefts, weakNames)];
  const head = [...weakNames].map((name) => `type ${name}\n`).join('') + theirs;
  const both = ocamlInterface(`${head}${ours}module _ (X : Theirs) : Ours = X\nmodule _ (X : Ours) : Theirs = X\n`);
  if (both.accepts) return { kind: 'same' };
  return ocamlInterface(head).accepts ? { kind: 'different', why: both.text } : { kind: 'unreadable' };
}
