import assert from 'node:assert/strict';
import { runToEnd } from '../../server/src/core/work';
import { reasoning } from '../../server/src/features/reasoning';
import { signatureHelp } from '../../server/src/features/signature-help';
import { assertEditsMatchFreshOpen, viewsOf } from '../lambda/support';
import { errorsOf, hoverAt, openAt, renameAt, withHints } from '../support/documents';

const [d, e] = ['#system intersection\n', '#system intersection_top\n'];

const lines = ({ rule, judgement, premises }, indent = '') => [
  `${indent}${rule}  ${judgement}`,
  ...premises.flatMap((premise) => lines(premise, `${indent}  `)),
];

describe('intersection types in the editor', () => {
  it('shows a variable’s whole intersection, and the conjunct used here', () => {
    assert.equal(hoverAt(`${d}let self = λx. ‸x x`), "x : ('a -> 'b) & 'a\nUsed here as\n'a -> 'b");
    assert.equal(hoverAt(`${d}let self = λx. x ‸x`), "x : ('a -> 'b) & 'a\nUsed here as\n'a");
    assert.equal(hoverAt(`${d}let self = λ‸x. x x`), "x : ('a -> 'b) & 'a");
    assert.equal(hoverAt(`${d}#check x ‸x`), "x : ('a -> 'b) & 'a\nUsed here as\n'a");
  });

  it('carries types back to the subterms of a redex', () => {
    const both = `${d}let i x = x\nlet both f = (f 1, f true)\n`;
    assert.equal(hoverAt(`${both}#check both ‸i`), "i : 'a -> 'a\nUsed here as\n(int -> int) & (bool -> bool)");
    assert.equal(hoverAt(`${both}#check both (λ‸y. y)`), 'y : int & bool');
    assert.match(hoverAt(`${e}#check (λx. 1) (‸"s")`)!, /^top\n/);
  });

  it('lists the types of a subterm in the order of its uses', () =>
    assert.equal(hoverAt(`${d}#check (λx. x x) (λ‸y. y)`), "y : ('a -> 'a) & 'a"));

  it('answers in a half-typed item, and reports only its syntax', () => {
    assert.equal(hoverAt(`${d}let self = λ‸x. (x x`), "x : ('a -> 'b) & 'a");
    assert.equal(hoverAt(`${d}let pair = λ‸f. (f 1, `), "f : int -> 'a");
    assert.match(errorsOf(`${d}let o = (λx. x x) (λx. x x\n#check o o`).join('\n'), /^syntax: [^\n]*$/);
  });

  it('gives hints and signature help', () => {
    assert.equal(
      withHints(`${d}let f g = let one = 1 in g one`),
      `${d}let f g‹: int -> 'a›‹: 'a› = let one‹: int› = 1 in g one`,
    );
    const { document, offset } = openAt(`${d}let k x y = x\n#check k 1 tr‸ue`);
    assert.equal(signatureHelp(document, offset)?.label, 'k : int -> bool -> int');
  });

  it('renames in a term that has no type', () =>
    assert.equal(renameAt(`${d}let ‸w x = x x\n#check w w`, 'self'), `${d}let self x = x x\n#check self self`));

  it('draws the derivation of Leiß, 3.3.4', () =>
    assert.deepEqual(lines(viewsOf(`${d}#check λx. x x`).derivation.root), [
      "→I  ⊢ fun x -> x x : ('a -> 'b) & 'a -> 'b",
      "  →E  x : ('a -> 'b) & 'a ⊢ x x : 'b",
      "    ∧E  x : ('a -> 'b) & 'a ⊢ x : 'a -> 'b",
      "      Var  x : ('a -> 'b) & 'a ⊢ x : ('a -> 'b) & 'a",
      "    ∧E  x : ('a -> 'b) & 'a ⊢ x : 'a",
      "      Var  x : ('a -> 'b) & 'a ⊢ x : ('a -> 'b) & 'a",
    ]));

  it('draws let, tuples and unfolded names', () =>
    assert.deepEqual(lines(viewsOf(`${e}let one = 1\n#check let x = one in let y = x in (x, ())`).derivation.root), [
      'Let  ⊢ let x = one in let y = x in (x, ()) : int * unit',
      '  Def  ⊢ one : int',
      '    Const  ⊢ 1 : int',
      '  Let  x : int ⊢ let y = x in (x, ()) : int * unit',
      '    top  x : int ⊢ x : top',
      '    ×I  x : int ⊢ (x, ()) : int * unit',
      '      Var  x : int ⊢ x : int',
      '      Const  ⊢ () : unit',
    ]));

  it('explains a selection, and marks a failure', () => {
    const { document, selection } = openAt(`${d}let x = 1\n#check λx. g (‸x 1‸)`);
    const [derivation, normalOrder] = runToEnd(reasoning(document, selection))!.views;
    assert.equal(derivation.root.judgement, "x : int -> 'a ⊢ x 1 : 'a");
    assert.match(normalOrder.outcome!, /`x 1`/);
    assert.match(viewsOf(`${d}#check (λx. x x) (λx. x x)`).derivation.root.failure, /never ends/);
  });

  for (const system of [d, e]) {
    it(`answers after edits as it does afresh, in ${system.trim()}`, () =>
      assertEditsMatchFreshOpen(
        `${system}let a = λx. x\nlet b = λy. a y\nlet c = b b\n#check c c\n#reduce c\n#compare c`,
        [
          ['λx. x', 'λx. x x'],
          ['λx. x x', 'λx. (x'],
          ['(x', '(λu. x) 1'],
          ['(λu. x) 1', '(λu. x) (x x)'],
          ['let a', 'let aa'],
          ['let aa', 'let a = 1\nlet aa'],
        ],
      ));
  }
});
