import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';
import { checkMarked } from '../support/marked';

const messagesOf = (text: string) => diagnostics(open(text)).map(({ message }) => message);

describe('#derive', () => {
  it('accepts any correct derivation in simple', () =>
    checkMarked(`#system simple
type point = int * int
let id x = x
#derive (*= holds *)
  ⊢ λx. x : α → α   by Abs
    y : α, unused : int ⊢ y : α   by Var
#derive (*= holds *)
  Γ = f : 'a -> 'b, x : 'a
  Γ |- f x : 'b   by App
    Γ |- x : 'a   by Var
    f : 'a -> 'b |- f : 'a -> 'b   by Var
#derive |- λx x. x : 'a -> 'b -> 'b   by Abs (*= holds *)
  x : 'a |- λx. x : 'b -> 'b   by Abs
    x : 'a, x : 'b |- x : 'b   by Var
#derive (*= holds *)
  |- (id 1, 2 + 3)
     : point
     by Tuple
    |- id 1 : int   by App
      |- id : int -> int   by Inst
        id : ∀'a. 'a -> 'a
      |- 1 : int   by Const
    |- 2 + 3 : int   by Op
      |- 2 : int   by Const
      |- 3 : int   by Const
#derive (*= 1 open goal *)
|- rec f. Some f :: [] : _   by _ (*! hole *)
`));

  it('marks each line that does not follow, and no other', () =>
    checkMarked(`#system simple
#derive
  |- λx y. x : 'a -> 'b -> 'b   by Abs
    x : 'a |- λy. x : 'b -> 'b   by Abs
      x : 'a, y : 'b |- x : 'b   by Var (*! bad-step *)
#derive
  |- λx. y : 'a -> 'b   by Abs (*! bad-step *)
    x : 'a, y : 'b |- y : 'b   by Var
#derive
  y : 'b |- λx. y : 'a -> 'a   by Abs (*! bad-step *)
    y : 'a |- y : 'a   by Var
#derive
  |- fun (x : int) -> x : 'a -> 'a   by Abs (*! bad-step *)
    x : 'a |- x : 'a   by Var
#derive
  x : 'a |- x x : 'b   by App
    x : 'a |- x : 'a -> 'b   by Var (*! bad-step *)
    x : 'a |- x : 'a   by Var
#derive
  |- 1 : int   by Const (*! bad-step *)
    |- 1 : int   by Const
#derive |- λx. x : 'a -> 'a   by Abs (*! bad-step *)
#derive |- 1 + true : int   by Op (*! bad-step *)
  |- 1 : int   by Const
  |- true : bool   by Const
#derive |- 1 : int   by Axiom (*! bad-step *)
#derive i : 'a. 'a -> 'a |- i : int -> int   by Inst (*! bad-step *)
`));

  it('generalises in milner only what the context does not mention', () =>
    checkMarked(`#system milner
#derive (*= holds *)
  G = i : 'c. 'c -> 'c
  |- let i = λx. x in i i : 'b -> 'b   by Let
    |- λx. x : 'a -> 'a   by Abs
      x : 'a |- x : 'a   by Var
    G |- i i : 'b -> 'b   by App
      G |- i : ('b -> 'b) -> 'b -> 'b   by Inst
      G |- i : 'b -> 'b   by Inst
        G |- i : 'd. 'd -> 'd   by Var
#derive (*= holds *)
  |- λx. x : ∀α. α → α   by Gen
    |- λx. x : 'b -> 'b   by Abs
      x : 'b |- x : 'b   by Var
#derive
  y : 'a |- let x = y in x : int   by Let (*! bad-step *)
    y : 'a |- y : 'a   by Var
    y : 'a, x : 'a. 'a |- x : int   by Inst
#derive
  y : 'a |- y : 'a. 'a   by Gen (*! bad-step *)
    y : 'a |- y : 'a   by Var
#derive
  |- let k = λx. x in 1 : int   by Let (*! bad-step *)
    |- λx. x : 'a -> 'a   by _ (*! hole *)
    k : 'a 'b. 'a -> 'b |- 1 : int   by Const
#derive i : 'a. 'a -> 'a |- i : int -> bool   by Inst (*! bad-step *)
`));

  it('has the rules of D and E', () => {
    checkMarked(`#system intersection
let I = λx. x
#derive (*= holds *)
  G = x : ('a -> 'b) & 'a
  |- λx. x x : 'a & ('a -> 'b) -> 'b   by →I
    G |- x x : 'b   by ->E
      G |- x : 'a -> 'b   by ∧E
        G |- x : ('a -> 'b) & 'a   by Var
      G |- x : 'a   by &E
        G |- x : ('a -> 'b) & 'a   by Var
#derive (*= 2 open goals *)
  |- I : (int -> int) & ('a -> 'a)   by Def
    |- λy. y : ('a -> 'a) & (int -> int)   by ∧I
      |- λy. y : 'a -> 'a   by _ (*! hole *)
      |- λy. y : int -> int   by _ (*! hole *)
#derive x : 'a & 'b |- x : 'a   by Var (*! bad-step *)
#derive |- x : top   by top (*! unbound *)
`);
    checkMarked(`#system intersection_top
#derive (*= holds *)
  |- λy. (λx. x x) (λx. x x) : top -> ω   by →I
    |- (λx. x x) (λx. x x) : top   by top
#derive |- λy. y : top -> top   by top (*! bad-step *)
`);
  });

  it('has the rules of Fω, in which only T-Eq converts', () =>
    checkMarked(`#system fomega
type Id = λA. A
#derive (*= holds *)
  |- λX. λx:Id X. x : ∀Y. Id Y -> Y   by T-TAbs
    X :: * |- λx:Id X. x : Id X -> X   by T-Abs
      X :: * |- Id X :: *   by K-App
        |- Id :: * => *   by K-Var
        X :: * |- X :: *   by K-Var
      X :: *, x : Id X |- x : X   by T-Eq
        X :: *, x : Id X |- x : Id X   by T-Var
#derive x : Id Nat |- x : Nat   by T-Var (*! bad-step *)
#derive
  x : X |- λX. x : ∀X. X   by T-TAbs (*! bad-step *)
    x : X, X :: * |- x : X   by _ (*! bad-step *)
#derive |- λx:List. x : List -> List   by _ (*! bad-step *)
#derive
  f : ∀X. Nat |- f [List] : Nat   by T-TApp (*! bad-step *)
    f : ∀X. Nat |- f : ∀X. Nat   by T-Var
#derive
  p : {∃X, X} |- let {X, x} = p in x : X   by T-Unpack (*! bad-step *)
    p : {∃X, X} |- p : {∃X, X}   by T-Var
    X :: *, x : X |- x : X   by T-Var
#derive
  x : X |- x : Nat   by T-Eq (*! bad-step *)
    X :: * = Nat, x : X |- x : X   by T-Var
`));

  it('keeps a syntax error to its line', () =>
    checkMarked(`#system simple
#derive
  |- (1, λx. x) : int * ('a -> 'a)   by Tuple
    |- 1 : bool ->   by Const (*! syntax *)
    |- λx. x : 'a -> 'a   by Var (*! bad-step *)
let after = 1 (*= int *)
#derive H |- x : 'a   by Var (*! unbound *)
#derive |- match 1 with x -> x : int   by _ (*! unsupported *)
`));

  it('names the systems that have it', () => {
    for (const system of ['ml', 'untyped', 'wright'])
      checkMarked(`#system ${system}\n#derive |- 1 : int   by Const (*! unsupported *)\n`);
  });

  it('says what the rule needs, and not what to write', () => {
    const messages = messagesOf(`#system simple
#derive |- 1 : bool by Const
#derive f : 'a -> 'b |- f 1 : 'b by Abs
#derive f : 'a -> 'b |- f 1 : 'b by App
  f : 'a -> 'b |- f : 'a -> 'b by Var
  |- 1 : int by Const
#derive |- 1 : int by const`);
    assert.deepEqual(messages, [
      "`Const` needs the literal's own type, and `bool` is not that.",
      '`Abs` is the rule for a function, and does not fit `f 1`.',
      "`App` needs `1` to have the type `'a`, but the premise gives it `int`.",
      'There is no rule called `const` in this system. Did you mean `Const`?',
    ]);
  });
});

