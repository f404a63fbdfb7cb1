import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { format } from '../../server/src/features/format';
import { reasoning } from '../../server/src/features/reasoning';
import { open } from '../support/documents';
import { checkMarked } from '../support/marked';
import { combinators, numbers, resultOf, resultsOf } from './programs';

const symbols = `#system equations
type t
${[...'ABCD', 'a', 'b', 'c', 'loop'].map((name) => `val ${name} : t`).join('\n')}
val f : t -> t
val g : t -> t
val h : t -> t -> t
`;

function viewOf(text: string, id: string, options = {}) {
  const found = runToEnd(reasoning(open(text), { start: text.length, end: text.length, ...options }));
  return found.views.find((view) => view.id === id);
}

const lines = (node, depth = 0) => [
  `${' '.repeat(depth)}[${node.rule}] ${node.judgement}`,
  ...node.premises.flatMap((premise) => lines(premise, depth + 1)),
];

describe('rewrite: fair reduction', () => {
  const lazy = `${symbols}rule h x B => A\nrule loop => loop\nrule b => B\n`;

  it('finds a normal form that the outermost strategy misses', () =>
    checkMarked(`${lazy}
      #reduce h loop b (*= A *)
      rule g x => g (f x)
      #reduce h (g A) b (*= A *)
      rule a => a
      rule a => C
      #reduce a (*= C *)`));

  it('says that there is no normal form only if it has seen every reduct', () =>
    checkMarked(`${lazy}
      #reduce h loop A (*= no normal form (it returns to itself in 1 step) *)
      rule g x => g (f x)
      #reduce h loop (g A) (*= undecided ... *)`));

  it('shows the steps that gave the answer', () =>
    assert.deepEqual(
      viewOf(`${lazy}#reduce h loop b`, 'rewriting').steps.map(({ rule, text }) => `${rule}: ${text}`),
      ['loop.1: h loop b', 'b.1: h loop b', 'h.1: h loop B', 'normal form: A'],
    ));

  it('takes the step that the reader chose', () => {
    const text = `${combinators}#reduce K x (I y)`;
    const [first] = viewOf(text, 'rewriting').steps;
    assert.deepEqual(
      first.redexes.map(({ start, end }) => first.text.slice(start, end)),
      ['K x (I y)', 'I y'],
    );
    const { steps } = viewOf(text, 'rewriting', { choice: { view: 'rewriting', redexes: [1] } });
    assert.deepEqual(
      steps.map(({ text }) => text),
      ['K x (I y)', 'K x y', 'x'],
    );
  });

  it('compares by a common reduct', () =>
    checkMarked(`${lazy}
      rule g x => g (f x)
      rule a => C
      rule a => D
      #assert_beta loop = loop (*= holds *)
      #assert_beta g b = g (f B) (*= holds *)
      #assert_beta a = D (*= holds *)
      #assert_beta loop = f loop (*! assertion *)
      #assert_beta C = D (*! assertion *)
      #assert_beta g A = g B (*! undecided *)`));
});

describe('rewrite: #confluent', () => {
  const verdict = (rules: string) => resultOf(`${symbols}${rules.replace(/^|; /g, '\nrule ')}\n#confluent`);
  const cases = {
    'f A => B; f B => A': 'yes',
    'h A x => A; h x A => A': 'yes',
    'h x x => A': 'locally confluent',
    'f (f x) => x': 'yes',
    'f (f x) => f x; f A => A': 'yes',
    'f a => f b; a => b; b => C': 'yes',
    'f a => f C; a => b; b => C': 'locally confluent',
    'f (f x) => g x': 'no (f (f (f x)) has the normal forms g (f x) and f (g x))',
    'a => A; a => B': 'no (a has the normal forms B and A)',
    'b => A; b => c; c => b; c => D': 'no (b has the normal forms D and A)',
    'a => loop; a => A; loop => loop': 'undecided',
    'a => g A; a => g B; g x => g (f x)': 'undecided',
  };
  for (const [rules, expected] of Object.entries(cases)) it(rules, () => assert.equal(verdict(rules), expected));

  it('is about the rules above it', () =>
    assert.deepEqual(resultsOf(`${combinators}#confluent\nrule K x y => K x x\n#confluent`), [
      'yes',
      'locally confluent',
    ]));

  it('is right about rules between constants, where every reduct can be listed', () => {
    const names = ['a', 'b', 'c', 'A', 'B'];
    const edges = fc.array(fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names)), {
      minLength: 1,
      maxLength: 5,
    });
    fc.assert(
      fc.property(edges, (rules) => {
        const next = (from: string) => rules.filter(([left]) => left === from).map(([, right]) => right);
        const reach = (from: string) => {
          const found = new Set([from]);
          for (const name of found) for (const to of next(name)) found.add(to);
          return [...found];
        };
        const allJoin = (terms: string[]) =>
          terms.every((x) => terms.every((y) => reach(x).some((z) => reach(y).includes(z))));
        const answer = verdict(rules.map(([left, right]) => `${left} => ${right}`).join('; '));
        if (answer === 'yes') assert.ok(names.every((name) => allJoin(reach(name))));
        else if (answer.startsWith('no')) assert.ok(!names.every((name) => allJoin(reach(name))));
        else
          assert.equal(
            answer === 'locally confluent',
            names.every((name) => allJoin(next(name))),
          );
      }),
      { seed: 17, numRuns: 150 },
    );
  });
});

