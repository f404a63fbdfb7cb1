import assert from 'node:assert/strict';
import { explain } from './support';

/** In the program, `«wrong|right»` is what the first quick fix changes. Then comes a part of the first sentence. */
const cases = [
  ['let a = 1.0 «+|+.» 2.0', 'their own operator, `+.`'],
  ['let mean a b = (a +. b) «/ 2|/. 2.0»', 'their own operator, `/.`'],
  ['let half x = x /. «2|2.0»', 'it is written `2.0`'],
  ['let greet name = "Hello " «+|^» name', 'joined with `^`'],
  ['let f s = s ^ «\'a\'|"a"»', 'double quotes'],
  ['let rec len l = match l with [] -> 0 | _ :: t -> 1 + len«| t»', 'missing an argument'],
  ['let add a b = a + b\nlet r = add 1 2« 3|»', 'takes 2 arguments, but it is given 3'],
  ['let add a b = a + b\nlet r = add «(1, 2)|1 2»', 'not in a tuple'],
  ['let add (a, b) = a + b\nlet r = add «1 2|(1, 2)»', 'takes one tuple'],
  ['let r = abs «-1|(-1)»', 'read as a subtraction'],
  ['let rec copy x n = if n = 0 then [] else x :: copy x «n - 1|(n - 1)»', 'binds tighter than `-`'],
  ['let () = print_int «abs 1|(abs 1)»', 'needs parentheses'],
  ['let l = [1; 2] «::|@» [3]', 'to join two lists'],
  ['let l = 1 «@|::» [2]', 'use `::`'],
  ['let l : int list = [1«,|;» 2]', 'separated by `;`'],
  ['let «|rec »fact n = if n = 0 then 1 else n * fact (n - 1)', 'has no `rec`'],
  ['let r = ref 0\nlet n = «|!»r + 1', 'put `!` before it'],
  ['let f (b : bool) = «!|not »b', 'negation is `not`'],
  ['let g () = 1\nlet n = g«| ()» + 1', 'given `()`'],
  ['let f x = if x > 0 then "yes"«| else ""»', 'has no `else`'],
  ['let r = ref 0\nlet f () = r «=|:=» !r + 1', 'use `:=`'],
  ['let l = List.map «[1; 2] succ|succ [1; 2]»', 'wrong order'],
  ['let f a b = match a with\n| Some x -> «|(»match b with\n  | 0 -> 1\n  | _ -> x«|)»\n| None -> 0', 'inner `match`'],
  ['let f (l : int list) = match l with «[h :: _]|h :: _» -> h | _ -> 0', '`::` needs no brackets'],
  ['let () = print_string "a"«|;»\n  print_string "b"', '`;` is missing'],
  ['let f n = "n = " «|^ »string_of_int n', '`^` seems to be missing'],
  ['let f (a : int array) = a«[0]|.(0)»', 'indexed with `.(i)`'],
  ['let n = List.«lenght|length» [1]', 'Did you mean `length`?'],
  ['let n = «|List.»rev [1]', '`List.rev`'],
  ['let a = 1.0 (* one *)\n  «+|+.» (* two *) 2.0', '`+.`'],
  ['let f a b = a «or|||» b', 'Did you mean `||`?'],
  ['let odd n = n «%|mod» 2 = 1', 'Did you mean `mod`?'],
  ['let s = String.«lowercase|lowercase_ascii» "A"', 'Did you mean `lowercase_ascii`?'],
  ['let c = «Pervasives|Stdlib».compare 1 2', 'Did you mean `Stdlib`?'],
  ['let f (x : «boolean|bool») = not x', 'Did you mean `bool`?'],
  ['type p = { x : int; y : int; z : int }\nlet p = { x = 1«|; y = _; z = _» }', 'lacks the fields `y`, `z`'],
  // Why not in ML.
  ["let two «f|(f : 'a. 'a -> 'a)» = (f 1, f true)", 'a parameter can have only one'],
  ["let two «f|(f : 'a. 'a list -> 'a list)» = (f [0], f [\"a\"])", 'a parameter can have only one'],
  ["let self «x|(x : 'a. 'a -> 'a)» = x x", 'a parameter can have only one'],
  [
    "type 'a n = Z | S of ('a * 'a) n\nlet rec depth «t =|: 'a. 'a n -> int = fun t ->» match t with Z -> 0 | S n -> 1 + depth n",
    'calls itself at another type',
  ],
  ['let id x = x\nlet f () = let g«| x» = id id«| x» in (g 1, g true)', 'is not a value'],
  ['let id x = x\nlet g«| x» = id id«| x»\nlet a = g 1\nlet b = g true', 'is not a value'],
];

const side = (text: string, which: string) => text.replace(/«(.*?)\|(.*?)»/g, which);

describe('known mistakes', () => {
  for (const [text, words] of cases) {
    it(text, () => {
      const [error, ...others] = explain(side(text, '$1'));
      assert.ok(error.lines[0].includes(words), error.lines[0]);
      assert.equal(error.fixes()[0], side(text, '$2'));
      assert.equal(others.length, 0);
    });
  }

  it('mends all the mistakes of one kind at once', () => {
    const [error] = explain('let f x = (x /. 2, x *. 3)');
    assert.ok(error.fixes().includes('let f x = (x /. 2.0, x *. 3.0)'));
  });

  it('offers no fix that drops a comment', () => {
    const [error] = explain('let add a b = a + b\nlet r = add (1, (* two *) 2)');
    assert.deepEqual(
      error.fixes().filter((fixed) => !fixed.includes('(* two *)')),
      [],
    );
  });

  it('does not blame the value restriction or polymorphism for a plain mistake', () => {
    for (const text of [
      'let f x = (x + 1, x ^ "a")',
      'let r = ref 0\nlet () = r := "a"',
      'let f () = let n = succ 1 in (n + 1, not n)',
    ])
      assert.doesNotMatch(explain(text)[0].lines.join('\n'), /polymorphic|in ML/);
  });
});
