import { messageOf } from '../../server/src/core/diagnostic';
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encloses } from '../../server/src/core/span';
import { tokensOf } from '../../server/src/language/syntax/classify';
import { parseItem } from '../../server/src/language/syntax/parse-item';
import { brokenPrograms, programs } from './programs';
import { assertNested, itemsOf, syntaxErrors } from './support';

const runs = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) };
const texts = fc.oneof(
  { arbitrary: brokenPrograms, weight: 9 },
  { arbitrary: fc.string({ unit: 'binary-ascii' }), weight: 1 },
);

describe('what the document relies on', () => {
  it('finds no error in a program of the grammar, however it is laid out', () => {
    fc.assert(
      fc.property(programs(10), (text) => assert.deepEqual(syntaxErrors(text), [])),
      runs,
    );
  });

  it('reads nothing before an item or past its reach', () => {
    fc.assert(
      fc.property(texts, fc.constantFrom('', '"', '*) in ) ', '\nlet x = 1 in x', '|}'), (text, ending) => {
        for (const { at, first, enclosure, syntax, length, reach, errors } of itemsOf(text)) {
          const seen = at + reach > text.length ? text.slice(at) : text.slice(at, at + reach) + ending;
          const again = parseItem(`(* "\n  ${seen}`, 7, first, enclosure);
          assert.deepEqual([again.syntax, again.length, again.errors], [syntax, length, errors]);
        }
      }),
      runs,
    );
  });

  it('keeps trees, errors, fixes and tokens inside their item', () => {
    fc.assert(
      fc.property(texts, (text) => {
        for (const item of itemsOf(text)) {
          const whole = { start: 0, end: item.length };
          if (item.syntax.phrase.kind !== 'nothing') assertNested(item.syntax, whole);
          for (const error of item.errors) {
            assert.ok(error.start < error.end, `an empty range for: ${messageOf(error)}`);
            const edits = error.fixes?.flatMap((fix) => fix.edits) ?? [];
            for (const span of [error, ...(error.related ?? []), ...edits]) assert.ok(encloses(whole, span));
          }
          tokensOf(item).reduce(
            (end, token) => (assert.ok(end <= token.start && encloses(whole, token)), token.end),
            0,
          );
        }
      }),
      runs,
    );
  });
});
