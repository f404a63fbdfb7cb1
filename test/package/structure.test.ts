import assert from 'node:assert/strict';

describe("the linter's rules on imports", () => {
  let rules;
  before(async () => (rules = await import('../../scripts/lint/structure.mjs')));
  const ends = (line: string) => line.split(' > ').map((path) => `${path}.ts`.split('/'));

  it('keep the layers, and the systems apart', () => {
    const isRefused = (line: string) => rules.layerFault(...ends(line)) !== undefined;
    const allowed = ['systems/ml/a > language/b', 'systems/registry > systems/ml/index', 'features/a > document/b'];
    const refused = ['core/a > language/b', 'systems/ml/a > systems/fomega/b', 'systems/ml/a > systems/compare'];
    assert.deepEqual([...allowed, ...refused].filter(isRefused), refused);
  });

  it('find a circle of folders at any level, though no file is in one', () => {
    const circle = (...lines: string[]) => rules.circleThrough(rules.graphOf(lines.map(ends)), ...ends(lines[0]));
    assert.deepEqual(circle('s/a/one > s/b/two', 's/b/three > s/a/deep/four'), ['s/a', 's/b', 's/a']);
    assert.deepEqual(circle('s/index > s/a/one', 's/a/two > s/index'), ['s/index.ts', 's/a', 's/index.ts']);
    assert.equal(circle('s/index > s/a/one', 's/a/one > s/shared'), undefined);
    assert.equal(circle('s/one > s/two', 's/two > s/one'), undefined);
  });
});
