import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { format } from '../../server/src/features/format';
import { answersOf, errorsOf, open, renameAt } from '../support/documents';
import { checkMarked } from '../support/marked';

describe('the notation of lecture notes', () => {
  it('reads Greek letters, and the signs for products, schemes and judgements', () =>
    checkMarked(`type α pair = α × α
let twice (φ : α → α) x₁ = φ (φ x₁) (*= ('a -> 'a) -> 'a -> 'a *)
#assert_has f : ∀α. α → α ⊢ (f 1, f true) : int × bool (*= holds *)
#assert_type λx y. x : ∀α. ∀β. α → β → α (*= holds *)
#instance ∀α. α > ∀β. β → β (*= yes *)
#subst α → β with α := int (*= int -> 'b *)
let area = 2 × 3 (*! syntax *)`));

  it('reads commas after ∀, and the arrows of a reduction', () =>
    checkMarked(`#instance ∀α,β. α → β > ∀γ. γ → γ (*= yes *)
#steps (λx. x) a ⟶ a (*= holds *)
#steps (λx. x) a →β a (*= holds *)
#steps (λx. x) β →β (*= holds *)`));

  it('reads ∧ and ∩ as &, and ω as top only in System E', () => {
    checkMarked(`#system intersection
#assert_has λx. x x : (σ → τ) ∧ σ → τ (*= holds *)
#subtype σ ∩ τ <= τ (*= yes *)
#subtype σ <= ω (*= no *)`);
    checkMarked(`#system intersection_top
#subtype σ <= ω (*= yes *)`);
  });

  for (const system of ['simple', 'milner', 'wright', 'mycroft']) {
    it(`takes a capitalised word as a name in ${system}, unless it is a constructor`, () =>
      checkMarked(`#system ${system}
type nat = Z | Succ of nat
let S x y z = x z (y z) (*= ('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c *)
let K = λX Y. X (*= 'a -> 'b -> 'a *)
let first = K (Succ Z) (Some Z) (*= nat *)
let Succ zero = first (*= nat *)
#eval S K K zero (*= Z *)
#check M N (*= M : 'a -> 'b, N : 'a |- 'b *)
#check rec F. λx. F x (*= 'a -> 'b *)
let a = Succ Z Z (*! syntax *)
let b = Suc Z (*! unbound *)
let c = Q K K (*! unbound *)`));
  }

  it('keeps capitals for constructors in ml', () => assert.deepEqual(errorsOf('let K = fun x y -> x'), ['unbound: K']));

  it('takes a word as a constructor in untyped once a pattern has matched it', () =>
    checkMarked(`#system untyped
let Ω = (λx. x x) (λx. x x)
let rec size t = match t with Leaf -> 1 | Node (l, r) -> size l + size r
#reduce size (Node (Leaf, Leaf)) (*= 2 *)
#assert_beta (λx. x N) M = M N (*= holds *)
#free M Ω N (*= M, N *)`));

  it('reads a word again when a type above comes to declare it', () => {
    const [head, rest] = ['#system simple\n', 'let f A = A\n#check f'];
    const document = open(head + rest);
    document.edit({ start: head.length, end: head.length, text: 'type t = A\n' });
    assert.deepEqual(answersOf(document), answersOf(open(document.text)));
    assert.equal(answersOf(document).symbols.at(-1)!.detail, 't -> t');
  });

  it('renames and formats such names', () => {
    assert.equal(
      renameAt('#system simple\nlet ‸k x y = x\n#check k k k', 'K'),
      '#system simple\nlet K x y = x\n#check K K K',
    );
    const text = '#system simple\nlet  I=S  K K\n#instance ∀ α.∀β. α×β > ∀α. α\n';
    assert.equal(
      applyEdits(text, runToEnd(format(open(text), { width: 80, indent: 2 }))),
      '#system simple\nlet I = S K K\n#instance ∀α. ∀β. α × β > ∀α. α\n',
    );
  });
});
