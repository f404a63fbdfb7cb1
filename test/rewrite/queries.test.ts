import assert from 'node:assert/strict';
import { endingsOf, printedBy } from '../eval/support';
import { checkMarked } from '../support/marked';
import { combinators, numbers, numeral, resultOf } from './programs';

describe('rewrite: queries', function () {
  this.timeout(20_000);

  it('unifies types', () =>
    checkMarked(`${numbers}
      #unify 'a -> nat = truth -> 'b (*= truth -> nat where 'a := truth, 'b := nat *)
      #unify nat = nat (*= nat *)`));

  it('lists equal assumptions once', () => checkMarked(`${numbers}#check add x x (*= x : nat |- nat *)`));

  it('uses only the rules above, and none of a symbol that was declared again', () =>
    checkMarked(`${numbers}val two : nat
      #reduce two (*= two *)
      rule two => S (S Z)
      #reduce two (*= S (S Z) *)
      val two : nat
      #reduce two (*= two *)`));

  it('compares the arguments of a repeated variable after rewriting them', () =>
    checkMarked(`${numbers}
      #reduce same (add (S Z) (S Z)) (mul (S Z) (S (S Z))) (*= True *)
      #solve same (add Z (S Z)) y (*= True if y = S Z *)
      #solve same x y (*= True if x = y *)`));

  it('narrows only where a rule needs it', () =>
    checkMarked(`${numbers}val loop : nat rule loop => loop
      #solve leq Z loop (*= True *)
      #solve leq x (mul Z y) (*= True if x = Z; False if x = S _ *)
      #solve add x y (*= y if x = Z; S y if x = S Z; ... *)
      #solve S (S (add Z x)) (*= S (S x) *)`));

  it('tries every rule where rules overlap, and gives each answer once', () =>
    checkMarked(`${numbers}val coin : nat rule coin => Z rule coin => S Z
      #solve add coin coin (*= Z; S Z; S (S Z) *)`));

  it('narrows a symbol that is both defined and matched on', () =>
    checkMarked(`${numbers}val P : nat -> nat rule P (S x) => x
      val g : nat -> nat rule g (P x) => x
      #solve add Z (P (add Z Z)) (*= P Z *)`));

  it('gives an unknown only values of its type', () =>
    checkMarked(`${numbers}type 'a list val Cons : 'a -> 'a list -> 'a list
      val hd : 'a list -> 'a rule hd (Cons x xs) => x
      #solve hd (f Z) (*= hd (f Z) *)
      #solve hd (f xs) (*= x1 if f = Cons x1 *)
      #solve same (f Z) (S Z) (*= True if f = S *)
      type box val Box : 'a -> box
      val pick : box -> nat rule pick (Box True) => Z rule pick (Box Z) => S Z
      #solve add (pick (Box x)) x (*= S Z if x = Z *)`));

  it('stops after ten answers and says so', () => {
    const answers = resultOf(`${numbers}#solve add x Z`).split('; ');
    assert.deepEqual([answers.length, answers[10]], [11, 'stopped after 10 answers']);
  });

  it('stops rules and searches that never end', () =>
    checkMarked(`${numbers}val f : nat -> nat val g : nat -> nat val h : nat -> nat val k : nat -> nat
      rule f x => g x rule g x => f x rule h x => h (add x x) rule k x => eq2 x (*! bad-rule *)
      rule k x => add (k x) Z
      #reduce S (f Z) (*= no normal form (it returns to itself in 2 steps) *)
      #reduce h Z (*= stopped after 18 steps (the term grew past 1,000,000 symbols) *)
      #assert_beta h Z = Z (*! undecided *)
      #solve f x (*= stopped after 20,000 steps *)
      #solve k x (*= stopped after ... *)
      #solve h x (*= stopped after ... *)`));

  it('stops a term that grows slowly', () =>
    assert.equal(resultOf(`${combinators}#reduce S I I (S I I)`), 'stopped after 500,000 steps'));

  it('works on terms far deeper than the stack, and cuts their text short', () => {
    const big = `mul ${numeral(200)} ${numeral(100)}`;
    const text = `${numbers}val double : nat -> nat rule double Z => Z rule double (S x) => S (S (double x))\n`;
    const huge = `${'double ('.repeat(15)}S Z${')'.repeat(15)}`;
    assert.equal(resultOf(`${text}#assert_beta ${huge} = add Z (${huge})`), 'holds');
    assert.match(resultOf(`${text}#reduce ${huge}`), /^(S \(){1000,2000}S?…$/);
    assert.equal(resultOf(`${text}#solve leq (S Z) (${big})`), 'True');
  });

  it('takes an application with very many arguments', () =>
    assert.equal(resultOf(`${combinators}#reduce I${' I'.repeat(50_000)} x`), 'x'));

  it('prints each item when it is run', () => {
    const text = '#system rewrite\ntype t val A : t val B : t rule A => B #eval A #assert_beta A = x';
    assert.deepEqual(endingsOf(text), [true, true, true, true, true, false]);
    assert.match(printedBy(text), /^type t\nval A : t\nval B : t\nrule A => B\n#eval A ==> B\n.*`B` and `x`/);
  });
});