describe('#steps', () => {
  it('checks each step, by any redex or by a strategy', () =>
    checkMarked(`#system untyped
let K = λx y. x
let omega = (λx. x x) (λx. x x)
let rec loop x = loop x
#steps (λx. x x) (λy. y) --> (λy. y) (λy. y) --> λz. z (*= holds *)
#steps (λx. a) ((λy. y) b) → (λx. a) b → a (*= holds *)
#steps call-by-value (λx. a) ((λy. y) b) --> (λx. a) b --> a (*= holds *)
#steps normal-order K a omega --> (λy. a) omega --> a (*= holds *)
#steps normal-order K a b --> (λx y. x) a b --> (λy. a) b (*= holds *)
#steps omega --> omega (*= holds *)
#steps loop 1 --> loop 1 (*= holds *)
#steps (λx. x + 1) 2 --> 2 + 1 --> 3 (*= holds *)
#steps K a b --> _ --> a (*= 1 open step *)
#steps normal-order (λx. a) ((λy. y) b) --> (λx. a) b (*! bad-step *)
#steps call-by-name λx. (λy. y) x --> λx. x (*! bad-step *)
#steps K --> K (*! bad-step *)
#steps K a b
  --> a (*! bad-step *)
#steps normal-ordre a (*! unbound *)
`));

  it('tells the kinds of mistake apart', () => {
    const titles = messagesOf(`#system simple
#steps (λx y. x) y --> λy. y
#steps (λx y. x) a b --> a
#steps normal-order (λx. a) ((λy. y) b) --> (λx. a) b
#steps a --> b
#steps (λx. x) a --> (λy. y) a
#steps (λx. x) a --> a a`).map((message) => message.split('\n')[0]);
    assert.deepEqual(titles, [
      'This has the shape of a step, but one of its variables is wrong.',
      'This takes more than one step from the term before it.',
      'This step contracts another redex than `normal-order` does.',
      'The term before this one has no step.',
      'This is the term before it, up to the names of bound variables, which needs no step.',
      'The term before this one does not step to it.',
    ]);
  });

  it('steps terms and types in fomega', () =>
    checkMarked(`#system fomega
let id = λX. λx:X. x
type Twice = λF. λA. F (F A)
#steps call-by-value id [Nat] (succ 0) --> (λx:Nat. x) (succ 0) --> (λx:Nat. x) 1 --> 1 (*= holds *)
#steps Twice List Nat --> (λA. List (List A)) Nat --> List (List Nat) (*= holds *)
#steps id [Nat] 0 --> (λx:Bool. x) 0 (*! bad-step *)
`));
});

