import assert from 'node:assert/strict';
import { watchMemory } from '../../server/src/core/memory';
import { diagnostics } from '../../server/src/features/diagnostics';
import { paced } from '../../server/src/lsp/slices';
import { grown, shapes } from '../../scripts/fuzzer/shapes';
import { open, symbolsOf } from '../support/documents';

describe('when memory is short', () => {
  afterEach(() => watchMemory(() => false));

  const texts = {
    'many items': grown('«let x§ = 1\n»', 5000),
    'one long item': grown('let x = [«1; »]', 30_000),
    'large types': grown(shapes['expressions: copies of a large type'], 3),
    'an open structure': grown('module M = struct\n«  let x§ = 1\n»end', 5000),
    'another system': grown('#system fomega\n«let x§ = 0\n»', 5000),
  };

  for (const [name, text] of Object.entries(texts)) {
    for (const isPasted of [false, true]) {
      it(`refuses the file until the next edit: ${name}, ${isPasted ? 'pasted' : 'opened'}`, () => {
        watchMemory(() => true);
        const document = open(isPasted ? '' : text);
        if (isPasted) document.edit({ start: 0, end: 0, text });
        const [refusal, ...others] = diagnostics(document.settle());
        assert.deepEqual([refusal.code, others], ['too-large', []]);
        assert.match(refusal.message, /more memory than is left/);

        watchMemory(() => false);
        document.edit({ start: text.length, end: text.length, text: '\nlet last = true' });
        assert.deepEqual(diagnostics(document.settle()), []);
        assert.equal(symbolsOf(document).at(-1)!.name, 'last');
      });
    }
  }

  it('still checks the edits to a small file', () => {
    const document = open('let x = 1');
    watchMemory(() => true);
    for (let edits = 0; edits < 3000; edits++) {
      document.edit({ start: 8, end: 9, text: String(edits % 10) });
      assert.deepEqual(diagnostics(document.settle()), []);
    }
  });
});

describe('work in the background', () => {
  it('runs in order, with turns for other messages between any two slices', () => {
    const turns: (() => void)[] = [];
    const defer = paced((task) => turns.push(task));
    const ran: [string, number][] = [];
    let turn = 0;
    defer(() => (ran.push(['a', turn]), defer(() => ran.push(['c', turn]))));
    defer(() => ran.push(['b', turn]));
    for (; turn < turns.length; turn++) turns[turn]();
    assert.equal(ran.map(([name]) => name).join(''), 'abc');
    assert.ok(ran[1][1] - ran[0][1] > 5 && ran[2][1] - ran[1][1] > 5);
  });
});
