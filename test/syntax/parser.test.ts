import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { children, descendants, expressionsOf, subpatterns } from '../../server/src/language/syntax/walk';
import { itemsOf, syntaxErrors } from './support';

const phraseOf = (source: string) => {
  const [item, ...others] = itemsOf(source);
  assert.deepEqual([item.errors, others], [[], []]);
  return item.syntax.phrase;
};

/** The text with ‹ and › around each node below the root that has parts. */
function grouped(text: string, root, inside) {
  const nodes = descendants(inside(root), inside).filter((node) => inside(node).length > 0);
  const mark = (at: number, sign: string) => ({ start: at, end: at, text: sign });
  return applyEdits(text, [...nodes.map(({ end }) => mark(end, '›')), ...nodes.map(({ start }) => mark(start, '‹'))]);
}

const plain = (marked: string) => marked.replace(/[‹›]/g, '');

describe('precedence', () => {
  const expressions = [
    '‹a + ‹b * c›› - d',
    'a ** ‹b ** c›',
    '‹a mod b› * ‹c lsl d›',
    '‹a + b› :: ‹c :: d›',
    '‹a :: b› @ ‹c ^ d›',
    '‹‹a @ b› = c› < d',
    '‹‹a = b› && c› || ‹d || e›',
    '‹a |> f› |> g',
    'f @@ ‹g @@ ‹h x››',
    'r := ‹a, ‹b || c››',
    '‹f x› + ‹g y›',
    'f - 1',
    '‹- ‹f x›› * y',
    '‹- a› ** b',
    'f ‹!r› ‹a.x› ‹b.(i)›',
    '‹!r›.x',
    '‹Some x› :: l',
    '‹assert a› && b',
    'a.(i) <- ‹b + c›',
    '‹if a then b›; c',
    'if a then ‹if b then c else d›',
    'if a then b else ‹c + d›',
    'if a then ‹r := b› else ‹r := c›',
    'a + ‹if b then c else ‹d + e››',
    'a; ‹let x = b in ‹c; d››',
    'fun x -> ‹a, b›',
    'λx. ‹f x ‹λy. y››',
    'match a with A -> ‹match b with B -> c | C -> d›',
    'try ‹a; b› with E -> ‹c; d›',
    '[‹a, b›; c]',
    '[‹fun x -> ‹a; b››]',
  ];
  for (const marked of expressions) {
    it(marked, () => assert.equal(grouped(plain(marked), expressionsOf(phraseOf(plain(marked)))[0], children), marked));
  }

  const patterns = ['‹Some x› :: t', '‹a :: b›, c', '‹a, b› | ‹c, d›', '‹A | B› as x', '‹a as b›, c', 'Some ‹Some x›'];
  for (const marked of patterns) {
    it(`the pattern ${marked}`, () => {
      const source = `function ${plain(marked)} -> 0`;
      const [{ pattern }] = expressionsOf(phraseOf(source))[0].cases;
      assert.equal(grouped(source, pattern, subpatterns), `function ${marked} -> 0`);
    });
  }
});

describe('the grammar, where OCaml 5.3 gives the same verdict', () => {
  const accepted = [
    'let x = [1; 2;], [||], (f (); g ();), begin end',
    'let x = { r.s with a; b : int = 2; }',
    'let f { a; b = (c, _); _; } = a',
    "let f = function -1 | +1 -> 0 | 'a' .. 'z' -> 1 | exception E -> 2",
    'let ( * ) a b = a and (mod) a b = b and ( ~- ) a = a',
    'let x = List.(length [1]) + Stdlib.( + ) 1 2',
    'let x = let open! List in 1',
    "let rec f : 'a. 'a -> 'a = fun x : 'a -> x",
    'let (a, b) : int * int = 1, 2',
    'let x = for _ = 2 downto 1 do (); done',
    "type ('a, +'b) t = A of 'a * 'b | B of (int -> int) and u = { mutable t : (int, u) t; }",
    'type nonrec t = t type e = |',
    '1 + 1;; ;; let y = 1 in y;; f y',
    'let[@inline] f x = x',
  ];
  for (const source of accepted) it(`takes ${source}`, () => assert.deepEqual(syntaxErrors(source), []));

  const rejected = [
    'let x = [;]',
    'let x = Some 1 2',
    'let x = assert a b',
    'let x = { f r with a = 1 }',
    'let x = f y <- 1',
    'let x = 1 : int',
    'let x = while true do done',
    'let f = fun x, y -> 1',
    'let f = function x : int -> x',
    "let f x : 'a. 'a -> 'a = fun x -> x",
    'let a, b : int * int = 1, 2',
    'let ( <- ) a b = a',
    'let x = 1; let y = 2',
    'type t = A of int -> int',
    'type t = (int, int)',
    'exception e',
  ];
  for (const source of rejected) {
    it(`rejects ${source}`, () => {
      const codes = syntaxErrors(source).map(({ code }) => code);
      assert.deepEqual(codes, ['syntax']);
    });
  }
});

describe('long input', () => {
  for (const link of ['1 + ', '1 :: ', 'f (); ', 'let a = 1 in ', 'if a then 1 else ']) {
    it(`reads a chain of 100,000 of "${link}"`, () => {
      assert.equal(phraseOf(`let x = ${link.repeat(100_000)}z`).kind, 'definition');
    });
  }

  it('refuses deep nesting once, and reads on', () => {
    const [deep, next] = itemsOf(`let x = ${'('.repeat(5000)}1${')'.repeat(5000)}\nlet y = 2`);
    assert.deepEqual([deep.errors.map(({ code }) => code), next.text], [['too-large'], '\nlet y = 2']);
  });
});
