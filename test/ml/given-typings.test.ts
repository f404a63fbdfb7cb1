import assert from 'node:assert/strict';
import { hoverAt } from '../support/documents';
import { checkMarked } from '../support/marked';

describe('#assert_has in the ML family', () => {
  it('holds of each instance of the principal typing, and of nothing else', () =>
    checkMarked(`
let x = 1
let pair a b = (a, b)
#assert_has λx. x : ('a -> 'a) -> 'a -> 'a (*= holds *)
#assert_has pair : int -> 'p -> int * 'p (*= holds *)
#assert_has pair : 'a 'b. 'a -> 'b -> 'a * 'b (*= holds *)
#assert_has λx. x : 'a -> 'b (*! assertion *)
#assert_has succ : 'a -> 'a (*! assertion *)
#assert_has x : 's -> 's, y : 's |- x y : 's (*= holds *)
#assert_has x : 's, y : 's |- x y : 's (*! assertion *)
#assert_has x : 's |- let y = x in y : 't (*! assertion *)
#assert_has f : 'a. 'a -> 'a |- (f 1, f true) : int * bool (*= holds *)
#assert_has |- x : int (*= holds *)
#assert_has y : 'a (*! unbound *)
#assert_has y : int, y : int |- y : int (*! duplicate *)`));

  it('takes no hole, broken definition or weak variable for a proof', () =>
    checkMarked(`
let cell = ref []
let wrong = nowhere (*! unbound *)
#assert_has _ : 'a (*! assertion *)
#assert_has wrong : int (*! assertion *)
#assert_has cell : 'a list ref (*! assertion *)`));
});

describe('#instance', () => {
  it('replaces only the quantified variables of the left side', () =>
    checkMarked(`
#instance 'a. 'a > 'b. 'b -> 'b (*= yes *)
#instance 'b. 'b -> 'b > 'a. 'a (*= no *)
#instance 'b. 'b -> 'b > 'a. ('a -> 'b) -> 'a -> 'b (*= yes *)
#instance 'a. 'a -> 'b > 'b. 'b -> 'b (*= no *)
#instance 'a -> 'a > int -> int (*= no *)
#instance int > int (*= yes *)
#instance 'a. 'a > nothing (*! unbound *)`));

  it('has the substitution on hover', () =>
    assert.match(hoverAt("#ins‸tance 'a 'b. 'a -> 'b > 'c. 'c list -> int")!, /'a := 'c list, 'b := int/));
});

describe('#subst on a type', () =>
  it('replaces at once or in turn, and captures nothing', () =>
    checkMarked(`
#subst 'a -> 'b with 'a := 'b and 'b := int (*= 'b -> int *)
#subst 'a -> 'b with 'a := 'b with 'b := int (*= int -> int *)
#subst 'a. 'a -> 'b with 'b := 'a list and 'a := int (*= 'b. 'b -> 'a list *)
#subst int -> 'a with int := 'a (*! bad-pattern *)`)));
