import assert from 'node:assert/strict';
import { answersOf, errorsOf, open } from '../support/documents';
import { explain, unmarked } from './support';

describe('the place of a type error', () => {
  for (const marked of [
    'let s = "é😀" ^ «7»',
    'let x = 1 + «"a"»',
    'let f x = x + «"a"»',
    'let f b = if b then [] else «(1, 2)»',
    'let f x = match x with 0 -> "a" | _ -> «1»',
    'let f x = match x with 0 -> "a" | «"b"» -> "c"',
    'let l = [1; 2; «"three"»; 4]',
    'let n = 5\nlet s = "n = " ^ «n»',
    'let f x = let y = x + 1 in «y» ^ "!"',
    'let f (x : int) = «x» ^ "!"',
    'let f x : string = «x + 1»',
    'type p = { age : int }\nlet p = { age = «"old"» }',
    'type p = { age : int }\nlet f p = «p.age» ^ "!"',
    'exception E of int\nlet f () = raise (E «"a"»)',
    'let f x = try x + 1 with Not_found -> «"no"»',
    'let a = [| 1 |]\nlet () = a.(0) <- «"x"»',
    'let f name = Printf.printf "%d" («name ^ "!"»)',
    'let f () = for i = 0 to «2.5» do print_int i done',
    'type t = A of int * int\nlet a = «A 1»',
    // Here inference fails somewhere else.
    'let rec sum l = match l with [] -> «[]» | h :: t -> h + sum t',
    'let a = «1.0 + 2.0»',
    'let pi = «3»\nlet area r = pi *. r *. r +. pi',
  ]) {
    it(marked, () =>
      assert.deepEqual(
        explain(unmarked(marked)).map((error) => error.marked),
        [marked],
      ),
    );
  }

  it('reports every independent error of a definition', () => {
    assert.deepEqual(errorsOf('let f () = (1 + "a", 2 ^ "b", zork)'), [
      'mismatch: "a"',
      'mismatch: 2',
      'unbound: zork',
    ]);
    assert.equal(errorsOf('let f x y = ((if x then x + 1 else 0), List.length y + y)').length, 2);
  });

  it('reports a mistake once, however many clashes it causes', () => {
    assert.equal(errorsOf('let l = List.map [1; 2] succ').length, 1);
    assert.equal(errorsOf('let f x = match x with 0 -> [] | 1 -> x | 2 -> x + 1 | _ -> x * 2').length, 1);
  });

  it('lists other suspects, also in an earlier definition', () => {
    const [error] = explain('let half = 1\nlet f x = half *. x *. 2.5');
    assert.equal(error.source, 'half');
    assert.ok(error.suspects.includes('1'));
    assert.ok(error.fixes().includes('let half = 1.0\nlet f x = half *. x *. 2.5'));
  });

  it('follows an edit to the earlier definition that leaves its type alone', () => {
    const document = open('let pi = 3\nlet area r = pi *. r *. r +. pi');
    document.edit({ start: 9, end: 10, text: '(* about *) 4' });
    assert.deepEqual(answersOf(document), answersOf(open(document.text)));
  });

  it('blames the one odd case of a long `match`', () => {
    const cases = Array.from({ length: 1500 }, (_, n) => `| ${n + 1} -> x`);
    assert.deepEqual(errorsOf(`let f x = match x with 0 -> []\n${cases.join('\n')}`), ['mismatch: []']);
  });

  it('answers for a long function, and for a long chain', () => {
    const lets = Array.from({ length: 2000 }, (_, n) => `let x = x + ${n === 1000 ? '"a"' : n} in\n`);
    assert.deepEqual(errorsOf(`let f x =\n${lets.join('')}x`), ['mismatch: "a"']);
    assert.deepEqual(errorsOf(`let n = 1 + true${' + 1'.repeat(3000)}`), ['mismatch: true']);
  });
});
