import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { endingsOf, printedBy } from '../eval/support';
import { errorsOf, hoverAt, open, renameAt, typesOf } from '../support/documents';
import { assertEditsMatchFreshOpen } from './support';

const head = '#system untyped\n';

describe('#system untyped', () => {
  it('allows free variables in queries only, and suggests a name', () => {
    const text = `${head}let twice f x = f (f x)\nlet a = λvalue. twcie valeu\n#reduce twice g z`;
    assert.deepEqual(errorsOf(text), ['unbound: twcie', 'unbound: valeu']);
    const suggestions = diagnostics(open(text)).map(({ message }) => /Did you mean `(\w+)`/.exec(message)?.[1]);
    assert.deepEqual(suggestions, ['twice', 'value']);
    assert.deepEqual(errorsOf(`${head}let f x = f x\nlet rec g x = g x`), ['unbound: f']);
  });

  it('refuses what needs types, and explains a name that is a constructor', () =>
    assert.deepEqual(errorsOf(`${head}type t = A\n#check x\nlet Some = λx y. x\nlet true = λx y. x\nlet 0 = λf x. x`), [
      'unsupported: type t = A',
      'unsupported: #check',
      'bad-pattern: Some',
      'bad-pattern: true',
      'bad-pattern: 0',
    ]));

  it('reports a broken definition once, and keeps its name', () =>
    assert.deepEqual(
      errorsOf(`${head}let a = (nowhere\nlet b = a a\n#assert_beta b = b`).map((error) => error.split(':')[0]),
      ['syntax'],
    ));

  it('shows terms in the outline and on hover', () => {
    assert.deepEqual(typesOf(`${head}let i x = x\nlet j = i (λy. y)`), { i: 'fun x -> x', j: 'i (fun y -> y)' });
    assert.equal(
      hoverAt(`${head}let one f x = f x\n#reduce o‸ne`),
      'let one = fun f x -> f x\nThis is the Church numeral 1.',
    );
    assert.equal(hoverAt(`${head}let one f x = f x\n#reduce o‸en`), 'oen\nA free variable. Did you mean `one`?');
  });

  it('renames, and refuses to capture', () => {
    assert.equal(
      renameAt(`${head}let ‸i x = x\nlet j = λi. i\n#reduce i j`, 'id'),
      `${head}let id x = x\nlet j = λi. i\n#reduce id j`,
    );
    assert.equal(renameAt(`${head}let f = function A x | B x -> ‸x`, 'n'), `${head}let f = function A n | B n -> n`);
    assert.match(renameAt(`${head}let k = λ‸x y. x`, 'y'), /^refused/);
    assert.match(renameAt(`${head}#reduce λ‸x. x a`, 'a'), /^refused/);
  });

  it('runs as a toplevel', () => {
    const text = `${head}let i x = x\n#reduce i a\n;; i i`;
    assert.deepEqual(endingsOf(text), [true, true, true]);
    assert.equal(printedBy(text), 'val i = fun x -> x\n#reduce i a ==> a\n- = fun x -> x\n');
  });

  it('answers after edits as it does afresh', () =>
    assertEditsMatchFreshOpen(
      `${head}let k x y = x\nlet t = k\nlet u = t a\n#reduce t p q\n#reduce λa b. a\n#compare t`,
      [
        ['y = x', 'y = y'],
        ['let k', 'let a = λz. z\nlet k'],
        ['let t = k', 'let t = (k'],
        ['(k', 'k k'],
        ['let k', 'let kk'],
        ['let kk', 'let p = 1\nlet k'],
      ],
    ));
});
