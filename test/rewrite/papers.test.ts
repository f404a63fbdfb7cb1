import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { checkMarked } from '../support/marked';
import { combinators, messagesOf, numbers } from './programs';

const lesson = (name: string) => readFileSync(`examples/${name}.weft`, 'utf8');

describe('rewrite: van Bakel', () => {
  const withM = `${combinators}val M : (('a -> 'b) -> 'c) -> ('a -> 'b) -> 'b\n`;

  it('types the rules of combinatory logic, and gives principal pairs', () =>
    checkMarked(`${combinators}
      #check x (*= x : 'a |- 'a *)
      #check x x (*= x : 'a -> 'b, x : 'a |- 'b *)
      #check x z (y z) (*= x : 'a -> 'b -> 'c, z : 'a, y : 'd -> 'b, z : 'd |- 'c *)
      #check S K I (*= 'a -> 'a *)
      #check S I I (*! infinite-type *)`));

  it('rejects the rule for M, which is typable but not safe', () =>
    checkMarked(`${withM}
      rule M (S x y) => S I y (*! unsafe-rule *)
      #check M (S x y) (*= x : ('a -> 'b) -> 'c -> 'd, y : ('a -> 'b) -> 'c |- ('a -> 'b) -> 'b *)
      #check M (S K I) (*= ('a -> 'b) -> 'b *)
      #reduce M (S K I) (*= S I I *)`));

  it('finds the counterexample of the paper', () =>
    assert.match(messagesOf(`${withM}rule M (S x y) => S I y`)[0], /`M \(S K I\)` has .* `S I I`, which has no type/));

  it('reads the system with an explicit Ap and curried versions of each symbol', () =>
    checkMarked(`#system rewrite
      val Ap : ('a -> 'b) -> 'a -> 'b
      val K : 'a -> 'b -> 'a
      val K1 : 'a -> 'b -> 'a
      val K0 : 'a -> 'b -> 'a
      rule K x y => x
      rule K1 x y => K x y
      rule K0 x => K1 x
      rule Ap f x => f x
      #reduce Ap (Ap K0 a) b (*= a *)`));

  it('holds rules to the four conditions of definition 1.2', () =>
    checkMarked(`${combinators}val F : 'a -> 'a -> 'a
      rule x => x (*! bad-rule *)
      rule F x x => x (*! bad-rule *)
      rule F x y => z (*! bad-rule *)
      rule x y => y (*! bad-rule *)
      rule F (I (x y)) z => z (*! bad-rule *)`));

  it('gives every use of the defined symbol exactly its declared type', () =>
    checkMarked(`${numbers}val F : 'a -> 'a
      rule F Z => Z (*! mismatch *)
      val G : 'a -> nat
      rule G x => G Z (*! mismatch *)
      val H : 'a -> nat
      rule H x => G Z`));
});

describe('equations: Todorova and Birov', () => {
  it('evaluates the examples of NatNum', () =>
    checkMarked(`${numbers}
      #reduce eq (mul (S Z) (S (S Z))) Z (*= False *)
      #solve eq y Z (*= True if y = Z; False if y = S _ *)
      #solve eq (S Z) z (*= False if z = Z; True if z = S Z; False if z = S (S _) *)
      #solve eq (add x (S (S Z))) (S Z) (*= False if x = Z; False if x = S Z; False if x = S (S _) *)`));

  const at = (index: number) => `(Var ${'(Up '.repeat(index)}Here${')'.repeat(index)})`;
  const call = (fn: string, ...args: string[]) => args.reduce((whole, arg) => `(App ${whole} ${arg} _)`, fn);
  const context = (...types: string[]) => types.reduceRight((rest, type) => `(With ${type} ${rest})`, 'Empty');
  const typeInfer = `${lesson('type-infer')}\nval Real : ty\nval List : ty -> ty\n`;

  it('infers the type of fun x -> 2 * x for each type of * (example 7)', () => {
    const query = (times: string) => `#solve has ${context('Nat', times)} (Lam ${call(at(2), at(1), at(0))}) t`;
    checkMarked(`${typeInfer}
      ${query('(Fun Nat (Fun Nat Nat))')} (*= True if t = Fun Nat Nat *)
      ${query('(Fun Nat (Fun Real Real))')} (*= True if t = Fun Real Real *)
      ${query('(Fun Real (Fun Nat Real))')} (*= both (same Nat Real) ... *)`);
  });

  it('infers the type of map (example 9)', () => {
    const [l, f, map, hd, tl, isNil, nil, cons] = [0, 1, 2, 3, 4, 5, 6, 7].map(at);
    const library = context(
      '(Fun (List m) m)',
      '(Fun (List m) (List m))',
      '(Fun (List m) Bool)',
      '(List n)',
      '(Fun n (Fun (List n) (List n)))',
    );
    const body = `If ${call(isNil, l)} ${nil} ${call(cons, call(f, call(hd, l)), call(map, f, call(tl, l)))}`;
    checkMarked(`${typeInfer}
      #solve has ${library} (Fix (Lam (Lam (${body})))) t (*= True if t = Fun (Fun m n) (Fun (List m) (List n)) *)`);
  });

  it('infers the type of let square = … in map square l (example 10)', () => {
    const library = context('(Fun (Fun m n) (Fun (List m) (List n)))', '(Fun Nat (Fun Nat Nat))', '(List s)');
    const term = `Let (Lam ${call(at(2), at(0), at(0))}) _ ${call(at(1), at(0), at(3))}`;
    checkMarked(`${typeInfer}
      #solve has ${library} (${term}) t (*= True if m = Nat, n = Nat, s = Nat, t = List Nat *)`);
  });
});

describe('rewrite: lessons', () => {
  for (const name of ['rewrite', 'equations', 'type-infer']) it(name, () => checkMarked(lesson(name)));
});
