import assert from 'node:assert/strict';
import { errorsOf } from '../support/documents';
import { checkMarked } from '../support/marked';
import { linesAt } from './support';

const nest = "#system mycroft\ntype 'a nest = Flat of 'a | Nest of ('a * 'a) nest\n";

describe('Mycroft’s iteration with annotations', () => {
  it('generalises the variables that they name', () =>
    checkMarked(`${nest}
let rec a (t : 'a nest) : int = match t with Flat _ -> 0 | Nest n -> a n (*= 'a nest -> int *)
let rec b : 'a -> 'a = fun x -> ignore (b 1, b true); x (*= 'a -> 'a *)
let rec c (x : 'a) = d 1; x and d (y : 'a) = ignore (c true)
#check (c, d) (*= ('a -> 'a) * ('b -> unit) *)
let e t = let rec go : _ nest -> int = function Flat _ -> 0 | Nest n -> go n in go t (*= 'a nest -> int *)`));

  it('leaves a named variable to the item in a local definition, as `ml` does', () =>
    checkMarked(`${nest}let f y = let rec g (x : 'a) = ignore (g 1); x in g y (*= int -> int *)`));

  it('starts from the header, so that a recursive call finds the right field', () => {
    const records = '#system mycroft\ntype t = { a : int }\ntype u = { a : bool }\n';
    checkMarked(`${records}
let rec f (x : t) = x.a + f { a = 1 } (*= t -> int *)
let rec g x : t = { a = (g x).a + 1 } (*= 'a -> t *)`);
    assert.equal(linesAt(`${records}let rec f (x : t) = f x`, 'rounds')[0], "start  f : ∀'a. t -> 'a");
  });

  it('reports an error in one only once', () =>
    assert.deepEqual(errorsOf(`${nest}let rec f : foo -> int = fun x -> f x\nlet rec g (x : bar) : baz = g x`), [
      'unbound: foo',
      'unbound: bar',
      'unbound: baz',
    ]));
});

describe('Mycroft’s iteration', () => {
  it('shows the last round and the fixed point of `rec x. e`', () =>
    assert.deepEqual(linesAt('#system mycroft\n#check rec f. λx. (f 1; f true; x)', 'rounds'), [
      "start  f : ∀'a. 'a",
      "round 1  f : ∀'a. 'a -> 'a",
      "round 2  f : ∀'a. 'a -> 'a",
      "fixed point  f : ∀'a. 'a -> 'a",
    ]));

  it('counts the text that nested definitions read again', () => {
    const nested = (length: number) => {
      const names = [...'abcdefgh'];
      const heads = names.map((name) => `let rec ${name} x = if true then ${name} x else `).join('');
      const tails = names.toReversed().map((name) => ` in ${name} 1`);
      return `#system mycroft\nlet n = ${heads}List.length [${'1; '.repeat(length)}]${tails.join('')}`;
    };
    assert.deepEqual([errorsOf(nested(1)), errorsOf(nested(3000))], [[], ['too-large: n']]);
  });
});
