import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { completions } from '../../server/src/features/completion';
import { reasoning } from '../../server/src/features/reasoning';
import { tokensOf } from '../../server/src/systems/fomega/syntax/lexer';
import { nodesOf } from '../../server/src/systems/fomega/syntax/walk';
import { answersOf, hintsOf, open } from '../support/documents';
import { plainlyChecks } from './plain-checker';
import { details, errors, file, formatted, header } from './support';
import { annotated, partlyErased, terms } from './terms';

const holds = (numRuns: number, ...property) =>
  fc.assert(fc.property(...property), { seed: 2011, numRuns, endOnFailure: true });

const erased = (slips: number) =>
  fc.tuple(terms(slips), fc.array(fc.boolean(), { minLength: 1 })).map(([term, keep]) => partlyErased(term, keep));

const isTyped = (term: string) => errors(`#check ${term}`).length === 0;

/** Any type and kind will do for one that was left open. */
const grounded = (type: string) =>
  type
    .replace(/(forall|exists|\\) ?([\w']+)(?=[.,])/g, '$1 $2::*')
    .replace(/(?<![\w'])'k\d*/g, ' * ')
    .replace(/(?<![\w'])'\w+/g, 'Nat');

function writtenOut(term: string) {
  const text = file(`#check ${term}`);
  const edits = hintsOf(open(text))
    .filter(({ kind }) => kind === 'parameter')
    .map(({ offset, label, tooltip }) => ({
      start: offset,
      end: offset,
      text: grounded(tooltip.length > 0 ? `:${tooltip[0].code}` : label),
    }));
  return applyEdits(text, edits).slice(file('#check ').length);
}

/** Plain Fω has no polymorphic `let`, so each use gets its own copy of the definition. */
function withoutLets(term: string) {
  const text = `#check ${term}`;
  const inlined = nodesOf(open(file(text)).slots[1].item.syntax.phrase).findLast(({ tag }) => tag === 'let');
  if (!inlined) return term;
  const slice = ({ start, end }) => `\n${text}`.slice(start, end);
  const copy = slice(inlined.bound);
  const rest = slice(inlined.rest).replace(new RegExp(`\\b${inlined.binding.name}\\b`, 'g'), () => copy);
  const whole = applyEdits(`\n${text}`, [{ start: inlined.start, end: inlined.end, text: `(${copy}, ${rest}).2` }]);
  return withoutLets(whole.slice('\n#check '.length));
}

describe('Fω: properties', () => {
  it('with every annotation, it agrees with plain checking', () => {
    const verdicts = new Set();
    holds(200, terms(4).map(annotated), (term) => {
      verdicts.add(isTyped(term));
      assert.equal(isTyped(term), plainlyChecks(term));
    });
    assert.equal(verdicts.size, 2);
  });

  it('a reconstructed term, written out, passes plain checking', () =>
    holds(150, erased(3), (term) => {
      fc.pre(isTyped(term));
      assert.ok(plainlyChecks(writtenOut(withoutLets(term))));
    }));

  it('a well-typed term never gets stuck, and both evaluators agree', () =>
    holds(150, erased(3), (term) => {
      fc.pre(isTyped(term));
      const document = open(file(`#eval ${term}`));
      const { diagnostics, answer } = document.finishedOf(document.slots[1]);
      const { views } = runToEnd(reasoning(document, { start: header.length + 1, end: header.length + 1 }));
      const last = views.find(({ id }) => id === 'call-by-value').steps.at(-1);
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        last.rule === 'stuck' ? ['runtime'] : [],
      );
      if (last.rule === 'value' && last.text.length < 2000)
        assert.deepEqual(details(`#eval ${last.text}`), [answer.text]);
    }));

  it('formatting keeps every token and comment, and is idempotent', () => {
    const gaps = fc.array(
      fc.constantFrom(...Array(12).fill(' '), '\n ', ' (* a *) ', '\n (* b\n c *) ', ' (* d *)\n '),
      { minLength: 7 },
    );
    const spelt = (text: string) => tokensOf(text).map(({ start, end }) => text.slice(start, end));
    holds(80, erased(0), gaps, fc.integer({ min: 20, max: 100 }), (term, between, width) => {
      const text = spelt(`let a = ${term}`).reduce(
        (all, token, index) => all + between[index % between.length] + token,
      );
      const once = formatted(text, width);
      assert.deepEqual(spelt(once), spelt(text));
      assert.equal(formatted(once, width), once);
    });
  });

  const pieces = fc.constantFrom(
    ...'let in type tlet fix if then else case of as inl inr x id two X Nat List Church 0 1 _ unit'.split(' '),
    ...'λ ∀ ∃ . : :: * + -> => = | , ; ;; ( ) [ ] { } < > (* *) " \'a #check #reduce #unify #assert_type é 😀'.split(
      ' ',
    ),
    ...['\n', '\nlet ', '\nlet id = ', '\ntype Church = ', 'λx. ', 'λX. ', ''],
  );
  const fragments = (maxLength: number) => fc.array(pieces, { maxLength, size: 'max' }).map((all) => all.join(' '));

  it('answers every request on any text', () =>
    holds(
      400,
      fc.constantFrom('let a = ', 'type T = ', '#eval ', '#reduce ', ''),
      fragments(14),
      fc.nat(),
      (start, rest, at) => {
        const document = open(file(start + rest));
        assert.equal(document.slots.map(({ item }) => item.text).join(''), document.text);
        for (const { start, end } of answersOf(document).diagnostics)
          assert.ok(start <= end && end <= document.text.length);
        const offset = header.length + (at % (start.length + rest.length + 1));
        runToEnd(completions(document, offset));
        runToEnd(reasoning(document, { start: offset, end: offset }));
        formatted(start + rest);
      },
    ));

  it('gives the same answers after edits as for the same text opened afresh', () => {
    const lesson = readFileSync('examples/fomega.weft', 'utf8').replace(/ ?\(\*[ =][^]*?\*\)(?=\n)/g, '');
    const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(8), fragments(2)), { minLength: 4, maxLength: 4 });
    holds(10, edits, (all) => {
      const document = open(lesson);
      for (const [at, length, text] of all) {
        const start = header.length + (at % (document.text.length - header.length));
        document.edit({ start, end: Math.min(start + length, document.text.length), text });
        assert.deepEqual(answersOf(document), answersOf(open(document.text)));
      }
    });
  });
});