describe('rewrite: given typings, substitution and notation', () => {
  it('checks a given typing', () =>
    checkMarked(`${combinators}
      #assert_has S K K : ('a -> 'b) -> 'a -> 'b (*= holds *)
      #assert_has I : 'a -> 'b (*! assertion *)
      #assert_has x : σ → τ, x : σ ⊢ x x : τ (*= holds *)
      #assert_has x : 'a -> 'b |- x x : 'b (*! assertion *)
      #assert_has |- K x y : 'a (*! assertion *)
      #assert_has I : nat (*! unbound *)`));

  it('lists and replaces variables', () =>
    checkMarked(`${combinators}
      #free S y (K x) y (*= y, x *)
      #free S K (*= none *)
      #subst K x y with x := y and y := I x (*= K y (I x) *)
      #subst K x y with x := y with y := I (*= K I I *)
      #subst 'a -> 'b with 'a := 'b and 'b := 'a * 'a (*= 'b -> 'a * 'a *)
      #subst K x with K := x (*! mismatch *)
      #subst x with x := y and x := z (*! duplicate *)`));

  it('reads the notation of lecture notes', () =>
    checkMarked(`${numbers}
      val pair : ∀α β. α → β → α × β (*= 'a -> 'b -> 'a * 'b *)
      val Ω : nat
      rule Ω ⇒ Ω
      #check pair φ Ω (*= φ : 'a |- 'a * nat *)
      #check Δ (*! unbound *)`));

  it('lays the new queries out', () => {
    const text = `${combinators}#confluent\n#subst K x with x := y and y := x\n#assert_has x : α, y : β ⊢ K : ∀α. α → α → α\n#assert_has |- I : α → α\n`;
    const untidy = text.replace(/(?<!system) /g, '  ');
    assert.equal(applyEdits(untidy, runToEnd(format(open(untidy), { width: 80, indent: 2 }))), text);
  });
});

describe("rewrite: van Bakel's pictures", () => {
  it('puts types on the nodes and edges of a tree', () =>
    assert.deepEqual(lines(viewOf(`${numbers}#check S Z`, 'tree').root), [
      '[nat] Ap : (nat -> nat) -> nat -> nat',
      ' [nat -> nat] S : nat -> nat',
      ' [nat] Z : nat',
    ]));

  it('writes a rule with arities, as the paper does', () => {
    const texts = (text: string) => viewOf(text, 'curried').steps.map((step) => step.text);
    assert.deepEqual(texts(`${combinators}rule S x y z => x z (y z)`), [
      'S(x, y, z) => Ap(Ap(x, z), Ap(y, z))',
      'Ap(S₂(x1, x2), x3) => S(x1, x2, x3)',
      'Ap(S₁(x1), x2) => S₂(x1, x2)',
      'Ap(S₀, x1) => S₁(x1)',
    ]);
    assert.equal(texts(`${combinators}val M : 'a\nrule M (S x y) => S I y`)[0], 'M(S₂(x, y)) => S₂(I₀, y)');
  });
});