describe('#derive and #steps, on what lecture notes write', () => {
  it('takes no intersection for an arrow or a product', () =>
    checkMarked(`#system intersection_top
#derive
  ⊢ λx. 1 : α ∧ int   by →I (*! bad-step *)
    x : α ⊢ 1 : int   by Const
#derive
  ⊢ λx. 1 : (α → α) ∧ (β → β)   by →I (*! bad-step *)
    x : α ⊢ 1 : int   by Const
#derive
  f : (α → γ) ∧ (β → γ) ⊢ f 1 : γ   by →E (*! bad-step *)
    f : (α → γ) ∧ (β → γ) ⊢ f : (α → γ) ∧ (β → γ)   by Var
    ⊢ 1 : int   by Const
#derive
  ⊢ (1, 1) : α × α ∧ β × β   by ×I (*! bad-step *)
    ⊢ 1 : int   by Const
    ⊢ 1 : int   by Const
#derive
  f : int ∧ β ⊢ f 1 : γ   by →E (*! bad-step *)
    f : int ∧ β ⊢ f : int ∧ β   by Var
    ⊢ 1 : int   by Const
#derive
  ⊢ (1, true) : int ∧ bool   by ×I (*! bad-step *)
    ⊢ 1 : int   by Const
    ⊢ true : bool   by Const
#derive (*= 2 open goals *)
  x : α ∧ _ ⊢ x : β ∧ α ∧ γ   by ∧E (*! hole *)
    x : α ∧ β ∧ γ ⊢ x : _ ∧ β   by Var (*! hole *)
#derive
  x : α ⊢ x : _ ∧ β   by Var (*! bad-step *)
`));

  it('passes no scheme through a rule about types', () =>
    checkMarked(`#system milner
#derive
  G = i : ∀α. α → α
  G ⊢ if true then i else i : ∀α. α → α   by If (*! bad-step *)
    ⊢ true : bool   by Const
    G ⊢ i : ∀α. α → α   by Var
    G ⊢ i : ∀α. α → α   by Var
#derive
  G = i : ∀α. α → α
  G ⊢ i = i : bool   by Op (*! bad-step *)
    G ⊢ i : ∀α. α → α   by Var
    G ⊢ i : ∀α. α → α   by Var
#derive (*= holds *)
  ⊢ 1 : ∀α. int   by Gen
    ⊢ 1 : int   by Const
`));

  it('tells apart two types of one name', () =>
    checkMarked(`#system simple
module M = struct type t = C let c = C end
type t = D
type 'a list = Nil
type ('a, 'b) result = Neither
#derive ⊢ Ok 1 : (int, α) result   by Con (*! bad-step *)
  ⊢ 1 : int   by Const
#derive ⊢ M.c : M.t   by Var (*= holds *)
#derive ⊢ M.c : t   by Var (*! bad-step *)
#derive ⊢ Nil : α list   by Con (*= holds *)
#derive ⊢ [] : α list   by List (*! bad-step *)
#derive x : int ref ⊢ !x : int   by Op (*= holds *)
  x : int ref ⊢ x : int ref   by Var
`));

  it('splits a sequence anywhere, and reads a context in braces', () =>
    checkMarked(`#system simple
#derive (*= holds *)
  · ⊢ λu. u; u; 3 : unit → int   by Abs
    {u : unit} ⊢ u; u; 3 : int   by Seq
      {u : unit} ⊢ u : unit   by Var
      {u : unit, v : α}, w : β ⊢ u; 3 : int   by Seq
        {} ⊢ 3 : int   by Const
        {u : unit} ⊢ u : unit   by Var
`));

  it('spells type variables as the student does', () =>
    assert.deepEqual(messagesOf('#system milner\n#derive k : ∀σ. σ → τ ⊢ k : τ → σ   by Inst'), [
      '`Inst` needs an instance of `∀σ. σ -> τ`, and `τ -> σ` is not one.',
    ]));

  it("takes the equivalence of T-Eq as a premise, and the paper's numbers as values", () =>
    checkMarked(`#system fomega
type Id = λX. X
#derive (*= holds *)
  x : Id Nat ⊢ x : Nat   by T-Eq
    x : Id Nat ⊢ x : Id Nat   by T-Var
    Id Nat ≡ Nat
    ⊢ Nat :: *   by K-Nat
#derive (*= holds *)
  x : Id Nat ⊢ x : Nat   by T-Eq
    x : Id Nat ⊢ Nat ≡ Id Nat
    x : Id Nat ⊢ x : Id Nat   by T-Var
#derive
  x : Id Nat ⊢ x : Nat   by T-Eq (*! bad-step *)
    x : Id Nat ⊢ x : Id Nat   by T-Var
    Id Nat ≡ Bool (*! bad-step *)
#derive ⊢ (λX. X X) (λX. X X) ≡ Nat (*! bad-step *)
#steps call-by-value (λx:Nat. pred x) (succ zero) --> pred (succ zero) --> zero (*= holds *)
#steps call-by-value iszero (succ 0) --> iszero 1 --> false (*= holds *)
#steps succ (pred 1) --> succ 0 (*= holds *)
#steps succ 0 --> 2 (*! bad-step *)
#assert_steps succ (pred 1) (*= holds *)
`));
});
