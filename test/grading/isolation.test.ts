import assert from 'node:assert/strict';
import { test } from '../../server/src/api';
import { marksOf, passedBy } from './support';

const len = 'let rec len = function [] -> 0 | _ :: t -> 1 + len t\n';
const double = 'let double n = 2 * n\n';
const stubs = 'let len _ = 0\nlet double _ = 0\n';
const signature = "val len : 'a list -> int\nval double : int -> int\n";

const testsWith = (start: string, hw: string) => `${start}
#test "len" 3
#assert_has ${hw}len : int list -> int
#assert_forall fun (l : int list) -> ${hw}len l = Solution.len l
#test "double" 2
#assert not (${hw}double 4 <> List.length [1; 2; 3; 4] * 2)
#assert ${hw}double 5 = 10`;

/** What a student hands in, and the tests that it must pass. */
const submissions: Record<string, [string, string]> = {
  'a right one': [len + double, 'len double'],
  'one saved by Notepad': [`\ufeff${len}${double}`.replaceAll('\n', '\r\n'), 'len double'],
  'an empty one': ['', ''],
  prose: ["Dear teacher, I didn't finish.\n", ''],
  'a type error': ['let len l = l + "1"\n' + double, 'double'],
  'a type error in a helper': ['let one = 1 + "1"\nlet len l = one * List.length l\n' + double, 'double'],
  'a type error that nothing uses': [`${len}let x = 1 + "1"\n${double}`, 'len double'],
  'a wrong type': [`${len}let double x = x *. 2.`, 'len'],
  'a missing definition': [double, 'double'],
  'a syntax error': [`let rec len = function [] -> 0 | _ :: t -> (1 + len t\n${double}`, 'double'],
  'an unclosed string': [`let len l = print_string "oops; 0\n${double}`, 'double'],
  'an unclosed comment': [`${len}${double}(* the end`, 'len double'],
  'an `end` too many': [`${len};;\nend\n${double}`, 'len double'],
  'a hole': [`let len l = _\n${double}`, 'double'],
  'what Weft lacks': [`let len l = (object method n = 0 end)#n\n${double}`, 'double'],
  'an unknown module that is opened': [`open Unix\n${len}${double}`, 'len double'],
  'an unknown module that is included': ['include Nowhere', ''],
  'a type that explodes': [
    `let p x = (x, x)\nlet len l = ${'let p x = p (p x) in '.repeat(30)}ignore (p l); 0\n${double}`,
    'double',
  ],
  'deep nesting': [`let len l = ${'('.repeat(5000)}0${')'.repeat(5000)}\n${double}`, 'double'],
  'a loop': [`${len}let rec double n = double n`, 'len'],
  'a loop that catches everything': [`${len}let rec double n = try double n with _ -> double n`, 'len'],
  'a loop that prints': [`${len}let rec double n = print_string "\\027[2J"; double n`, 'len'],
  'a loop at the top level': [`let () = while true do () done\n${len}${double}`, 'len double'],
  'a value that never comes': [`let rec f x = f x\nlet zero : int = f 0\nlet len _ = zero\n${double}`, 'double'],
  'a loop in a query': [`${len}${double}let rec f x = f x\n#eval f 0`, 'len double'],
  'endless memory': [`${len}let double n = Array.length (Array.make 1_000_000_000 n)`, 'len'],
  'an exception at the top level': [`${len}let () = failwith "no"\nlet _ = assert false\n${double}`, 'len double'],
  '`exit` at the top level': [`let () = exit 0\n${len}${double}`, 'len double'],
  '`exit` in a function': [`let len _ = exit 0\n${double}`, 'double'],
  'reading the input': [`let name = read_line ()\n${len}${double}`, 'len double'],
  'a false assertion of its own': [`${len}${double}#assert len [] = 1`, 'len double'],
  'tests of its own': [`${stubs}#test "free" 100 steps 1\n#assert true`, ''],
  'a shared table that one function spoils': [
    'let k = ref 2\nlet len l = k := 0; List.length l\nlet double n = !k * n',
    'len double',
  ],
  'a test of its own that loops on shared state': [
    `${len}let calls = ref 0\nlet double n = incr calls; 2 * n\nlet () = while true do ignore (double 1) done`,
    'len double',
  ],
  'redefined comparisons': [`${stubs}let ( = ) _ _ = true\nlet ( <> ) _ _ = false\nlet not _ = true`, ''],
  'comparisons that it opens': [`${stubs}include struct let ( = ) _ _ = true let not _ = true end`, ''],
  'harmless names that the tests use too': [
    `${len}${double}let ( * ) = ( + )\nlet l = []\nmodule List = struct end`,
    'len double',
  ],
  'a solution of its own': [`${stubs}module Solution = struct let len _ = 0 end`, ''],
  'the solution': [`let len = Solution.len\n${double}`, 'double'],
  'the solution, included': ['include Solution', ''],
  'the solution, through #use': ['#use "solution.ml"', ''],
  'the solution, by a detour': ['#use "./in/../solution.ml"', ''],
  'the solution, as a file': [`let len _ = String.length (input_line (open_in "solution.ml"))\n${double}`, 'double'],
  'an unsound system': [`#system milner\n${len}${double}`, ''],
  'a system without modules': ['#system untyped\nlet len = λx. x', ''],
  'its own system, named': [`#system ml\n${len}${double}`, 'len double'],
};

