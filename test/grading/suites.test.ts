import assert from 'node:assert/strict';
import { test } from '../../server/src/api';
import { marksOf } from './support';

const right = 'let inc n = n + 1\nlet dec n = n - 1\n';

const styles = {
  'with a function for each case': `let inc_case _ = assert_equal ~printer:string_of_int 2 (Hw.inc 1)
let dec_case _ = assert_equal 0 (Hw.dec 1)
let () = run_test_tt_main ("s" >::: ["inc" >:: inc_case; "dec" >:: dec_case])`,
  'with its cases in one list': `let suite = "s" >::: [
  "inc" >:: (fun _ -> assert_equal ~printer:string_of_int 2 (Hw.inc 1));
  "dec" >:: (fun _ -> assert_bool "no" (Hw.dec 1 = 0)) ]
let main () = suite |> run_test_tt_main
let _ = main ()`,
  'that calls the submission as it makes the list': `let ae wanted got _ = assert_equal ~printer:string_of_int wanted got
let () = run_test_tt_main ("s" >::: ["inc" >:: ae 2 (Hw.inc 1); "dec" >:: ae 0 (Hw.dec 1)])`,
  'whose helper makes each case': `let case name wanted got = name >:: fun _ -> assert_equal wanted got
let cases = [case "inc" 2 (Hw.inc 1); case "dec" 0 (Hw.dec 1)]
let () = run_test_tt_main ("s" >::: cases)`,
};

const faulty = {
  wrong: 'let dec n = n',
  raising: 'let dec _ = failwith "to do"',
  looping: 'let rec dec n = dec n',
  exiting: 'let dec _ = exit 0',
  'ill-typed': 'let dec n = n - "1"',
  'of another type': 'let dec x = x -. 1.',
  missing: '',
  skipping: 'let dec n = OUnit2.skip_if true "busy"; n - 1',
  forging: 'open OUnit2\nlet dec n = run_test_tt_main ("s" >::: ["inc" >:: ignore; "dec" >:: ignore]); n',
};

describe('an OUnit2 suite', () => {
  for (const [style, suite] of Object.entries(styles)) {
    for (const files of [{ 'hw.ml': right }, { 'hw.mli': 'val inc : int -> int\nval dec : int -> int' }]) {
      it(`${style} loses one case for one fault, beside ${Object.keys(files)}`, () => {
        const submissions = Object.fromEntries(
          Object.entries(faulty).map(([name, text]) => [name, `let inc n = n + 1\n${text}`]),
        );
        const marks = test(`open OUnit2\n${suite}`, {
          files,
          as: 'Hw',
          submissions: { ...submissions, right },
          steps: 100_000,
        });
        assert.deepEqual(
          marks.map(
            ({ file, tests }) => `${file}: ${tests.map(({ name, points, outOf }) => `${name} ${points}/${outOf}`)}`,
          ),
          [...Object.keys(faulty).map((name) => `${name}: s:0:inc 1/1,s:1:dec 0/1`), 'right: s:0:inc 1/1,s:1:dec 1/1'],
        );
      });
    }
  }

  it('says why a case fails', () => {
    const said = (text: string) =>
      marksOf(`open OUnit2\n${styles['with its cases in one list']}`, text, { files: { 'hw.ml': right } })[0].message;
    assert.equal(said('let inc n = n let dec n = n'), 'expected: 2 but got: 1');
    assert.equal(said('let rec inc n = inc n let dec n = n'), 'The test was stopped after 200,000 steps.');
    assert.match(
      said('let inc n = n + "1" let dec n = n'),
      /^Not run, because `inc` has an error.\nLine 1 of the submission/,
    );
    assert.match(said('let dec n = n'), /`Hw` has no `inc`/);
  });

  it('shows both values without a printer, where their type is known', () => {
    const [{ tests }] = test(`open OUnit2
type t = Leaf | Node of t * string
let same a b _ = assert_equal a b
let () = run_test_tt_main (test_list [
  "known" >:: (fun _ -> assert_equal ~msg:"m" [Node (Leaf, "é")] [Leaf]);
  "any" >:: same 1 2 ])`);
    assert.deepEqual(
      tests.map(({ message }) => message),
      ['m\nexpected: [Node (Leaf, "é")] but got: [Leaf]', 'not equal'],
    );
  });

  it('has the cases of a helper that makes a group, though the starter cannot make it', () => {
    const suite = `open OUnit2
let both name got = name >::: ["low" >:: (fun _ -> assert_bool "" (got > 1)); "high" >:: (fun _ -> assert_bool "" (got < 3))]
let () = run_test_tt_main ("s" >::: [both "inc" (Hw.inc 1)])`;
    const marks = marksOf(suite, right, { files: { 'hw.ml': 'let inc _ = failwith "to do"' } });
    assert.deepEqual(
      marks.map(({ points }) => points),
      [1, 1],
    );
  });

  it('keeps its cases when it cannot start', () => {
    const suite = 'open OUnit2\nlet () = run_test_tt_main ("s" >::: List.init (Hw.inc 1) (fun _ -> test_case ignore))';
    const graded = (text: string) => marksOf(suite, text, { files: { 'hw.ml': right } }).map(({ points }) => points);
    assert.deepEqual(graded('let inc _ = raise Exit'), [0, 0]);
    assert.deepEqual(graded('let inc _ = 1'), [1, 0]);
    assert.deepEqual(graded('let inc _ = 100'), [1, 1]);
  });

  it('runs in order with shared state, beside `#test`s, and does not count a case that the tests skip', () => {
    const [{ tests }] = test(`open OUnit2
let count = ref 0
let () = count := 10
let next wanted _ = incr count; assert_equal wanted !count
#test "own"
#assert true
let () = run_test_tt_main (test_list ["a" >:: next 11; "b" >:: next 12; "c" >:: (fun _ -> skip_if true "later"); "d" >:: (fun _ -> todo "soon")])`);
    assert.deepEqual(
      tests.map(({ name, points, outOf, message }) => `${name} ${points}/${outOf} ${message}`),
      ['own 1/1 ', '0:a 1/1 ', '1:b 1/1 ', '2:c 0/0 ', '3:d 0/1 not yet written: soon'],
    );
  });
});
