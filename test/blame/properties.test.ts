import assert from 'node:assert/strict';
import fc from 'fast-check';
import { isError } from '../../server/src/core/diagnostic';
import { applyEdits } from '../../server/src/core/span';
import { Forest, leafUnit } from '../../server/src/systems/ml/blame/ranking/forest';
import { train } from '../../scripts/train-blame/boosting';
import { answersOf, errorsOf, open } from '../support/documents';
import { explain } from './support';

const program = `type shape = Circle of float | Dot
type item = { name : string; mutable stock : int }
exception Empty of string
let scale = 2.0
let cache = ref []
let area s = match s with Circle r -> scale *. r *. r | _ -> 0.0
let rec insert x l = match l with [] -> [x] | h :: t -> if x < h then x :: l else h :: insert x t
let sell item n = if item.stock < n then raise (Empty item.name) else item.stock <- item.stock - n
let total a = let sum = ref 0 in for i = 0 to Array.length a - 1 do sum := !sum + a.(i) done; !sum
let show items = List.iter (fun { name; stock } -> Printf.printf "%s: %d" name stock) items
let safe f x = try Some (f x) with Empty s -> cache := s :: !cache; None
let sort l = let step acc x = insert x acc in List.fold_left step [] l
`;

const words = [...program.matchAll(/[\w.]+|\[\]|[-+*<:=!.]{1,2}(?= )/g)].filter(
  ({ index }) => index > program.indexOf('let scale'),
);
const word = fc.constantFrom(...words);
const slip = fc
  .tuple(word, word)
  .map(([old, other]) => ({ start: old.index, end: old.index + old[0].length, text: other[0] }));
const hasTypeError = (edit) =>
  errorsOf(applyEdits(program, [edit])).some((error) => /^(mismatch|infinite)/.test(error));

describe('blame, on a program with one word changed', function () {
  this.timeout(60_000);

  it('keeps an error for each failing item, and offers only fixes that remove one', () => {
    fc.assert(
      fc.property(slip.filter(hasTypeError), (edit) => {
        const text = applyEdits(program, [edit]);
        for (const { checked, finished } of open(text).slots)
          if (checked.diagnostics.some(isError)) assert.ok(finished.result.diagnostics.some(isError));
        const errors = explain(text);
        assert.doesNotMatch(errors[0].lines.join('\n'), /undefined|``/);
        for (const fixed of errors[0].fixes()) assert.ok(errorsOf(fixed).length < errors.length, fixed);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  it('answers after the edit as for the same text opened afresh', () => {
    fc.assert(
      fc.property(slip.filter(hasTypeError), (edit) => {
        const document = open(program);
        document.edit(edit);
        assert.deepEqual(answersOf(document).diagnostics, answersOf(open(document.text)).diagnostics);
      }),
      { seed: 2, numRuns: 15 },
    );
  });
});

describe('the ranker', () => {
  it('sums the leaves that the features lead to', () => {
    const forest = new Forest(Uint8Array.of(0, 3, 1, 64 + 7, 255, 138, 255, 118, 255, 128, 255, 129));
    const scores = [
      [3, 7],
      [3, 6],
      [4, 7],
    ].map((features) => forest.score(Uint8Array.from(features)) / leafUnit);
    assert.deepEqual(scores, [11, -9, 1]);
  });

  it('learns a rule that needs two features', () => {
    const rows = [0, 1, 2, 3].flatMap((a) =>
      [0, 1, 2].map((b) => ({ features: Uint8Array.of(a, b), isRight: a === 2 && b > 1 })),
    );
    const settings = { trees: 20, leaves: 4, rate: 0.3, featureShare: 1, groupShare: 1, damping: 1, pointwise: 0.2 };
    const forest = train(Array(50).fill(rows), settings);
    assert.ok(rows.toSorted((a, b) => forest.score(b.features) - forest.score(a.features))[0].isRight);
  });
});
