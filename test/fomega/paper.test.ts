import { readFileSync } from 'node:fs';
import { checkMarked } from '../support/marked';
import { marked } from './support';

describe('Fω: the examples of Polesiuk and Jurkiewicz', () => {
  it('2.1.1: type operators', () =>
    marked(`
      type Tb = λX. X → Bool (*= * => * *)
      type Arrow = λX.λY.X → Y (*= * => * => * *)
      type Order = (Bool → Nat) → Nat (*= * *)
      type Bad = Bool Bool (*! kind *)
      #assert_type (λb:Bool. b) : Tb Bool (*= holds *)
      #check λx:Tb (Tb Bool). x (*= ((Bool -> Bool) -> Bool) -> (Bool -> Bool) -> Bool *)
      #check true true (*! mismatch *)`));

  it('2.1.2: type abstraction', () =>
    marked(`
      #eval (λX.λx : X.x) [Bool] true (*= true *)
      #eval (λX.λx : X.x) [Nat] 1 (*= 1 *)
      #check λX.λx : X.x (*= forall X. X -> X *)
      #assert_type λX :: *. λx : X.x : ∀X :: *. X → X (*= holds *)
      #check λX :: * ⇒ *. λx : X.x (*! kind *)`));

  it('3.1 and 3.2: numbers, and the encoding of Unit', () =>
    marked(`
      #check λt : (λX.X)Nat. succ t (*= Nat -> Nat *)
      #eval if iszero (pred zero) then succ zero else zero (*= 1 *)
      #eval unit; unit; 3 (*= 3 *)
      #check zero; unit (*! mismatch *)
      let unit = λX :: *. λx : X. x
      type Unit = ∀X :: *. X → X
      #assert_type unit : Unit (*= holds *)`));

  it('3.3 to 3.10: the extensions', () =>
    marked(`
      #eval tlet X = Nat in let x = zero as X in (x, true) as X × Bool (*= (0, true) *)
      #eval ((1, (2, 3)).2).1 (*= 2 *)
      #eval {a = 1, b = {c = unit}}.b (*= {c = unit} *)
      #check inl zero (*= Nat + 'a *)
      #check λs. case s of inl x ⇒ inr x | inr y ⇒ inl y (*= 'a + 'b -> 'b + 'a *)
      #eval inr (inl true) (*= inr (inl true) *)
      #eval ⟨some = 1⟩ as ⟨none : Unit, some : Nat⟩ (*= <some = 1> *)
      #check λv. case v of <a = x> => x | <b = y> => succ y (*= <a : Nat, b : Nat> -> Nat *)
      #eval (fix even : Nat → Bool. λn. if iszero n then true else if iszero (pred n) then false else even (pred (pred n))) 7 (*= false *)
      #check cons (*= forall X. X -> List X -> List X *)
      #eval tail[Nat] (cons[Nat] 1 (cons[Nat] 2 (nil[Nat]))) (*= [2] *)
      #eval isnil[Bool] (nil[Bool]) (*= true *)
      #eval head[Nat] (nil[Nat]) (*! runtime *)
      #eval tail[Nat] (nil[Nat]) (*! runtime *)`));

  it('3.11: existential types, built in and encoded', () =>
    marked(`
      let p = {*Nat :: *, {a = zero, f = λx : Nat.succ x}} as {∃X :: *, {a : X, f : X → Nat}} (*= {exists X, {a : X, f : X -> Nat}} *)
      #eval let {X, x} = p in (x.f x.a) (*= 1 *)
      #reduce let {X :: *, x} = p in (x.f x.a) (*= 1 *)
      let q = let x = {a = zero, f = λx : Nat.succ x} in λY :: *. λf : (∀X :: *. {a : X, f : X → Nat} → Y). f[Nat]x
      #check q (*= forall Y. (forall X. {a : X, f : X -> Nat} -> Y) -> Y *)
      #eval q [Nat] (λX :: *. λx : {a : X, f : X → Nat}. (x.f x.a)) (*= 1 *)
      #eval q [Nat] (λX. λx. (x.f x.a)) (*= 1 *)
      let higher = {*List, (nil [Nat], isnil [Nat])} as {∃F, F Nat * (F Nat -> Bool)} (*= {exists F :: * => *, F Nat * (F Nat -> Bool)} *)
      #eval let {F, m} = higher in m.2 m.1 (*= true *)
      #check {*List, 0} as {∃X::*, Nat} (*! kind *)
      #check {*Bool, 0} as {∃X, X} (*! mismatch *)`));

  it('4.3: β-unification', () =>
    marked(`
      #unify (λX. X -> 'a) Nat = 'b -> Bool (*= Nat -> Bool where 'a := Bool, 'b := Nat *)
      #unify ∀X. X -> 'a = ∀Y. Y -> Nat (*= forall X. X -> Nat where 'a := Nat *)
      #unify ∀X. 'a = ∀X. X (*! escape *)
      #unify 'a = List 'a (*! infinite-type *)
      #unify 'a = Nat and 'a = Bool (*! mismatch *)
      #unify List = Nat (*! kind *)`));

  it('4.4: let and tlet generalise types and kinds', () =>
    marked(`
      #check let f = λx. x in f f (*= 'a -> 'a *)
      #check λf. (f 0, f true) (*! mismatch *)
      #check λy. let f = λx. y in (succ (f 0), f true) (*= Nat -> Nat * Nat *)
      #check tlet Id = λX. X in λx:Id List (Id Nat). x (*= List Nat -> List Nat *)
      #check let k = λX. 0 in (k [Nat], k [List]) (*= Nat * Nat *)
      #check λX. 0 (*= forall X :: 'k. Nat *)
      #check λF. λx:F Nat. x (*= forall F :: * => *. F Nat -> F Nat *)
      #check λF. tlet G = λX. F X in λx:G Nat. λy:G List. x (*! kind *)`));

  it('the lesson runs', () => checkMarked(readFileSync('examples/fomega.weft', 'utf8')));
});
