import assert from 'node:assert/strict';
import { renameAt, typesOf } from '../support/documents';
import { after, gives } from './support';

describe('annotations', () => {
  it('annotates a function once, and keeps its type', () => {
    const result = after('Annotate', 'let ‸scale k = fun x -> k * x')!;
    assert.equal(result, 'let scale (k : int) : int -> int = fun x -> k * x');
    assert.deepEqual(typesOf(result), { scale: 'int -> int -> int' });
    gives('Annotate', result.replace('scale', '‸scale'), undefined);
  });

  it('annotates one parameter or one local', () => {
    gives('Annotate', 'let f a ‸b = a + b', 'let f a (b : int) = a + b');
    gives('Annotate', 'let f a = let ‸l = [a] in l', "let f a = let l : 'a list = [a] in l");
  });

  it('keeps a local function polymorphic', () => {
    gives('Annotate', 'let p = let ‸id x = x in (id 1, id "a")', undefined);
  });

  it('removes one, with the parentheses that only it needed', () => {
    gives('Remove the annotation', 'let f(‸a : int)b = a + b', 'let f a b = a + b');
    gives('Remove the annotation', 'let f a : ‸int = a + 1', 'let f a = a + 1');
    gives('Remove the annotation', 'let f (a, b : ‸int * int) = a + b', 'let f (a, b) = a + b');
    gives('Remove the annotation', 'let n = 2 * (1 + 1 : ‸int)', 'let n = 2 * (1 + 1)');
    gives('Remove the annotation', 'let n : (* count *) ‸int = 1', 'let n (* count *) = 1');
  });

  it('keeps one that the types or the meaning depend on', () => {
    gives('Remove the annotation', 'let f (a : ‸int) = a', undefined);
    gives('Remove the annotation', 'type s = A | B\ntype t = B | A\nlet less = (A : ‸s) < B', undefined);
  });
});

describe('unused names', () => {
  it('removes a definition that does nothing', () => {
    gives('Remove', 'let f a =\n  let ‸x = a + 1 in\n  (* keep *)\n  a * 2', 'let f a =\n  (* keep *)\n  a * 2');
    gives('Remove', 'let n = let a = 1 and ‸b = 2 in a', 'let n = let a = 1 in a');
    gives('Remove', 'let n = let rec ‸loop x = loop x in 1', 'let n = 1');
    gives('Remove', 'let f a = let ‸x = a in 3', 'let f a = 3');
  });

  it('keeps the effects of a definition', () => {
    gives('Replace', 'let n = let ‸x = read_int () in 3', 'let n = let _ = read_int () in 3');
    gives('Remove', 'let f a = let ‸x = 1 / a in a + 1', undefined);
  });

  it('keeps a definition that a type depends on', () => {
    gives('Remove', 'let f a = let ‸x = a + 1 in a', undefined);
  });

  it('handles aliases, puns and or-patterns', () => {
    gives('Remove', 'let f = function [] as ‸l -> 1 | _ -> 2', 'let f = function [] -> 1 | _ -> 2');
    gives('Replace', 'let f { ‸contents } = 1', 'let f { contents = _ } = 1');
    gives('Rename', 'let f (Ok ‸x | Error x) = 1', 'let f (Ok _x | Error _x) = 1');
  });

  it('silences it with a name that captures nothing', () => {
    gives('Rename', 'let f _x ‸x = _x', 'let f _x _x2 = _x');
  });
});

describe('renaming a field or its variable', () => {
  it('makes a pun where the two become the same', () => {
    const type = 'type p = { age : int }\n';
    assert.equal(renameAt(`${type}let mk ‸n = { age = n }`, 'age'), `${type}let mk age = { age }`);
    assert.equal(renameAt(`${type}let get { ‸age = n } = n`, 'n'), 'type p = { n : int }\nlet get { n } = n');
  });
});