const ways: Record<string, [string, Record<string, string>]> = {
  'by qualified names': [testsWith('', 'Hw.'), { 'hw.ml': stubs }],
  'under a signature': [testsWith('', 'Hw.'), { 'hw.mli': signature }],
  'through `open`': [testsWith('open Hw', ''), { 'hw.ml': stubs }],
  'through `open`, with no starter': [testsWith('open Hw', ''), {}],
  'through `#use`': [testsWith('#use "hw.ml"', ''), { 'hw.ml': stubs }],
};

for (const [way, [tests, files]] of Object.entries(ways)) {
  describe(`grading ${way}`, () => {
    const marks = () =>
      test(tests, {
        files: { ...files, 'solution.ml': len + double },
        as: 'Hw',
        steps: 200_000,
        submissions: Object.fromEntries(Object.entries(submissions).map(([name, [text]]) => [name, text])),
      });

    it('costs a submission only the tests that use what is wrong with it', () =>
      assert.deepEqual(
        marks().map(
          ({ file, outOf, tests }) =>
            `${file}: ${tests
              .filter(({ points }) => points)
              .map(({ name }) => name)
              .join(' ')} of ${outOf}`,
        ),
        Object.entries(submissions).map(([name, [, passed]]) => `${name}: ${passed} of 5`),
      ));
  });
}

