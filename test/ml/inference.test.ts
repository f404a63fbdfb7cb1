import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { errorsOf, open, symbolsOf, typesOf, warningsOf } from '../support/documents';
import { cases } from './cases';
import { courseCases } from './course-cases';
import { moduleCases } from './module-cases';

function verdictOn(text: string) {
  const codes = errorsOf(text).map((error) => error.split(':')[0]);
  return codes.length > 0 ? `! ${codes.join(' ')}` : symbolsOf(open(text)).at(-1)!.detail;
}

function table(title: string, rows: string[][]) {
  describe(title, () => {
    for (const [text, expected] of rows) it(text, () => assert.equal(verdictOn(text), expected));
  });
}

for (const [topic, rows] of Object.entries({ ...cases, ...moduleCases, ...courseCases }))
  table(`inference: ${topic}`, rows);

table('inference: additions to OCaml', [
  ['let k = λx y. x', "'a -> 'b -> 'a"],
  ['let k = \\x y. y', "'a -> 'b -> 'b"],
  ['let f (x : nativeint) = x', '! unsupported'],
  ['let f x = x + _', 'int -> int'],
  ["let f (g : 'a. 'a list -> 'a list) = (g [1], g [true])", "('a. 'a list -> 'a list) -> int list * bool list"],
  ["let f (g : 'a. 'a -> 'a) = g 1 let n = f (fun x -> x)", 'int'],
  ["let f (g : 'a. 'a -> 'a) = g 1 let n = f succ", '! mismatch'],
  ["let f (g : 'a. 'a -> 'a) = g 1 let h k = f k", '! escape'],
  ["let f (g : 'a. 'a -> 'a) = g 1 let n = (fun k -> k succ) f", '! mismatch'],
]);

table('inference: simple and mycroft', [
  ['#system simple\nlet p = let id x = x in (id 1, id true)', '! mismatch'],
  ['#system simple\nlet id x = x let p = (id 1, id true)', 'int * bool'],
  ['#system simple\n#check f (g x)', "f : 'a -> 'b, g : 'c -> 'a, x : 'c |- 'b"],
  ['#system mycroft\nlet rec f x = ignore (f 1); ignore (f true); x', "'a -> 'a"],
  [
    "#system mycroft\ntype 'a n = Z | S of ('a * 'a) n let rec depth = function Z -> 0 | S n -> 1 + depth n",
    "'a n -> int",
  ],
  ['#system mycroft\nlet rec f x = f', '! undecided'],
]);

describe('errors', () => {
  it('reports each independent error, in a definition and in a file', () => {
    const text = 'let p = (1 + "a", not 2)\nlet q = 3 ^ "b"';
    assert.deepEqual(errorsOf(text), ['mismatch: "a"', 'mismatch: 2', 'mismatch: 3']);
  });

  it('reports none that only follows from another', () => {
    assert.deepEqual(errorsOf('let f = missing 1\nlet a = f + 1\nlet b = f ^ ""'), ['unbound: missing']);
    assert.deepEqual(errorsOf('module rec M : sig end = struct let x = 1 end\nlet y = M.x + 1').length, 1);
  });

  it('keeps the type of a definition whose body has an error', () =>
    assert.equal(typesOf('let f x = x + String.length 1').f, 'int -> int'));
});

describe('warnings', () => {
  const messageOf = (text: string) => diagnostics(open(text))[0].message;

  for (const [text, example] of [
    ['let f = function [] -> 0', '_ :: _'],
    ['let f = function Some true -> 0 | None -> 1', 'Some false'],
    ['let f = function 0 -> 0 | 1 -> 1', '2'],
    ['let f = function (true, _) -> 0 | (_, true) -> 1', '(false, false)'],
    ['type t = A | B let f = function A -> 0 | B when true -> 1', 'B'],
  ]) {
    it(`gives ${example} as missing from ${text}`, () => {
      assert.match(warningsOf(text).join(), /^missing-case/);
      assert.ok(messageOf(text).includes(`\`${example}\``), messageOf(text));
    });
  }

  it('accepts a match that covers everything', () =>
    assert.deepEqual(warningsOf('let f = function [] | [_] -> 0 | _ :: _ :: _ -> 1'), []));

  it('finds a case that is never reached', () =>
    assert.match(warningsOf('let f = function _ -> 0 | 1 -> 1').join(), /^unreachable: 1/));

  it('says nothing of cases whose constructors it cannot know', () =>
    assert.deepEqual(warningsOf('open Obj\nlet f = function Nil -> 0 | Cons _ -> 1'), []));

  it('finds an unused name, unless it starts with _', () =>
    assert.deepEqual(warningsOf('let f () = let a = 1 and _b = 2 in 0'), ['unused: a']));

  it('says what a hole wants', () => assert.match(messageOf('let n = 1 + _'), /`int`/));

  it('warns of a weak type only if nothing settles it', () => {
    assert.deepEqual(warningsOf('let r = ref []'), ['weak-type: r']);
    assert.deepEqual(warningsOf('let r = ref []\nlet () = r := [1]'), []);
  });

  it('shows every error, and the first 200 warnings', () => {
    const text = 'let a = _\nlet b = c\n'.repeat(250);
    assert.deepEqual([errorsOf(text).length, warningsOf(text).length], [250, 200]);
  });
});
