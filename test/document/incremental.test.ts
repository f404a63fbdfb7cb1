import assert from 'node:assert/strict';
import fc from 'fast-check';
import { courseWork, usersOfOneName } from '../../bench/inputs';
import { generateCourseProgram, generateModuleProgram, generateProgram } from '../../scripts/generator/program';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { Previewer } from '../../server/src/features/preview';
import { systems } from '../../server/src/systems/registry';
import { answersOf, open, symbolsOf } from '../support/documents';

/** Replaces the first `old`, and counts the items that were parsed and checked for it. */
function costOf(document: Document, old: string, text: string) {
  const start = document.text.indexOf(old);
  assert.notEqual(start, -1);
  const before = { ...document.counts };
  document.edit({ start, end: start + old.length, text });
  const { parsed, checked } = document.settle().counts;
  return { parsed: parsed - before.parsed, checked: checked - before.checked };
}

const detailOf = (document: Document, wanted: string) =>
  symbolsOf(document).findLast(({ name }) => name === wanted)!.detail;

describe('the work that an edit costs', () => {
  it('is one item for an edit inside it, however long the file', () =>
    assert.deepEqual(costOf(open(courseWork(2000)), 'digits50 (k / 10)', 'digits50 (k / 2)'), {
      parsed: 1,
      checked: 1,
    }));

  it('spares the users of a name that keeps its type', () =>
    assert.equal(costOf(open(usersOfOneName(100)), 'base = 1', 'base = 2').checked, 1));

  it('covers the users of a name that changes its type, and no others', () =>
    assert.equal(costOf(open(`${usersOfOneName(100)}let other = 0`), 'base = 1', 'base = "a"').checked, 101));

  it('stops at a user whose own type stays the same', () =>
    assert.equal(costOf(open('let a = 1\nlet b = ignore a\nlet c = b'), '1', 'true').checked, 2));

  it('spares the items that a new one only moves', () =>
    assert.equal(costOf(open(courseWork(400)), '\nlet area3', '\nlet fresh = 1\nlet area3').checked, 1));

  it('spares the users of a type when its neighbour changes', () =>
    assert.equal(costOf(open('let a = 1\ntype t = A\nlet b = A'), '1', '"a"').checked, 1));

  it('runs a query again when a body that it needs changes, and only then', () => {
    const document = open('let a = 1\nlet b = 5\n#eval a + 1');
    costOf(document, '5', '6');
    assert.equal(document.counts.finished, 1);
    costOf(document, '1', '2');
    assert.equal(symbolsOf(document).at(-1)!.detail, '3');
  });
});

describe('what an edit changes', () => {
  it('makes a weak type weak again', () => {
    const document = open('let id x = x\nlet g = id id\n');
    costOf(document, 'id id\n', 'id id\nlet n = g 1');
    assert.equal(detailOf(document, 'g'), 'int -> int');
    costOf(document, 'let n = g 1', '');
    assert.equal(detailOf(document, 'g'), "'_weak1 -> '_weak1");
  });

  it('mends a lookup that failed', () => {
    const document = open('let a = 1\nlet c = b');
    costOf(document, 'a =', 'b =');
    assert.deepEqual([detailOf(document, 'c'), diagnostics(document)], ['int', []]);
  });

  it('switches the system', () => {
    const document = open('let p = let id x = x in (id 1, id true)');
    costOf(document, 'let p', '#system simple\nlet p');
    assert.equal(diagnostics(document).length, 1);
  });

  it('contains a bug to its item, and logs it', () => {
    const [ml] = systems;
    const faulty = {
      ...ml,
      check: (item, scope) => (item.text.includes('bug') ? assert.fail() : ml.check(item, scope)),
    };
    const logged = [];
    const document = new Document('let a = 1\nlet bug = 2\nlet c = a', [faulty], (bug) => logged.push(bug)).settle();
    assert.deepEqual([diagnostics(document).map(({ code }) => code), logged.length], [['internal'], 1]);
    assert.equal(detailOf(document, 'c'), 'int');
  });
});

describe('after random edits', () => {
  const tangled = `type t = A | B of int
let r = ref []
let id x = x
let g = id id
type u = { a : t; mutable b : int }
exception E of u
let f v = match v.a with A -> g 0 | B n -> raise (E v)
let () = r := [A]
let k = id 1 + lenght [1]
#eval f { a = A; b = 1 }
#reduce id id
`;
  const pieces = [
    ...['', '', ' ', '\n', '(', ')', '(*', '*)', '"', ';;', ' in ', 'let ', ' rec ', '1', 'true', 'g', 'id', 'A', '|'],
    ...['\nlet id x = x + 1\n', '\nlet n = g "s"\n', '\ntype v = A\n', '\nopen List\n', '\nlet lengh = 0\n'],
    ...['\nend\n', '\nmodule N = struct\n', ' sig ', '\n  let extra = 1\n'],
  ];
  const edit = fc.record({
    at: fc.noBias(fc.nat(999)),
    removed: fc.constantFrom(0, 0, 1, 4, 25),
    text: fc.constantFrom(...pieces),
    /** How many steps of work the document gets before the next edit interrupts it. */
    steps: fc.option(fc.nat(12), { freq: 2 }),
  });
  const program = fc.oneof(
    fc.constant(tangled),
    ...[generateProgram, generateCourseProgram, generateModuleProgram].map((generate) =>
      fc.nat(10_000).map((seed) => generate(seed).text),
    ),
  );

  it('every answer equals that of a fresh open', () =>
    fc.assert(
      fc.property(program, fc.array(edit, { minLength: 3, maxLength: 8 }), (original, edits) => {
        const document = open(original);
        for (const { at, removed, text, steps } of edits) {
          const start = Math.floor((at / 999) * document.text.length);
          document.edit({ start, end: Math.min(start + removed, document.text.length), text });
          const work = document.finish();
          for (let step = 0; step < (steps ?? 0); step++) work.next();
          if (steps === null) assert.deepEqual(answersOf(document), answersOf(open(document.text)));
        }
        assert.deepEqual(answersOf(document), answersOf(open(document.text)));
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 40) },
    ));

  it('a preview answers as a fresh open does, and leaves the document as it was', () =>
    fc.assert(
      fc.property(program, fc.array(edit, { minLength: 2, maxLength: 4 }), (original, edits) => {
        const document = open(original);
        const before = answersOf(document);
        const previewer = new Previewer(document);
        for (const { at, removed, text } of edits) {
          const start = Math.floor((at / 999) * original.length);
          const change = { start, end: Math.min(start + removed, original.length), text };
          const preview = runToEnd(previewer.after([change])).settle();
          assert.deepEqual(answersOf(preview), answersOf(open(applyEdits(original, [change]))));
        }
        assert.deepEqual(answersOf(document), before);
      }),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 20) },
    ));
});
