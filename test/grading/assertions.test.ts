import assert from 'node:assert/strict';
import fc from 'fast-check';
import { check, test } from '../../server/src/api';
import { diagnostics } from '../../server/src/features/diagnostics';
import { answersOf, errorsOf, hoverAt, open, renameAt, warningsOf } from '../support/documents';

/** The message of the one error, or `holds`. */
function verdictOn(text: string) {
  const errors = diagnostics(open(text)).filter(({ severity }) => severity === 'error');
  assert.ok(errors.length <= 1, errors.map(({ message }) => message).join('\n'));
  return errors[0]?.message ?? 'holds';
}

const inputIn = (message: string) => / for (`.*?`)(?:: |\.$|, wh)/.exec(message)?.[1] ?? message;

describe('#assert_forall', () => {
  const types = `type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type person = { age : int; name : string; mutable height : float option }
type rose = Rose of rose list
type shape = Dot | Line | Box of { w : int; h : int }
type 'a pair = 'a * 'a
let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r\n`;

  const smallest = {
    'fun (l : int list) -> List.rev l = l': '`l = [0; 1]`',
    'fun n -> n < 1000': '`n = 1000`',
    'fun n -> n <> 17': '`n = 17`',
    'fun n -> n >= 0': '`n = -1`',
    'fun l -> List.length l < 5': '`l = [0; 0; 0; 0; 0]`',
    'fun a b -> a <> b || a < 7': '`a = 7`, `b = 7`',
    'fun s -> String.lowercase_ascii s = s': '`s = "A"`',
    "fun c -> c <> ' '": "`c = ' '`",
    'fun x -> Float.is_integer x': '`x = 0.5`',
    'fun (a, b) () -> a || not b': '`(false, true)`, `()`',
    'fun t -> size t < 1': '`t = Node (Leaf, 0, Leaf)`',
    'fun p -> p.age < 5 || p.height = None || p.name = ""': '`p = {age = 5; name = "a"; height = Some 0.}`',
    'fun (Rose l) -> List.length l < 2': '`Rose [Rose []; Rose []]`',
    'function Box { w; h } -> w <= h | _ -> true': '`Box {w = 1; h = 0}`',
    'fun (p : bool pair) -> fst p <= snd p': '`p = (true, false)`',
    'fun (r : (int, string) result) -> Result.is_ok r': '`r = Error ""`',
    'fun ~n ?(by = 0) () -> n + by = n': '`n = 0`, `Some 1`, `()`',
    'fun a -> Array.fill a 0 (Array.length a) 7; Array.length a < 2': '`a = [|0; 0|]`',
    'fun r -> incr r; !r < 2': '`r = {contents = 1}`',
    'fun (f : int -> bool) -> not (f 3)': '`f = (function 3 -> true)`',
  };
  for (const [property, input] of Object.entries(smallest))
    it(`shrinks a counter-example to ${property}`, () =>
      assert.equal(inputIn(verdictOn(`${types}#assert_forall ${property}`)), input));

  it('finds the least number that fails, wherever that is', () =>
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 500 }),
        (limit) => inputIn(verdictOn(`#assert_forall fun n -> n < ${limit}`)) === `\`n = ${limit}\``,
      ),
      { seed: 1, numRuns: 20 },
    ));

  it('makes deep and varied trees', () => {
    for (const limit of [3, 12])
      assert.match(
        verdictOn(`${types}#assert_forall fun t -> size t < ${limit}`),
        new RegExp(`left side is \`${limit}\``),
      );
  });

  it('holds for what is true, and says on how many inputs', () => {
    assert.match(hoverAt('#assert_for‸all fun l -> List.rev (List.rev l) = l'), /200 different inputs/);
    assert.match(hoverAt('#assert_for‸all fun a b -> (a || b) = (b || a)'), /4 different inputs/);
    assert.match(hoverAt('#test "t" trials 7\n#assert_for‸all fun n -> n + 0 = n'), /7 different inputs/);
  });

  it('shows both sides, also in a function that it only names', () => {
    const said = 'The assertion is false for `l = [0; 1]`: the left side is `[1; 0]` and the right side is `[0; 1]`.';
    assert.equal(verdictOn('#assert_forall fun l -> let r = List.rev l in r = l'), said);
    assert.equal(verdictOn('let same l = List.rev l = l\n#assert_forall same'), said);
  });

  it('names the input that raises or does not end', () => {
    assert.equal(
      verdictOn('#assert_forall fun l -> List.hd l = List.length l'),
      'The assertion raised `Failure "hd"` for `l = []`, where the right side is `0`.',
    );
    assert.match(
      verdictOn('let rec down n = n = 0 || down (n - 1)\n#test "t" steps 9000\n#assert_forall fun n -> down n'),
      /stopped after 9,000 steps, for `n = -1`/,
    );
  });

  it('says of which types it can make no values', () => {
    const reasons = {
      'fun (_ : Buffer.t list) -> true': /`Buffer.t` is abstract/,
      'fun (_ : endless) -> true': /`endless` has no finite value/,
      'fun (_ : sealed) -> true': /`sealed` is private/,
      'fun (_ : int nest) -> true': /made of more than 500 types/,
      'fun n -> n + 1': /needs a function that gives a `bool`/,
      true: /needs a function that gives a `bool`/,
    };
    const odd =
      "type endless = More of endless\ntype sealed = private A\ntype 'a nest = End | Nest of 'a * ('a * 'a) nest\n";
    for (const [property, reason] of Object.entries(reasons))
      assert.match(verdictOn(`${odd}#assert_forall ${property}`), reason);
  });
});

