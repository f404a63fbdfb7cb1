import assert from 'node:assert/strict';
import { runToEnd } from '../../server/src/core/work';
import { Document } from '../../server/src/document/document';
import { Toplevel } from '../../server/src/features/toplevel';
import { systems } from '../../server/src/systems/registry';

/** The lines that the last entry prints. */
function answerAfter(...entries: string[]) {
  let output = '';
  const terminal = { write: (_, text) => (output += text), readLine: () => undefined };
  const toplevel = new Toplevel(new Document('', systems), terminal);
  for (const entry of entries) {
    output = '';
    runToEnd(toplevel.enter(`${entry};;\n`, ({ code }) => (output += `${code}\n`)));
    toplevel.discardRest();
  }
  return output.trimEnd().split('\n');
}

describe('#trace prints what OCaml prints', () => {
  const fact = 'let rec fact n = if n = 0 then 1 else n * fact (n - 1)';

  it('for recursive calls, and for calls from older code', () =>
    assert.deepEqual(answerAfter(fact, 'let one () = fact 1', 'one ()', '#trace fact', 'one ()'), [
      'fact <-- 1',
      'fact <-- 0',
      'fact --> 1',
      'fact --> 1',
      '- : int = 1',
    ]));

  it('for tail calls with several arguments', () =>
    assert.deepEqual(
      answerAfter('let rec add a ~b = if a = 0 then b else add (a - 1) ~b:(b + 1)', '#trace add', 'add 1 ~b:2'),
      [
        ...['add <-- 1', 'add --> <fun>', 'add* <-- b:2', 'add <-- 0', 'add --> <fun>', 'add* <-- b:3'],
        ...['add* --> 3', 'add* --> 3', '- : int = 3'],
      ],
    ));

  it('for an exception in the library', () =>
    assert.deepEqual(answerAfter('#trace List.hd', 'List.hd []'), [
      'List.hd <-- []',
      'List.hd raises Failure "hd"',
      'Exception: Failure "hd".',
    ]));

  it('once for each call, however often the run pauses', () =>
    assert.equal(answerAfter('let rec f n = if n > 0 then f (n - 1)', '#trace f', 'f 2000').length, 2 * 2001 + 1));

  it('until it is turned off', () => {
    assert.deepEqual(answerAfter(fact, '#trace fact', 'let f () = fact 3', '#untrace fact', 'f ()'), ['- : int = 6']);
    assert.deepEqual(answerAfter(fact, '#trace fact', '#trace List.hd', '#untrace_all'), [
      'List.hd is no longer traced.',
      'fact is no longer traced.',
    ]);
  });

  it('for what cannot be traced', () => {
    assert.deepEqual(answerAfter('let x = 1', '#trace x'), ['x is not a function.']);
    assert.deepEqual(answerAfter('#trace (+)'), ['(+) is an external function and cannot be traced.']);
    assert.deepEqual(answerAfter(fact, '#untrace fact'), ['fact was not traced.']);
    assert.deepEqual(answerAfter(fact, 'let g = fact', '#trace fact', '#trace g'), [
      'g is already traced (under the name fact).',
    ]);
  });
});

describe('an entry', () => {
  it('goes on after a phrase that raises, as in OCaml', () => {
    const entry = 'let x = 1;; let y : int = failwith "a";; module M = struct let v = 1 / 0 end;; let z = x + 1';
    assert.deepEqual(answerAfter(entry), [
      'val x : int = 1',
      'Exception: Failure "a".',
      'Exception: Division_by_zero.',
      'val z : int = 2',
    ]);
    assert.deepEqual(
      ['z', 'y', 'M.v'].flatMap((name) => answerAfter(entry, name)),
      ['- : int = 2', 'unbound', 'unbound'],
    );
  });

  it('can ask for one sort of name', () =>
    assert.deepEqual(
      ['#show_val t', '#show_type t', '#show_module t'].flatMap((asked) => answerAfter('type t = A let t = A', asked)),
      ['val t : t', 'type t = A', 'unbound'],
    ));
});
