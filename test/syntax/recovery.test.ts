import { messageOf } from '../../server/src/core/diagnostic';
import assert from 'node:assert/strict';
import { mistakes } from './mistakes';
import { syntaxErrors } from './support';

describe('a syntax error has one message, at the place to edit, and fixes that parse', () => {
  for (const [marked, message, fixed] of mistakes) {
    it(JSON.stringify(marked), () => {
      for (const ending of ['\n', '\r\n']) {
        const source = marked.replace(/[«»]/g, '').replaceAll('\n', ending);
        const [error, ...others] = syntaxErrors(source);
        const { start, end } = error;
        const found = `${source.slice(0, start)}«${source.slice(start, end)}»${source.slice(end)}`;
        assert.deepEqual(
          [found, messageOf(error).slice(0, message.length), error.fixed[0], others],
          [marked.replaceAll('\n', ending), message, fixed.replaceAll('\n', ending), []],
        );
        assert.deepEqual(
          error.fixed.flatMap((text) => syntaxErrors(text)),
          [],
        );
      }
    });
  }

  it('links to the bracket that is still open', () => {
    const source = 'let l =\n  [ f (1);\n    2\nlet y = 2';
    assert.deepEqual(syntaxErrors(source)[0].related, [source.indexOf('[')]);
  });

  it('shows the form that a missing keyword belongs to', () => {
    assert.match(messageOf(syntaxErrors('let f x =\n  let y = 1\n  y')[0]), /`let … = … in …`/);
    assert.match(messageOf(syntaxErrors('let f x = try g x\n  | E -> 1')[0]), /`try … with/);
  });

  it('quotes whole words before a bracket', () => {
    assert.match(messageOf(syntaxErrors('let x = (f (new_carry, result_so)')[0]), /after `result_so\)`/);
  });

  it('offers the other likely repair too', () => {
    assert.ok(syntaxErrors('let f x = if x then [1], else []')[0].fixed.includes('let f x = if x then [1] else []'));
  });

  it('mends two mistakes in one item with one fix', () => {
    const fixes = syntaxErrors('let f x =\n  let a = (x + 1 in\n  let b = [a; 2 in\n  b').map(({ fixed }) => fixed[0]);
    assert.deepEqual(fixes, ['let f x =\n  let a = (x + 1) in\n  let b = [a; 2] in\n  b']);
  });
});