describe('#assert', () => {
  it('shows the part that is false', () => {
    assert.equal(
      verdictOn('#assert 1 = 1 && succ 1 = 3 && true'),
      'The assertion is false: in `succ 1 = 3`, the left side is `2` and the right side is `3`.',
    );
    assert.equal(
      verdictOn('#assert List.mem 3 (List.rev [1; 2])'),
      'The assertion is false: `List.rev [1; 2]` is `[2; 1]`.',
    );
    assert.equal(verdictOn('let no = false\n#assert 1 > 2 || no'), 'The assertion is false: `no` is false.');
  });

  it('has its failure as its detail in a report', () =>
    assert.equal(
      check('#assert succ 1 = 3').items[0].detail,
      'The assertion is false: the left side is `2` and the right side is `3`.',
    ));

  it('warns of a comparison that the program has redefined', () => {
    assert.deepEqual(warningsOf('let ( = ) _ _ = true\n#assert 1 = 2 && 2 = 3'), ['redefined: =']);
    assert.deepEqual(warningsOf('module M = struct let ( < ) = ( > ) end\nopen M\n#assert_forall fun n -> n + 1 < n'), [
      'redefined: <',
    ]);
    assert.deepEqual(warningsOf('let ( = ) _ _ = true\n#assert Stdlib.( = ) 1 1 && Stdlib.(2 = 2) && 1 < 2'), []);
    assert.deepEqual(warningsOf('open Int\n#assert compare 1 2 < 0'), []);
    assert.deepEqual(warningsOf('let compare a b = a - b\n#assert compare 1 2 < 0'), []);
  });
});