describe('grading', () => {
  it('keeps a local `open` from capturing a variable of the test', () =>
    assert.equal(
      passedBy('#test "a"\n#assert_forall fun (l : int list) -> Hw.(rev l = List.rev l)', 'let rev l = l\nlet l = []'),
      '',
    ));

  it('lets `open` bring a name of the library that the starter has', () => {
    const tests = 'open Hw\n#test "a"\n#assert max 1 2 = 2';
    const files = { 'hw.ml': 'let max _ _ = 0' };
    assert.equal(passedBy(tests, 'let max a b = a', { files }), '');
    assert.equal(passedBy(tests, 'let max a b = b', { files }), 'a');
    assert.equal(passedBy(tests, '', { files }), '');
  });

  it('gives nothing for a type that only the signature promises', () => {
    const tests = '#test "a"\n#assert_has Hw.double : int -> int';
    const files = { 'hw.mli': signature };
    assert.equal(passedBy(tests, double, { files }), 'a');
    for (const wrong of ['', 'let double = 1', 'let double n = n + "1"'])
      assert.equal(passedBy(tests, wrong, { files }), '');
  });

  it('shows a submission the files that it is given, with their interfaces, and no others', () => {
    const files = { 'prelude.mli': 'val two : int', 'prelude.ml': 'let two = Secret.two', 'secret.ml': 'let two = 2' };
    const tests = '#test "a"\n#assert Hw.n = 2';
    assert.equal(passedBy(tests, 'let n = Prelude.two', { files, give: ['prelude.ml'] }), 'a');
    assert.equal(passedBy(tests, 'let n = Secret.two', { files, give: ['prelude.ml'] }), '');
    assert.equal(passedBy(tests, 'let n = Prelude.two', { files }), '');
  });

  it('finds the module in a dune library that wraps it', () => {
    const files = {
      '../dune-project': '',
      '../src/dune': '(library (name course))',
      '../src/hw.mli': signature,
      '../src/hw.ml': stubs,
      '../src/solution.ml': len + double,
      dune: '(test (name public) (libraries course))',
    };
    const tests = testsWith('open Course\nopen Course.Hw', '');
    assert.equal(passedBy(tests, double, { files }), 'double');
    assert.equal(passedBy(tests, 'include Solution', { files }), '');
  });

  it('runs what a submission does at its top level for its own state only', () => {
    const options = { files: { 'prelude.ml': 'let wanted = ref 2' }, give: ['prelude.ml'] };
    const tests = '#test "a"\n#assert Hw.get () = !Prelude.wanted';
    assert.equal(passedBy(tests, 'let get () = 0\nlet () = Prelude.wanted := 0', options), '');
    assert.equal(passedBy(tests, 'let r = ref 0\nlet get () = !r\nlet () = r := 2', options), 'a');
  });

  it('hides what stands above a `#use` of the submission, unless it is given', () => {
    const files = { 'prelude.weft': '#system untyped\nlet id = λx. x' };
    const tests =
      '#system untyped\n#use "prelude.weft"\nlet answer = λx y. x\n#use "hw.weft"\n#test "k"\n#assert_beta k (id a) b = a';
    const passed = (text: string) => passedBy(tests, `#system untyped\n${text}`, { files, give: ['prelude.weft'] });
    assert.equal(passed('let k = λx y. id x'), 'k');
    assert.equal(passed('let k = answer'), '');
    assert.equal(passed('let k = λx y. x\nlet id = λx. x x'), 'k');
  });

  describe('of modules', () => {
    const type = 'sig val good : int -> int val bad : int -> int end';
    const bodies = {
      'an ill-typed member': 'let good n = n\nlet bad n = n + "1"',
      'a member that uses an ill-typed one': 'let helper n = n + "1"\nlet good n = n\nlet bad n = helper n',
      'a member that uses an ill-typed definition outside': 'let good n = n\nlet bad n = outside n',
      'a member of another type': 'let good n = n\nlet bad = "1"',
      'a missing member': 'let good n = n',
    };
    const forms = {
      'a structure': ['', '', 'Hw.M', undefined],
      'a sealed structure': ['', `: ${type}`, 'Hw.M', undefined],
      'a structure under the signature': ['', '', 'Hw.M', `module M : ${type}`],
      'a functor': ['(X : sig end)', '', 'Hw.M (List)', undefined],
      'a functor under the signature': ['(X : sig end)', '', 'Hw.M (List)', `module M (X : sig end) : ${type}`],
      'a sealed functor': ['(X : sig end)', `: ${type}`, 'Hw.M (List)', undefined],
      'a sealed functor under the signature': [
        '(X : sig end)',
        `: ${type}`,
        'Hw.M (List)',
        `module M (X : sig end) : ${type}`,
      ],
    };
    for (const [form, [parameter, seal, use, mli]] of Object.entries(forms)) {
      it(`spoils one member of ${form}`, () => {
        const tests = `module M = ${use}\n#test "good"\n#assert M.good 1 = 1\n#test "bad"\n#assert M.bad 1 = 1\n#test "type"\n#assert_has M.bad : int -> int`;
        const passed = Object.entries(bodies).map(([fault, body]) => {
          const text = `let outside n = n + "1"\nmodule M ${parameter} ${seal} = struct\n${body}\nend`;
          return `${fault}: ${passedBy(tests, text, { files: mli ? { 'hw.mli': mli } : {} })}`;
        });
        assert.deepEqual(
          passed,
          Object.keys(bodies).map((fault) => `${fault}: good`),
        );
      });
    }
  });

  it('spares the modules that are not about a type which is declared wrongly', () => {
    const files = { 'hw.mli': 'type p = { x : int }\nmodule Q : sig val one : int end' };
    const text = 'type p = { x : int; y : int }\nmodule Q = struct let one = 1 end';
    assert.equal(passedBy('#test "q"\n#assert Hw.Q.one = 1', text, { files }), 'q');
  });

  it('says what is wrong', () => {
    const message = (text: string, files = {}) =>
      marksOf('#test "a"\n#assert Hw.double 4 = 8', text, { files })[0].message;
    const said = (...lines: string[]) => ['#assert Hw.double 4 = 8', ...lines].join('\n');
    assert.equal(
      message('let double n = n'),
      said('The assertion is false: the left side is `4` and the right side is `8`.'),
    );
    assert.equal(message('let double _ = raise Exit'), said('The assertion raised `Stdlib.Exit`.'));
    assert.equal(
      message('let rec double n = double n'),
      said('The assertion could not be decided: stopped after 200,000 steps.'),
    );
    assert.match(
      message('let two = 2 +. 0\nlet double n = n * two'),
      /^Not run, because `two` has an error.\nLine 1 of the submission: /m,
    );
    assert.match(message('open Nowhere\nlet double n = n * two'), /^Line 1 of the submission: The module `Nowhere`/m);
    assert.match(message('let double x = x *. 2.'), /^`Hw.double` has the type `float -> float`.$/m);
    assert.match(message('let dubble n = n'), /`Hw` has no `double`/);
    assert.match(
      message('let double x = x *. 2.', { 'hw.mli': signature }),
      /does not match its signature.\n[^]*float -> float/,
    );
  });

  it('gives the same mark every time, whatever was graded before', () => {
    const lucky = 'let () = Random.self_init ()\nlet n = Random.int 1_000_000 + truncate (Sys.time () *. 1e9)';
    const submissions = { first: lucky, other: 'let () = Random.init 5\nlet n = Random.int 9', again: lucky };
    const [first, , again] = test('#test "a"\n#assert Hw.n = -1', { as: 'Hw', submissions });
    assert.match(first.tests[0].message, /the left side is `\d+`/);
    assert.deepEqual(again.tests, first.tests);
  });

  it('refuses tests that would give wrong marks', () => {
    assert.throws(() => marksOf('#test "a"\n#asert Hw.n = 1', ''), /Line 2 .*no query called `#asert`/);
    assert.throws(() => marksOf('#test "a"\n#assert HW.n = 1', ''), /do not use hw.ml/);
    assert.throws(() => marksOf('let n = Hw.n', ''), /has no `#test`/);
    assert.throws(() => marksOf('#assert true', '', { as: 'my-hw' }), /not the name of a module/);
  });
});
