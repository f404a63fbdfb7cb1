import assert from 'node:assert/strict';
import { hoverAt } from '../support/documents';
import { resultOf } from './support';

/** The five results in order, without the systems' names. */
const compared = (text: string) => resultOf(text).replace(/\w+: /g, '').split('; ');

const none = 'untypable';

describe('#compare', () => {
  for (const system of ['untyped', 'intersection', 'intersection_top']) {
    it(`names the five systems in order, in #system ${system}`, () =>
      assert.equal(
        resultOf(`#system ${system}\nlet self = λx. x x\n#compare self`),
        "simple: untypable; ml: untypable; mycroft: untypable; intersection: ('a -> 'b) & 'a -> 'b; intersection_top: ('a -> 'b) & 'a -> 'b",
      ));
  }

  it('shows where each system goes beyond the one before', () => {
    const of = (term: string) => compared(`#system untyped\n#compare ${term}`);
    assert.deepEqual(of('let i = λx. x in (i 1, i true)'), [none, ...Array(4).fill('int * bool')]);
    assert.deepEqual(of('let rec f x = let a = f 1 in let b = f true in x in f'), [
      none,
      none,
      "'a -> 'a",
      'undecided',
      'undecided',
    ]);
    assert.deepEqual(of('(λx. 1) ((λx. x x) (λx. x x))'), [none, none, none, none, 'int']);
    assert.deepEqual(of('f 0'), Array(5).fill("f : int -> 'a |- 'a"));
    assert.deepEqual(of('(λx. x x x) (λx. x x x)'), [none, none, none, 'undecided', 'undecided']);
  });

  it('holds against a term only the definitions that it uses', () => {
    const file = '#system untyped\nlet x = λy. y y\nlet uses = λz. x\nlet i = λx. x\n';
    assert.deepEqual(compared(`${file}#compare λx. i x`), Array(5).fill("'a -> 'a"));
    assert.deepEqual(compared(`${file}let x = i\n#compare uses`).slice(0, 3), [none, none, none]);
    assert.deepEqual(compared(`${file}let x = i\n#compare x`), Array(5).fill("'a -> 'a"));
  });

  it('sees a weak type as the items above have settled it', () => {
    const file = 'let r = ref []\nlet () = r := [1]\n';
    assert.equal(compared(`${file}#compare r`)[1], 'int list ref');
    assert.equal(compared(`${file}#compare r := [true]`)[1], none);
  });

  it('has a table on hover, and says why a system has no type', () => {
    const hover = hoverAt('#system untyped\n#com‸pare λx. x x')!;
    assert.match(hover, /\nSystem \| Typing\nsimple \| untypable\n/);
    assert.match(hover, /\n`simple`, `ml`, `mycroft`: `x` has type /);
  });
});
