/** Grades a class with `weft test`: 200 different submissions of 20 tests, of which one in ten has an endless loop. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Mark } from '../server/src/api';
import { command } from '../test/support/client';
import { row } from './measure';

const students = 200;

/** For each function: its parameters with their types, its body, and some arguments. */
const exercises: Record<string, readonly [parameters: string, body: string, example: string]> = {
  length: ['(l : int list)', 'match l with [] -> 0 | _ :: t -> 1 + length t', '[1; 2]'],
  sum: ['(l : int list)', 'match l with [] -> 0 | h :: t -> h + sum t', '[1; 2]'],
  append: ['(a : int list) (b : int list)', 'match a with [] -> b | h :: t -> h :: append t b', '[1] [2]'],
  rev: ['(l : int list)', 'match l with [] -> [] | h :: t -> append (rev t) [h]', '[1; 2]'],
  insert: ['(x : int) (l : int list)', 'match l with h :: t when h < x -> h :: insert x t | _ -> x :: l', '2 [1; 3]'],
  sort: ['(l : int list)', 'match l with [] -> [] | h :: t -> insert h (sort t)', '[3; 1; 2]'],
  gcd: ['(a : int) (b : int)', 'if b = 0 then abs a else gcd b (a mod b)', '12 18'],
  join: ['(l : string list)', 'match l with [] -> "" | [s] -> s | s :: t -> s ^ "," ^ join t', '["a"; "b"]'],
  height: ['(t : tree)', 'match t with Leaf -> 0 | Node (l, _, r) -> 1 + max (height l) (height r)', 'Leaf'],
  flat: ['(t : tree)', 'match t with Leaf -> [] | Node (l, x, r) -> append (flat l) (x :: flat r)', 'Leaf'],
};

const names = Object.keys(exercises);
const argumentsIn = (parameters: string): string => parameters.replace(/\((\w+) :[^)]*\)/g, '$1');

/** The function called `looping`, if any, calls itself for ever. */
const programWith = (looping?: string): string =>
  `open Prelude\n${Object.entries(exercises)
    .map(([name, [parameters, body]]) => {
      const loop = `if true then ${name} ${argumentsIn(parameters)} else ${body}`;
      return `let rec ${name} ${parameters} = ${name === looping ? loop : body}\n`;
    })
    .join('')}`;

const tests = `open Prelude\n${Object.entries(exercises)
  .map(([name, [parameters, , example]]) => {
    const agree = (args: string): string => `Hw.${name} ${args} = Solution.${name} ${args}`;
    return `#test "${name}: an example"
#assert ${agree(example)}
#assert_avoids Hw.${name} : List, ref
#test "${name}: any input" 2
#assert_forall fun ${parameters} -> ${agree(argumentsIn(parameters))}\n`;
  })
  .join('')}`;

export function benchGrading(): void {
  const folder = mkdtempSync(join(tmpdir(), 'weft-'));
  try {
    const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
    mkdirSync(join(folder, 'in'));
    write('prelude.ml', 'type tree = Leaf | Node of tree * int * tree\n');
    write('solution.ml', programWith());
    write('tests.weft', tests);
    for (let student = 0; student < students; student++) {
      const looping = student % 10 === 0 ? names[(student / 10) % names.length] : undefined;
      write(`in/${student}.ml`, `let student = ${student}\n${programWith(looping)}`);
    }
    const args = [command, 'test', 'tests.weft', '--format', 'json', '--as', 'Hw', '--give', 'prelude.ml', 'in'];
    const start = performance.now();
    const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: Infinity });
    const seconds = (performance.now() - start) / 1000;
    const marks = JSON.parse(stdout) as Mark[];
    const full = marks.filter(({ points, outOf }) => points === outOf).length;
    if (full !== 0.9 * students) throw new Error(`${full} of ${marks.length} submissions got full marks`);
    row('Grading', 'cores', 'time');
    row(
      `${students} submissions of ${marks[0].tests.length} tests, 1 in 10 looping`,
      String(availableParallelism()),
      `${seconds.toFixed(1)} s`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
