import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { resultOf } from '../lambda/support';
import { errorsOf, open, warningsOf } from '../support/documents';
import { checkMarked } from '../support/marked';

const names = 'let i = λx. x\nlet k = λx y. x\nlet delta = λx. x x\n';
const [d, e] = [`#system intersection\n${names}`, `#system intersection_top\n${names}`];
const y = '(λf. (λx. f (x x)) (λx. f (x x)))';
const growing = '((λx. x x x) (λx. x x x))';

describe('System D', () => {
  it('gives the results of Leiß, chapter 3', () =>
    checkMarked(`${d}
#check delta (*= ('a -> 'b) & 'a -> 'b *)
#check delta i (*= 'a -> 'a *)
#check λx y z. x z (y z) (*= ('a -> 'b -> 'c) -> ('d -> 'b) -> 'a & 'd -> 'c *)
#check λx y z. x (y z) (*= ('a -> 'b) -> ('c -> 'a) -> 'c -> 'b *)
#check delta delta (*! untypable *)
#check k x (delta delta) (*! untypable *)
#check ${y} (*! untypable *)`));

  it('types literals, tuples, let and open terms', () =>
    checkMarked(`${d}
#check (1, 2.5, 'c', "s", (), (true, i)) (*= int * float * char * string * unit * (bool * ('a -> 'a)) *)
#check let id x = x and one = 1 in (id one, id id true) (*= int * bool *)
#check g (f 1) (f a) (*= g : 'a -> 'b -> 'c, f : (int -> 'a) & ('d -> 'b), a : 'd |- 'c *)
#check let y = a in let z = b in c z y (*= a : 'a, b : 'b, c : 'b -> 'a -> 'c |- 'c *)
#check λf. f (1, f) (*= (int * 'a -> 'b) & 'a -> 'b *)`));

  it('adds what a discarded argument assumes', () =>
    checkMarked(`${d}
#check k a b (*= a : 'a, b : 'b |- 'a *)
#check λx. k x x (*= 'a & 'b -> 'a *)
#check λf. k i (f 1) (f true) (*= (int -> 'a) & (bool -> 'b) -> 'b *)
#check (λx. i i) (i i) (*= 'a -> 'a *)
#check (λx. k i (x x)) (λx. k i (x x)) (*! untypable *)
#check (λx. k i (x x)) delta (*! untypable *)`));

  it('blames the smallest subterm that has no type', () => {
    const blamed = (term: string) => errorsOf(`${d}#check ${term}`);
    assert.deepEqual(blamed('λz. k z (delta delta)'), ['untypable: delta delta']);
    assert.deepEqual(blamed(`k ${growing} (delta delta)`), ['untypable: delta delta']);
    assert.deepEqual(blamed(`${y} (λr n. f (r (g n)))`), ['untypable: (λx. f (x x)) (λx. f (x x))']);
    assert.deepEqual(blamed('(λf. f 1) (2, 3)'), ['mismatch: 2, 3']);
    assert.deepEqual(blamed('k i (delta 1)'), ['mismatch: 1']);
    assert.deepEqual(errorsOf(`${d}let y = ${y}\nlet f = y (λr n. r (n n))`).slice(1), ['untypable: y']);
  });

  it('says undecided, and never untypable, without a proof', () =>
    checkMarked(`${d}
let grows = ${growing} (*! undecided *)
#assert_untypable grows (*! undecided *)
let two = λf x. f (f x)
let huge = two two two two two (*! undecided *)`));

  it('refuses what is not one of its terms', () =>
    assert.deepEqual(
      errorsOf(`${d}let rec f x = x\nlet a = λx. x + 1\nlet b (x, y) = [x]\nlet c = a b\n#reduce 1 + 1`),
      ['unsupported: let rec f', 'unsupported: +', 'unsupported: (x, y)'],
    ));

  it('says what a hole wants', () => assert.deepEqual(warningsOf(`${d}let f = λx. _ x`), ['hole: _']));

  it('judges a term that uses an unfinished definition', () =>
    assert.deepEqual(errorsOf(`${d}let todo f = _\n#assert_type todo : 'a -> 'a`), [
      "assertion: #assert_type todo : 'a -> 'a",
    ]));

  it('quotes a loop with the names that are bound around it', () =>
    assert.match(diagnostics(open(`${d}#check ${y}`))[0].message, /`\(fun x -> f \(x x\)\) \(fun x -> f \(x x\)\)`/));

  it('compares types up to renaming and the order of conjuncts', () =>
    checkMarked(`${d}
#assert_type delta : 'p & ('p -> 'q) -> 'q (*= holds *)
#assert_type λf x. f (f (f x)) : ('x -> 'y) & ('z -> 'w) & ('y -> 'z) -> 'x -> 'w (*= holds *)
#assert_type i : 'a & 'a -> 'a (*= holds *)
#assert_type delta : ('p -> 'p) & 'p -> 'p (*! assertion *)
#assert_type delta : ('p -> 'q) -> 'q (*! assertion *)
#assert_type i : int -> int (*! assertion *)
#assert_type delta delta : 'a (*! assertion *)
#assert_type k : 'a -> top -> 'a (*! unbound *)
#assert_untypable delta (*! assertion *)
#assert_untypable 1 2 (*= holds *)
#assert_untypable true 1 (*= holds *)`));

  it('types long chains', () => {
    assert.equal(resultOf(`${d}#check let x = 1 in ${'let x = x in '.repeat(10_000)}x`), 'int');
    assert.match(resultOf(`${d}#check λf. f ${'1 '.repeat(10_000)}`), /^\(int -> int -> .*…$/);
  });
});

describe('System E', () => {
  it('needs no type for what is discarded', () =>
    checkMarked(`${e}
#check k (*= 'a -> top -> 'a *)
#check k a (delta delta) (*= a : 'a |- 'a *)
#check k i ${growing} (*= 'a -> 'a *)
#check k 1 (true 1) (*= int *)
#check ${y} (k 1) (*= int *)
#assert_type k : 'a -> top -> 'a (*= holds *)
#assert_untypable delta delta (*! assertion *)`));

  it('gives top only to a term with no head normal form', () =>
    checkMarked(`${e}
#check delta delta (*= top *)
#check λx. delta delta x (*= top *)
#check ${y} k (*= top *)
#check ${growing} (*! undecided *)`));

  it('marks the type of an approximant', () =>
    checkMarked(`${e}
#check ${y} (*= (top -> 'a) -> 'a (approximant) *)
#check (1, delta delta) (*= int * top (approximant) *)
#check λx. x ${growing} 1 (*= (top -> int -> 'a) -> 'a (approximant) *)
#assert_type λx. x ${growing} : (top -> 'a) -> 'a (*! undecided *)`));
});
