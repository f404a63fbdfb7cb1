import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { diagnostics } from '../../server/src/features/diagnostics';
import { Previewer } from '../../server/src/features/preview';
import { nestedNames } from './nested-names';

const open = (text: string) => new Document(text, [nestedNames]).settle();

/** Each error as `line: message`. */
const errorsIn = (document: Document) =>
  diagnostics(document).map(({ start, message }) => `${document.text.slice(0, start).split('\n').length}: ${message}`);

const exportsIn = (document: Document) => document.slots.map(({ checked }) => Object.fromEntries(checked!.exports));

const topLevelOf = (document: Document) =>
  Object.assign({}, ...exportsIn(document).filter((_, index) => !document.slots[index].home.parent));

function checksFor(document: Document, old: string, text: string) {
  const [start, before] = [document.text.indexOf(old), document.counts.checked];
  document.edit({ start, end: start + old.length, text });
  return document.settle().counts.checked - before;
}

describe('items in structures', () => {
  it('are seen only in their structure', () => {
    const document = open('let x = 1\nmodule M = struct\nlet x = 2\nlet y = x\nend\nlet a = x\nlet b = y\nlet c = M.y');
    assert.deepEqual(topLevelOf(document), { x: 1, M: { x: 2, y: 2 }, a: 1, c: 2 });
    assert.deepEqual(errorsIn(document), ['7: y']);
  });

  const text = 'module M = struct\n  let x = 1\n  let y = 2\nend\nlet a = M.x\nlet b = M.y\n';

  it('spare their closer an edit that changes no export', () => assert.equal(checksFor(open(text), '= 1', '=  1'), 1));

  it('spare the users of other members', () => assert.equal(checksFor(open(text), '= 1', '= 3'), 3));

  it('keep their identities through an edit', () => {
    const document = open(text);
    const numbers = () => document.slots.map(({ number }) => number);
    const before = numbers();
    checksFor(document, 'M = struct\n  let x', 'N = struct\n  let z');
    assert.deepEqual(numbers(), before);
  });

  it('give one error when they are nested too deep', () => {
    const errors = errorsIn(open('module M = struct\n'.repeat(2000) + 'end\n'.repeat(2000)));
    assert.deepEqual(errors, ["501: This is nested more than 500 levels deep, which is Weft's limit for nesting."]);
  });
});

describe('a missing `end`', () => {
  const cases = {
    'at the top level': ['module A = struct\n  let x = 1\nlet y = A.x', 1, { A: { x: 1 }, y: 1 }],
    'before a sibling': [
      'module A = struct\n  let x = 1\nmodule B = struct\n  let y = 2\nend',
      1,
      { A: { x: 1 }, B: { y: 2 } },
    ],
    'of an inner structure': [
      'module A = struct\n  module B = struct\n    let x = 1\n  let y = 2\nend',
      2,
      { A: { B: { x: 1 }, y: 2 } },
    ],
    'of an outer structure': [
      'module A = struct\n  module B = struct\n    let x = 1\n  end\nlet y = 2',
      1,
      { A: { B: { x: 1 } }, y: 2 },
    ],
    'after a body that is not indented': [
      'module A = struct\nlet x = 1\nend\nmodule B = struct\nlet y = 2',
      4,
      { A: { x: 1 }, B: {}, y: 2 },
    ],
  };
  for (const [name, [text, line, names]] of Object.entries(cases)) {
    it(`${name} is supplied by layout, with one error`, () => {
      const document = open(text);
      assert.deepEqual(
        [errorsIn(document), topLevelOf(document)],
        [[`${line}: This \`struct\` has no \`end\`.`], names],
      );
    });
  }
});

describe('an `end` too many', () => {
  it('is the one after which the structure goes on', () =>
    assert.deepEqual(errorsIn(open('module A = struct\n  let x = 1\nend\n  let y = x\nend\nlet z = A.y')), [
      '3: stray',
    ]));

  it('is not an earlier one that is merely indented', () =>
    assert.deepEqual(errorsIn(open('module A = struct\n    let x = 1\n  end\nlet y = A.x\nend')), ['5: stray']));
});

describe('after random edits of structures', () => {
  const line = fc
    .tuple(
      fc.constantFrom('', '  ', '    '),
      fc.constantFrom(
        ...['module A = struct', 'module B = struct', 'end', 'end', 'let x = 1', 'let x = 2', 'let y = x', 'let x = y'],
        ...['let y = A.x', 'let x = B.y', 'let z = A', ''],
      ),
    )
    .map(([indent, code]) => `${indent}${code}\n`);
  const lines = (maxLength) => fc.array(line, { maxLength, size: 'max' }).map((all) => all.join(''));
  const edit = fc.record({
    at: fc.noBias(fc.nat(99)),
    removed: fc.constantFrom(0, 0, 1, 1, 3),
    text: lines(2),
    steps: fc.option(fc.nat(8), { freq: 2 }),
  });
  const placed = (text, { at, removed, text: inserted }) => {
    const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    const first = at % starts.length;
    return { start: starts[first], end: starts[first + removed] ?? text.length, text: inserted };
  };
  const withEnding = (document: Document) => (document.needEnding(), document.settle());
  const answers = (document: Document) => [errorsIn(withEnding(document)), exportsIn(document)];
  const settings = { seed: 1, numRuns: Number(process.env.RUNS ?? 100) };

  it('every answer equals that of a fresh open', () =>
    fc.assert(
      fc.property(lines(25), fc.array(edit, { minLength: 3, maxLength: 8 }), (original, edits) => {
        const document = new Document(original, [nestedNames]);
        for (const one of edits) {
          const work = document.finish();
          for (let step = 0; step < (one.steps ?? 0); step++) work.next();
          if (one.steps === null) assert.deepEqual(answers(document), answers(open(document.text)));
          document.edit(placed(document.text, one));
        }
        assert.deepEqual(answers(document), answers(new Document(document.text, [nestedNames]).settleOnce()));
      }),
      settings,
    ));

  it('a preview answers as a fresh open does', () =>
    fc.assert(
      fc.property(lines(25), fc.array(edit, { minLength: 2, maxLength: 3 }), (original, edits) => {
        const document = withEnding(open(original));
        const before = answers(document);
        const previewer = new Previewer(document);
        for (const one of edits) {
          const change = placed(original, one);
          assert.deepEqual(answers(runToEnd(previewer.after([change]))), answers(open(applyEdits(original, [change]))));
        }
        assert.deepEqual(answers(document), before);
      }),
      settings,
    ));
});
