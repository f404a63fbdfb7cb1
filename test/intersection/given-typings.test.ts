import assert from 'node:assert/strict';
import { sample, show } from '../lambda/pure-terms';
import { resultOf } from '../lambda/support';
import { hoverAt } from '../support/documents';
import { checkMarked } from '../support/marked';

describe('#assert_has with intersection types', () => {
  it('follows the rules of Leiß in System D', () =>
    checkMarked(`#system intersection
let x = λa b. b
#assert_has λx. x x : ('s -> 't) & 's -> 't (*= holds *)
#assert_has λx. x : ('a -> 'a) & ('b -> 'b) (*= holds *)
#assert_has λx. x : ('a -> 'a) & ('b -> 'a) (*! assertion *)
#assert_has λx. x : 'a & 'b -> 'b & 'a (*= holds *)
#assert_has λx y. x y : ('a -> 'b) -> 'a & 'c -> 'b (*= holds *)
#assert_has λx. x : ('a -> 'b) -> 'a & 'c -> 'b (*! assertion *)
#assert_has x : 'a -> 'b & 'c, y : 'a |- (x y, 1) : 'c * int (*= holds *)
#assert_has x : 'a |- x : 'a (*= holds *)
#assert_has y : 'a (*! assertion *)
#assert_has λx. x : 'a list (*! unsupported *)`));

  it('needs a type for a discarded argument in System D, and not in System E', () => {
    const results = (query: string) =>
      ['intersection', 'intersection_top'].map((system) => resultOf(`#system ${system}\n#assert_has ${query}`));
    assert.deepEqual(results("x : 'a |- (λy. x) (λz. z z) : 'a"), ['holds', 'holds']);
    assert.deepEqual(results("x : 'a |- (λy. 1) (x x) : int"), ['assertion', 'holds']);
    assert.deepEqual(results('(λy. 1) ((λx. x x) (λx. x x)) : int'), ['assertion', 'holds']);
    assert.deepEqual(results("x : 'a |- (λy. 1) (λz. z x) : int"), ['holds', 'holds']);
  });

  it('gives every term the type top in System E', () =>
    checkMarked(`#system intersection_top
let omega = (λx. x x) (λx. x x)
#assert_has λy. omega : top -> top (*= holds *)
#assert_has omega : top -> top (*! assertion *)
#assert_has λy. omega : 'a -> 'a (*! assertion *)
#assert_has (λx. x x x) (λx. x x x) : top (*= holds *)
#assert_has (λx. x x x) (λx. x x x) : 'a (*! undecided *)
#assert_has λf. (λx. f (x x)) (λx. f (x x)) : (top -> 'a) & ('a -> 'b) -> 'b (*= holds *)
#check 1 2 (*= top *)
#assert_untypable 1 2 (*! assertion *)`));

  it('does not call top the only type of a function', () =>
    assert.match(hoverAt('#system intersection_top\n#ch‸eck λy. (λx. x x) (λx. x x)')!, /also `top -> top`/));

  it('accepts each principal typing that inference finds', () => {
    for (const system of ['intersection', 'intersection_top']) {
      const counts = { holds: 0, undecided: 0 };
      for (const term of sample(120, 21)) {
        const type = resultOf(`#system ${system}\n#check ${show(term)}`).replace(' (approximant)', '');
        if (type === 'untypable' || type === 'undecided' || type.length > 500) continue;
        const result = resultOf(`#system ${system}\n#assert_has ${show(term)} : ${type}`);
        assert.ok(result in counts, `${result}: ${show(term)} : ${type}`);
        counts[result]++;
      }
      assert.ok(counts.holds > 10 * counts.undecided, JSON.stringify(counts));
    }
  });
});

describe('#subtype', () =>
  it('compares the top-level conjuncts, and nothing under an arrow', () =>
    checkMarked(`#system intersection_top
#subtype 'a & ('b & 'c) <= ('c & 'a) & 'b (*= yes *)
#subtype 'a & 'b <= 'a (*= yes *)
#subtype 'a <= 'a & 'b (*= no *)
#subtype ('a -> 'b) & ('a -> 'c) <= 'a -> 'b & 'c (*= no *)
#subtype 'a & 'b -> 'c <= 'b & 'a -> 'c (*= no *)
#subtype (('a) -> 'b) <= 'a -> ('b) (*= yes *)
#subtype 'a <= top (*= yes *)`)));

describe('#assert_has, for what the normal form does not show', () => {
  it('chooses a type for the parameter of a discarded function', () =>
    checkMarked(`#system intersection
let K = λx y. x
#assert_has y : α ⊢ K y (λw. w y) : α (*= holds *)
#assert_has y : α → α ⊢ K 1 (λw. y (w w)) : int (*= holds *)
#assert_has y : α ⊢ K y (λw. y w) : α (*! assertion *)
#assert_has y : α ⊢ K y (λw. w (y y)) : α (*! assertion *)
`));

  it('needs no assumption for a variable that System E gives top', () =>
    checkMarked(`#system intersection_top
#assert_has y z : ω (*= holds *)
#assert_has (λx. 1) y : int (*= holds *)
#assert_has y : α (*! assertion *)
`));
});
