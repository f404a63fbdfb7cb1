import assert from 'node:assert/strict';
import { applyEdits } from '../../server/src/core/span';
import { runToEnd } from '../../server/src/core/work';
import { diagnostics } from '../../server/src/features/diagnostics';
import { hints } from '../../server/src/features/hints';
import { typeOfSelection } from '../../server/src/features/hover';
import { semanticTokensOf } from '../../server/src/features/semantic-tokens';
import { signatureHelp } from '../../server/src/features/signature-help';
import { foldsOf, selectionRanges } from '../../server/src/features/structure';
import {
  errorsOf,
  everything,
  hintsOf,
  hoverAt,
  open,
  openAt,
  symbolsOf,
  typesOf,
  withHints,
} from '../support/documents';

describe('hover', () => {
  for (const [marked, expected] of [
    ['let sec‸ond p q = q', /^second : 'a -> 'b -> 'b$/],
    ['let second p ‸q = q', /^q : 'b$/],
    ['let second p q = ‸q', /^q : 'b$/],
    ['let twice f x = f (f x)\nlet n = tw‸ice succ 0', /\('a -> 'a\) -> 'a -> 'a/],
    ['let twice f x = f (f x)\nlet n = tw‸ice succ 0', /\(int -> int\) -> int -> int/],
    ['let v = true\nlet inc ‸v = v + 1', /^v : int$/],
    ['let v = true\nlet inc v = ‸v + 1', /^v : int$/],
    ['let v = true\nlet m = "‸v"', /^string$/],
    ['type rose = Node of int * for‸est and forest = rose list', /forest = rose list/],
    ['let n = 1 ‸+ 2', /int -> int -> int/],
    ['let f = function So‸me x -> x + 1 | None -> 0', /int -> int option/],
    ['let f = function ‸_ :: t -> 1 :: t | [] -> []', /^int$/],
    ['type p = { age : int }\nlet f r = r.a‸ge', /age : int/],
    ['(** Adds one. *)\nlet inc x = x + 1\nlet n = i‸nc 1', /Adds one\./],
    ['let n = List.r‸ev []', /'a list -> 'a list\n.*[a-z] [a-z]/],
    ['let f x = (‸x + 1', /^x : int$/],
    ['let f x = ‸x + "a"', /^x : int$/],
    ['let n = 1 + ‸_', /int/],
    ["type 'a t = ‸C of { mutable v : 'a }", /^C : \{ mutable v : 'a; \} -> 'a t$/],
    ["type ('a, 'b) t = C of { v : 'b }\nlet c = ‸C { v = 1 }", /^C : \{ v : 'b; \} -> \('a, 'b\) t$/],
    ["module type S = sig val a : 'a list val ‸b : 'a -> 'b end", /^b : 'a -> 'b$/],
    ['module type S = sig val f : ?‸by:int -> unit -> unit end', /^by : int$/],
  ] as const) {
    it(`${JSON.stringify(marked)} shows ${expected}`, () => assert.match(hoverAt(marked)!, expected));
  }

  it('shows nothing in a comment', () => assert.equal(hoverAt('let a = 1 (* ‸a *)'), undefined));

  it('gives the type of a selection', () => {
    const { document, selection } = openAt('let n = ‸List.map succ‸ [1]');
    assert.equal(typeOfSelection(document, selection)!.type, 'int list -> int list');
  });
});

describe('hints', () => {
  for (const expected of [
    'let add (a : int) b‹: int› : int = a + b',
    'let area r‹: int›‹: int› = let sq‹: int› = r * r in 3 * sq',
    "let second p‹: 'a› q‹: 'b›‹: 'b› = q",
    'let n : int = 1',
    "#system mycroft\nlet rec len‹: 'a list -> int› = function [] -> 0 | _ :: _ -> 1 + len []",
  ]) {
    it(expected, () => assert.equal(withHints(expected.replace(/‹.*?›/g, '')), expected));
  }

  it('shortens a long type, and keeps the whole in the tooltip', () => {
    const document = open('let t = (1, "a", 2.0, [true], Some 1)');
    const [{ label, tooltip }] = runToEnd(
      hints(document, everything(document), { kinds: new Set(['binding']), maxLength: 20 }),
    );
    assert.ok(label.length <= 22 && label.includes('…'), label);
    assert.deepEqual(tooltip, [{ code: 'int * string * float * bool list * int option' }]);
  });

  it('offers no annotation with a type whose name has been taken', () => {
    const found = hintsOf(open("type 'a list = Nil\nlet l = [1]\nlet n = 1"));
    assert.deepEqual(
      found.map(({ edits }) => edits !== undefined),
      [false, true],
    );
  });

  it('writes an annotation that parses and keeps the types', () => {
    const text = 'let f x (a, b) = let g = fun y -> (x, y) in let (c, d) = g a in fun z -> c + b + z\nlet ( +! ) u = u';
    const accepted = hintsOf(open(text)).flatMap(({ edits }) => (edits ? applyEdits(text, edits) : []));
    assert.ok(accepted.length >= 8);
    for (const result of accepted) assert.deepEqual([errorsOf(result), typesOf(result)], [[], typesOf(text)], result);
  });
});

describe('recovery', () => {
  it('keeps a broken name bound, with an unknown type', () =>
    assert.equal(errorsOf('let w = 1\nlet w = (\nlet z = w ^ "!"').length, 1));

  it('suggests a type for a misspelt one', () => {
    const text = 'let f (x : itn) = x + 1\nlet y = f 2';
    assert.deepEqual(errorsOf(text), ['unbound: itn']);
    assert.match(diagnostics(open(text))[0].message, /Did you mean `int`/);
  });
});

describe('signature help', () => {
  const activeAt = (call: string) => {
    const { document, offset } = openAt(`let mul a b = a * b\nlet r = ${call}`);
    return signatureHelp(document, offset)?.active;
  };

  it('passes over comments', () => assert.equal(activeAt('mul 2 (* a *) (* b *) ‸'), 1));

  it('shows no weak variables for a call that is not finished', () => {
    const { document, offset } = openAt('let r = List.map (‸');
    assert.equal(signatureHelp(document, offset)?.label, "List.map : ('a -> 'b) -> 'a list -> 'b list");
  });

  it('follows the arguments', () =>
    assert.deepEqual(['mul ‸', 'mul 2‸', 'mul 2 ‸', 'mul 2 ‸3', 'mul 2 (succ ‸', 'mul 2 3 ‸'].map(activeAt), [
      0,
      0,
      1,
      1,
      0,
      undefined,
    ]));
});

describe('structure', () => {
  it('lists the top-level names and queries', () =>
    assert.deepEqual(
      symbolsOf(open('type t = A\nlet f x = x and (a, b) = (1, A)\n#eval a'))
        .map(({ role, detail }) => [role, detail])
        .slice(1, 4),
      [
        ['function', "'a -> 'a"],
        ['variable', 'int'],
        ['variable', 't'],
      ],
    ));

  it('grows a selection along the tree', () => {
    const { document, offset } = openAt('let n = succ (1 + a‸bs 2)');
    assert.deepEqual(
      selectionRanges(document, offset)
        .map(({ start, end }) => document.text.slice(start, end))
        .slice(0, 5),
      ['abs', 'abs 2', '1 + abs 2', '(1 + abs 2)', 'succ (1 + abs 2)'],
    );
  });

  it('folds what spans several lines', () => {
    const text = '(* a\n   b *)\nlet f x =\n  x\nlet g = 1';
    const document = open(text);
    assert.deepEqual(
      document.slots.flatMap((slot) => foldsOf(document, slot)),
      [
        { first: 0, last: 1, isComment: true },
        { first: 2, last: 3, isComment: false },
      ],
    );
  });

  it('colours names by what they are', () => {
    const document = open("type 'a t = A of 'a\nlet f x = A (succ x)");
    const kinds = document.slots.flatMap((slot) =>
      semanticTokensOf(document, slot).map(({ start, end, kind }) => `${slot.item.text.slice(start, end)} ${kind}`),
    );
    for (const expected of [
      "'a type-variable",
      't type',
      'A constructor',
      'f function',
      'x parameter',
      'succ function',
    ])
      assert.ok(kinds.includes(expected), `${expected} is not in ${kinds}`);
  });
});
