import assert from 'node:assert/strict';
import { check } from '../../server/src/api';

const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

describe('check(text, options)', () => {
  it('has `files` as modules, and runs their code in queries', () => {
    const files = { 'hw.mli': 'val double : int -> int', 'hw.ml': '\uFEFFlet double n = 2 * n\nlet secret = 1' };
    const report = check('#eval Hw.double 21\nlet s = Hw.secret', { files });
    assert.deepEqual([report.items[0].detail, codesOf(report)], ['42', ['unbound']]);
  });

  it('has them for `#use`, in any folder', () => {
    const files = {
      'course/prelude.ml': '#use "more.ml"',
      'course\\more.ml': 'let one = 1',
      '../up.ml': 'let two = 2',
    };
    assert.equal(
      check('#use "course/prelude.ml"\n#use "../up.ml"\n#eval one + two', { files }).items.at(-1)!.detail,
      '3',
    );
  });

  it('reports only the diagnostics of the text, and names the file of a related place', () => {
    const files = { 's.ml': 'module type S = sig val x : int end\nlet wrong = 1 + ""' };
    const [only, ...others] = check('module M : S.S = struct end', { files }).diagnostics;
    assert.deepEqual([only.related[0].range.file, others], ['s.ml', []]);
  });

  it('lists the members of a module', () => {
    const [module] = check('module M = struct\n  let x = 1\nend').items;
    assert.deepEqual(
      [module.kind, module.items!.map(({ name, detail }) => [name, detail])],
      ['module', [['x', 'int']]],
    );
  });

  for (const [work, text] of Object.entries({
    inference: `let x0 = fun x -> x\n${Array.from({ length: 12 }, (_, n) => `let x${n + 1} = (x${n}, x${n})`).join('\n')}`,
    evaluation: 'let rec count n = if n = 0 then 0 else count (n - 1)\n#eval count 500_000',
    reduction: '#system untyped\n#reduce (λx. x x) (λx. x x x)',
    'another file': '#eval Slow.count 500_000',
  })) {
    it(`charges ${work} to \`steps\``, () => {
      const files = { 'slow.ml': 'let rec count n = if n = 0 then 0 else count (n - 1)' };
      assert.deepEqual(codesOf(check(text, { files, steps: 100_000_000 })), []);
      const { ok, diagnostics } = check(text, { files, steps: 1000 });
      assert.deepEqual([ok, diagnostics[0]?.code], [false, 'too-large']);
      assert.match(diagnostics[0].message, /1,000 steps for this check/);
    });
  }

  it('keeps the cost of many endless queries within `steps`', () => {
    const report = check(`let rec loop x = loop x\n${'#eval loop 0\n'.repeat(3000)}`, { steps: 1_000_000 });
    assert.equal(report.ok, false);
  });

  it('refuses options of the wrong kind', () => {
    for (const options of [
      { files: [] },
      { files: new Map() },
      { files: { 'a.ml': 1 } },
      { steps: -1 },
      { steps: '9' },
    ])
      assert.throws(() => check('', options), TypeError);
  });
});
