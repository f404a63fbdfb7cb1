import assert from 'node:assert/strict';
import type { Derivation, StepsView, TreeView } from '../../server/src/core/reasoning';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { completions } from '../../server/src/features/completion';
import { format } from '../../server/src/features/format';
import { reasoning } from '../../server/src/features/reasoning';
import { signatureHelp } from '../../server/src/features/signature-help';
import { hoverAt, open, openAt, renameAt, withHints } from '../support/documents';
import { combinators, numbers } from './programs';

const withF = `${numbers}val f : nat -> nat -> nat\n`;
const last = (text: string) => text.split('\n').at(-1);

describe('rewrite: editor features', () => {
  it('hovers on symbols, variables and applications', () => {
    assert.equal(hoverAt(`${withF}rule f x y => S (add ‸x y)`), 'x : nat');
    assert.equal(hoverAt(`${withF}rule f x y => S ‸(add x y)`), 'nat');
    assert.match(hoverAt(`${numbers}#check ‸same Z`)!, /Used here as\nnat -> nat -> truth\n.*same x x => True/s);
    assert.match(hoverAt(`${numbers}(** One. *)\nval one : nat\n#check o‸ne`)!, /One\.$/);
    assert.equal(hoverAt(`${numbers}type 'a list val l : nat l‸ist`), "type 'a list");
  });

  it('hints at the variables of a rule with the letters of the declaration', () =>
    assert.equal(
      last(withHints("#system rewrite\nval K : 'p -> 'q -> 'p\nrule K x y => x")),
      "rule K x‹: 'p› y‹: 'q› => x",
    ));

  it('renames variables, symbols and types', () => {
    assert.equal(last(renameAt(`${withF}rule f x x => add ‸x x`, 'n')), 'rule f n n => add n n');
    assert.equal(last(renameAt(`${withF}rule f ‸x y => add x , x`, 'n')), 'rule f n y => add n , n');
    assert.equal(last(renameAt(`${withF}#solve eq ‸x x`, 'n')), '#solve eq n n');
    assert.equal(
      renameAt("#system rewrite type 'a ‸t val A : 'a t -> 'a", 'box'),
      "#system rewrite type 'a box val A : 'a box -> 'a",
    );
    assert.equal(last(renameAt(`${numbers}val g : ‸'a -> 'a`, "'b")), "val g : 'b -> 'b");
    assert.doesNotMatch(renameAt(`${numbers}#check ‸add`, 'plus'), /add|refused/);
    assert.equal(last(renameAt(`${numbers}#check S ‸Z`, '0')), '#check S 0');
    assert.match(renameAt(`${numbers}val n : ‸nat`, '0'), /^refused/);
  });

  it('refuses a name that would change the meaning', () => {
    for (const name of ['y', 'add', 'X', 'rule', '_', 'a b']) {
      assert.match(renameAt(`${withF}rule f ‸x y => Z`, name), /^refused/, name);
    }
    assert.match(renameAt(`${numbers}val ‸a : nat val g : nat -> nat rule g x => Z`, 'x'), /^refused/);
  });

  it('completes what fits first, and only what can stand there', () => {
    const labels = (marked: string) => {
      const { document, offset } = openAt(marked);
      return runToEnd(completions(document, offset))!.entries.map(({ label }) => label);
    };
    assert.deepEqual(labels(`${withF}rule f x y => S (add ‸`).slice(0, 3), ['x', 'y', 'Z']);
    assert.deepEqual(labels(`${numbers}val g : nat -> ‸`), ['truth', 'nat']);
    assert.deepEqual(labels(`${numbers}ru‸`), ['rule']);
    assert.ok(labels(`${numbers}‸`).includes('val'));
    assert.deepEqual(labels(`${numbers}#sol‸`), ['#solve']);
  });

  it('helps with a signature', () => {
    const { document, offset } = openAt(`${numbers}#check eq Z ‸`);
    const { label, active } = signatureHelp(document, offset)!;
    assert.deepEqual([label, active], ['eq : nat -> nat -> truth', 1]);
  });

  it('formats', () => {
    const text =
      "#system rewrite type('a,'b)p(* why *)\n\n\nval f:'a->('a,'a)p->'a rule f x(*a*)( y )=>f (f x y) (f x y) y";
    assert.equal(
      applyEdits(text, runToEnd(format(open(text), { width: 28, indent: 2 }))),
      "#system rewrite\ntype ('a, 'b) p (* why *)\n\nval f :\n  'a -> ('a, 'a) p -> 'a\nrule f x (*a*) (y) =>\n  f (f x y) (f x y) y\n",
    );
  });
});

describe('rewrite: reasoning', () => {
  function view<View>(marked: string, id: string) {
    const { document, selection } = openAt(marked);
    return runToEnd(reasoning(document, selection))!.views.find((one) => one.id === id) as View;
  }
  const lines = ({ rule, judgement, premises, failure }: Derivation): string[] => [
    `${rule}: ${judgement}${failure ? ' ✗' : ''}`,
    ...premises.flatMap(lines).map((line) => `  ${line}`),
  ];

  it('shows the rule and the redex of each step', () =>
    assert.deepEqual(
      view<StepsView>(`${combinators}#reduce‸ f (S K K x y)`, 'rewriting').steps.map(({ rule, text, marked }) => [
        rule,
        text.slice(marked?.start, marked?.end),
      ]),
      [
        ['S.1', 'S K K x'],
        ['K.1', 'K x (K x)'],
        ['normal form', 'f (x y)'],
      ],
    ));

  it('shows the tree of a search', () =>
    assert.deepEqual(lines(view<TreeView>(`${numbers}#solve‸ same (add x Z) Z`, 'search').root), [
      'goal: same (add x Z) Z',
      '  add.1: same Z Z if x = Z',
      '    same.1, an answer: True if x = Z',
      '  add.2: same (S (add x1 Z)) Z if x = S x1 ✗',
    ]));

  it('marks the step of a derivation that fails', () =>
    assert.deepEqual(lines(view<TreeView>(`${numbers}#check‸ add x True`, 'derivation').root), [
      'Ap: x : nat ⊢ add x True : ? ✗',
      '  Ap: x : nat ⊢ add x : nat -> nat',
      '    Symbol: ⊢ add : nat -> nat -> nat',
      '    Variable: x : nat ⊢ x : nat',
      '  Symbol: ⊢ True : truth',
    ]));

  it('leaves the steps below a failure unproved', () => {
    const { root } = view<TreeView>(`${numbers}#check‸ S (add x True)`, 'derivation');
    assert.deepEqual([root.open, ...root.premises.map(({ open }) => open)], [true, undefined, undefined]);
  });

  it('uses the same letters in a failure as in the judgements above it', () => {
    const { root } = view<TreeView>(`${combinators}#check‸ K x (S I I)`, 'derivation');
    const { failure, premises } = root.premises[1];
    assert.ok(failure!.includes(`\`I\` has the type \`${premises[1].judgement.split(' : ')[1]}\``), failure);
  });

  it('derives a selected term, a rule, and the failure of its safety', () => {
    assert.equal(view<TreeView>(`${withF}rule f x y => ‸S x‸`, 'derivation').root.judgement, 'x : nat ⊢ S x : nat');
    const unsafe = `${combinators}val M : (('a -> 'b) -> 'c) -> ('a -> 'b) -> 'b\nrule‸ M (S x y) => S I y`;
    const failures = (id: string) => lines(view<TreeView>(unsafe, id).root).filter((line) => line.endsWith('✗'));
    assert.deepEqual([failures('derivation').length, failures('safety').length], [0, 1]);
  });
});