describe('#assert_avoids', () => {
  const functor = "module F (X : sig val rev : 'a list -> 'a list end) = struct\nlet f l = X.rev l\nlet g l = l\nend\n";
  const users = {
    directly: 'let f l = List.rev l',
    'under another name': 'let turn = List.rev\nlet f l = turn l',
    'through `open`': 'open List\nlet f l = rev l',
    'through a local `open`': 'let f l = List.(rev l)',
    'through an alias': 'module L = Stdlib.List\nlet f l = L.rev l',
    'through a local module': 'let f l = let module L = List in L.rev l',
    'through `include`': 'module L = struct include List end\nlet f = L.rev',
    'through a signature': "module L : sig val rev : 'a list -> 'a list end = List\nlet f l = L.rev l",
    'through a functor': `${functor}include F (List)`,
    'with labels': 'let f l = ListLabels.rev l',
    'in a record': 'type t = { run : int list -> int list }\nlet t = { run = List.rev }\nlet f l = t.run l',
    'by an assignment': 'let cell = ref (fun (l : int list) -> l)\nlet () = cell := List.rev\nlet f l = !cell l',
    'by a setter':
      'let cell = ref (fun (l : int list) -> l)\nlet set g = cell := g\nlet () = set List.rev\nlet f l = !cell l',
  };
  for (const [how, text] of Object.entries(users))
    it(`finds a name that is used ${how}`, () =>
      assert.match(verdictOn(`${text}\n#assert_avoids f : List.rev`), /uses `List.rev`|is `List.rev`/));

  const innocent = {
    'a function of the same name':
      'module List = struct let rev l = l end\nlet f l = List.rev l\nmodule Real = Stdlib.List',
    'a comment and a string': 'let f _ = (* List.rev, for *) "while ref"',
    'a parameter of the same name': 'let f ref rev = rev ref',
    'a definition that it does not use': 'let rec f l = l and g l = while false do () done; List.rev l',
    'an earlier definition of its name': 'let f l = List.rev l\nlet f l = l',
    'another member of a functor': `${functor}module M = F (List)\nlet f = M.g`,
    'another module of its signature':
      'module type S = sig val f : int list -> int list end\nmodule A : S = struct let f = List.rev end\nmodule B : S = struct let f l = l end\nlet f = B.f',
    'a test of its own that only calls it':
      'let seen = Hashtbl.create 1\nlet f n = Hashtbl.replace seen n n\nlet () = for i = 1 to 2 do f i done',
  };
  for (const [what, text] of Object.entries(innocent))
    it(`is not misled by ${what}`, () =>
      assert.equal(verdictOn(`${text}\n#assert_avoids f : Stdlib.List.rev, ref, while, for`), 'holds'));

  it('takes keywords, operators and modules', () => {
    const cases = {
      for: 'let f n = for _ = 1 to n do () done',
      rec: 'let f n = let rec go n = n in go n',
      if: 'let f b = if b then 1 else 0',
      mutable: 'type t = { mutable n : int }\nlet f n = { n }',
      ref: 'let f n = { contents = n }',
      '<-': 'let f a = a.(0) <- 1',
      ':=': 'let f r = r := 1',
      '@': 'let f a = List.append a a',
      '( * )': 'let f n = n * n',
      '|>': 'let f n = n |> succ',
      Array: 'let f a = a.(0)',
      Map: 'module M = Map.Make (Int)\nlet f m = M.cardinal m',
      Own: 'module Own = struct let g n = n end\nlet f n = Own.g n',
    };
    for (const [name, text] of Object.entries(cases)) {
      assert.match(
        verdictOn(`${text}\n#assert_avoids f : while, ${name}`),
        /^The assertion fails: `f`.* uses `(?!while)[^`]*`.$/,
        name,
      );
      assert.equal(verdictOn(`${text}\nlet other a b = a && b\n#assert_avoids other : ${name}`), 'holds', name);
    }
  });

  it('looks into no other file', () => {
    const files = { 'given.ml': 'let turn l = List.rev l' };
    assert.equal(check('let f l = Given.turn l\n#assert_avoids f : List.rev', { files }).ok, true);
    assert.equal(check('let f l = Given.turn l\n#assert_avoids f : Given', { files }).ok, false);
  });

  it('is undecided for a definition with an error, and reports a name that is not defined', () => {
    assert.deepEqual(errorsOf('let f = 1 + "1"\n#assert_avoids f : ref'), [
      'mismatch: "1"',
      'assertion: #assert_avoids f : ref',
    ]);
    assert.deepEqual(errorsOf('let f = 1\n#assert_avoids f : List.revv'), ['unbound: revv']);
  });

  it('has names that rename follows', () =>
    assert.equal(
      renameAt('let ‸f = 1\nlet g = 2\n#assert_avoids f, g : f', 'h'),
      'let h = 1\nlet g = 2\n#assert_avoids h, g : h',
    ));
});

