import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { command } from '../support/client';
import { answerTo, assertPauses } from './support';

/** `Sys.time` counts steps, 20,000,000 to the second. */
const stepsOf = (setUp: string, term: string) =>
  Number(answerTo(`#eval ${setUp} let t = Sys.time () in ignore (${term}); (Sys.time () -. t) *. 2e7`));

const wide = `(${Array(2000).fill('n').join(', ')})`;

describe('steps grow with the work', () => {
  for (const [work, setUp, term, least] of [
    ['comparing wide tuples', `let n = 1 in let a = ${wide} in`, 'a = a', 200],
    ['building wide tuples', 'let n = Random.int 1 in', wide, 50],
    ['comparing arrays', 'let a = Array.make 80_000 0 in', 'a = a', 10_000],
    ['comparing bytes', 'let b = Bytes.create 320_000 in', 'b = b', 10_000],
    ['hashing floats', 'let a = Array.make 10_000 1. in', 'Hashtbl.hash_param max_int 1 a', 10_000],
    ['describing an exception', `let e = Failure (String.make 10_000 'a') in`, 'Printexc.to_string e', 10_000],
    ['printing digits', '', 'Printf.sprintf "%.1000g" 5e-324', 1000],
    ['arithmetic on wide integers', 'let n = 1234567890123456789 in', Array(20).fill('n').join(' * '), 15],
  ] as const) {
    it(`of ${work}`, () => assert.ok(stepsOf(setUp, term) >= least));
  }
});

describe('one primitive pauses', () => {
  for (const term of [
    'let b = Bytes.create 16_000_000 in b = b',
    'Hashtbl.hash (Bytes.create 4_000_000)',
    'Hashtbl.hash_param max_int 1 (Array.make 600_000 1.)',
    `Printexc.to_string (Failure (String.make 1_000_000 'a'))`,
    'Random.full_init (Array.make 1_000_000 0)',
    'output_value stdout (Array.make 600_000 0)',
  ]) {
    it(`in ${term}`, () => assertPauses(term));
  }
});

describe('in a small heap', () => {
  const weft = (name: string, input: string) =>
    spawnSync(process.execPath, ['--max-old-space-size=100', command, name, '-'], { input, encoding: 'utf8' }).stdout;

  it('a part of a string does not keep the whole alive', () =>
    assert.match(
      weft('check', `#eval List.length (List.init 50 (fun _ -> String.sub (String.make 5_000_000 'a') 0 20))`),
      /==> 50\n/,
    ));

  it('a run that grows is stopped, and the next item runs', () =>
    assert.match(
      weft('run', 'let rec grow l = grow (0 :: l);; grow [];; 1'),
      /Out of memory during evaluation.\n- : int = 1\n/,
    ));
});
