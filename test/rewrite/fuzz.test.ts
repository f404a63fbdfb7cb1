import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import type { Document } from '../../server/src/document/document';
import { completions } from '../../server/src/features/completion';
import { diagnostics } from '../../server/src/features/diagnostics';
import { format } from '../../server/src/features/format';
import { reasoning } from '../../server/src/features/reasoning';
import { rename } from '../../server/src/features/rename';
import { answersOf, open } from '../support/documents';

const program = `#system equations
type nat
type 'a box
(** Zero. *)
val Z : nat
val S : nat -> nat
val Hide : 'a -> nat box
val f : nat -> nat -> nat
rule f Z y => y
rule f (S x) y => S y
val g : nat box -> nat
rule g (Hide x) => f x x
rule f x Z => Z
#check f x (S y)
#reduce f (S Z) Z
#solve f x y
#assert_type S : nat -> nat
#assert_beta g (Hide Z) = Z
#unify 'a box = nat box and 'b = 'a
`;

const pieces = [
  ...`type val rule #check #solve #eval #assert #assert_untypable # ( ) ( ) => -> = : , * ;; ; (* *) " 'a _ and`.split(
    ' ',
  ),
  ...['x', 'y', 'f', 'Z', 'S', 'Q', 'nat', 'box', 'v', '0', '→', '😀', '\u00a0', ' ', ' ', '\n', '\n', '\r\n', ''],
  ...['\nval f : nat\n', '\ntype nat\n', '\nrule S (S x) => x\n', '\nval x : nat\n', ' (* c *) '],
];

const edit = fc.record({
  at: fc.noBias(fc.nat(999)),
  removed: fc.constantFrom(0, 0, 1, 3, 20),
  text: fc.tuple(fc.constantFrom('', ' '), fc.constantFrom(...pieces)).map((parts) => parts.join('')),
});

/** Leaves the `#system` line alone. */
function placed(text: string, { at, removed, text: inserted }) {
  const start = 18 + Math.floor((at / 999) * (text.length - 18));
  return { start, end: Math.min(start + removed, text.length), text: inserted };
}

const mutants = fc
  .array(edit, { minLength: 1, maxLength: 6 })
  .map((edits) => edits.reduce((text, one) => applyEdits(text, [placed(text, one)]), program));

const soups = fc
  .array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' })
  .map((words) => `#system rewrite\ntype nat val Z : nat val f : 'a -> 'a\n${words.join(' ')}`);

describe('rewrite: fuzzing', function () {
  this.timeout(60_000);

  it('answers after edits as after a fresh open', () =>
    fc.assert(
      fc.property(fc.array(edit, { minLength: 4, maxLength: 8 }), (edits) => {
        const document = open(program);
        for (const one of edits) {
          document.edit(placed(document.text, one));
          assert.deepEqual(answersOf(document), answersOf(open(document.text)));
        }
      }),
      { seed: 5, numRuns: 40 },
    ));

  it('checks again only what an edit concerns', () => {
    const document = open(program);
    const before = document.counts.checked;
    const start = program.indexOf('Zero');
    document.edit({ start, end: start + 4, text: 'Nought' });
    assert.equal(document.settle().counts.checked - before, 1);
  });

  it('answers every request on any text', () =>
    fc.assert(
      fc.property(fc.oneof(mutants, soups), (text) => {
        const document = open(text);
        for (const { start, end } of answersOf(document).diagnostics) assert.ok(start < end && end <= text.length);
        for (let offset = text.length; offset > 18; offset -= 37) {
          runToEnd(completions(document, offset));
          runToEnd(rename(document, offset, 'fresh'));
          runToEnd(reasoning(document, { start: offset, end: offset }));
        }
      }),
      { seed: 6, numRuns: 120 },
    ));

  it('formats without changing a token or an error, and only once', () => {
    const words = (document: Document) =>
      document.slots.flatMap(({ system, item }) =>
        system.tokens(item).map(({ start, end }) => item.text.slice(start, end).replaceAll('\r', '').trim()),
      );
    const codes = (document: Document) => diagnostics(document).map(({ code }) => code);
    fc.assert(
      fc.property(fc.oneof(mutants, soups), fc.constantFrom(10, 80), (text, width) => {
        const formatted = (document: Document) =>
          applyEdits(document.text, runToEnd(format(document, { width, indent: 2 })));
        const before = open(text);
        const after = open(formatted(before));
        assert.deepEqual([words(after), codes(after)], [words(before), codes(before)]);
        assert.equal(formatted(after), after.text);
      }),
      { seed: 7, numRuns: 200, examples: [['#system rewrite\ntype t; ;;', 80]] },
    );
  });
});