describe('#test', () => {
  const scores = (text: string) => test(text)[0].tests.map(({ name, points, outOf }) => `${name} ${points}/${outOf}`);

  it('earns its points if all its assertions hold', () =>
    assert.deepEqual(
      scores(
        '#test "a"\n#assert true\n#test "b \\"c\\"" 2.5 (* half *)\n#assert true\n#assert false\n#test "d" 0.5 #assert true',
      ),
      ['a 1/1', 'b "c" 0/2.5', 'd 0.5/0.5'],
    ));

  it('makes a test of an assertion above it, which has a point only if there is no other', () => {
    assert.deepEqual(scores('#assert true\n#eval 1\n#assert false'), ['#assert true 1/1', '#assert false 0/1']);
    assert.deepEqual(scores('#assert true\n#test "a"\n#assert true'), ['#assert true 0/0', 'a 1/1']);
  });

  it('fails for a directive that cannot be read', () =>
    assert.deepEqual(scores('#test "a"\n#asert true\n#test "b"\n#assert true'), ['a 0/1', 'b 1/1']));

  it('says what is wrong with its line', () =>
    assert.deepEqual(
      errorsOf('#test\n#test a\n#test "a" -1\n#test "a" 1 steps\n#test "a" trials 0\n#test "a\nlet x = 1'),
      ['syntax: #test', 'syntax: a', 'syntax: -1', 'syntax: steps', 'syntax: 0', 'syntax: "a'],
    ));

  it('starts afresh, in the editor too', () => {
    const text =
      'let r = ref 0\nlet next () = incr r; !r\n#test "a"\n#assert next () = 1\n#assert next () = 2\n#test "b"\n#assert next () = 1';
    assert.deepEqual([scores(text), errorsOf(text)], [['a 1/1', 'b 1/1'], []]);
  });

  it('has a budget of its own', () => {
    const text =
      'let rec down n = n = 0 || down (n - 1)\nlet far = down 5000\n#test "a" steps 1000\n#assert far\n#test "b"\n#assert far';
    assert.deepEqual(scores(text), ['a 0/1', 'b 1/1']);
    assert.equal(test(text, { steps: 1000 })[0].points, 0);
  });

  it('follows an edit of its budget', () => {
    const text = 'let rec down n = n = 0 || down (n - 1)\n#test "a" steps 100\n#assert down 500\n';
    const document = open(text);
    const at = text.indexOf('100');
    for (const edit of [
      { start: at, end: at, text: '9' },
      { start: at, end: at + 1, text: '' },
      { start: at - 16, end: at + 3, text: '' },
    ]) {
      document.edit(edit);
      assert.deepEqual(answersOf(document), answersOf(open(document.text)));
    }
  });

  const claims = {
    simple: ["#assert_type λx. x : 'a -> 'a", '#assert_type λx. x : int'],
    untyped: ['#assert_beta (λx. x) y = y', '#assert_beta (λx. x) y = z'],
    intersection: ["#assert_has λx. x : 'a -> 'a", "#assert_has λx. x : 'a -> 'b"],
    fomega: ['#assert_type 1 : Nat', '#assert_type 1 : Bool'],
    rewrite: ['type t\nval A : t\nval B : t\n#assert_beta A = A', '#assert_beta A = B'],
  };
  for (const [system, [right, wrong]] of Object.entries(claims))
    it(`works in ${system}`, () =>
      assert.deepEqual(scores(`#system ${system}\n#test "a" 2\n${right}\n#test "b"\n${wrong}`), ['a 2/2', 'b 0/1']));

  it('grades a derivation and steps that a student has written', () => {
    const tests = `#system simple\n#use "hw.weft"\n#test "id"\n#assert_derived |- λx. x : 'a -> 'a\n#test "steps"\n#assert_steps (λx. x) y`;
    const work = (rule: string, last: string) =>
      `#system simple\n#derive\n  |- λx. x : 'a -> 'a   by Abs\n    x : 'a |- x : 'a   by ${rule}\n#steps (λx. x) y --> ${last}\n`;
    const submissions = { right: work('Var', 'y'), open: work('_', 'y'), wrong: work('Var', 'x'), empty: '' };
    const marks = test(tests, { as: 'Hw', submissions });
    assert.deepEqual(
      marks.map(({ tests }) => tests.map(({ points }) => points)),
      [
        [1, 1],
        [0, 1],
        [1, 0],
        [0, 0],
      ],
    );
  });
});
