import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';
import { explain } from './support';

describe('the message of a type error', () => {
  it('marks the part in which the types differ, and no other of the same type', () => {
    const [{ lines }] = explain('let f (p : int * int list) : int * string list = p');
    assert.deepEqual(lines.slice(1), ['Expected: `int * ⟦string⟧ list`', 'Found:    `int * ⟦int⟧ list`']);
  });

  it('links to where each type came from', () => {
    assert.deepEqual(explain('let f b = if b then [] else (1, 2)')[0].related, [
      "[]: `'a list` is expected because of this.",
    ]);
    assert.ok(explain('let f (x : int) = x ^ "!"')[0].related.includes('x: The type `int` comes from here.'));
    assert.ok(
      explain('let sq x = x * x\nlet a = sq "2"')[0].related.includes(
        'sq: `sq` is defined here, with type `int -> int`.',
      ),
    );
  });

  it('speaks of the blamed place, and links to where inference failed', () => {
    const [{ lines, related }] = explain('let rec sum l = match l with [] -> [] | h :: t -> h + sum t');
    assert.equal(lines[0], "`[]` has type `'a list`, but `sum` must return `int`.");
    assert.ok(related.includes('h + sum t: Inference notices the clash here.'));
  });

  it('keeps a long type out of the first sentence', () => {
    const [{ lines }] = explain('let n = 1 + (fun (a : string list) (b : float array) -> (a, b))');
    assert.equal(lines[0], 'This is a function, but `+` needs `int` on its right.');
    assert.match(lines[2], /^Found: +`string list -> float array/);
  });

  it('does not take a format for a string', () => {
    const [{ lines }] = explain('let () = Printf.printf "%d" 1 2');
    assert.doesNotMatch(lines.join('\n'), /`string`/);
  });

  it('names the mix-up behind an infinite type', () => {
    const [{ code, lines }] = explain('let f x = x = [x]');
    assert.equal(code, 'infinite-type');
    assert.equal(lines[0], 'A list is mixed up with one of its own elements here.');
  });

  it('does not hold an element against a whole branch', () => {
    const [{ lines }] = explain('let rec rev l = match l with [] -> [] | h :: t -> rev t :: [h]');
    assert.doesNotMatch(lines.join('\n'), /another branch/);
  });

  it('names a missing `else` that it cannot supply', () => {
    const text = 'type t = X\nlet x () = X\nlet f n = if n = 0 then x () else if n = 1 then x ()';
    assert.match(explain(text)[0].lines[0], /no `else`|without `else`/);
  });

  it('does not say where an unknown type comes from', () => {
    const errors = explain('let pipe fs = let f a x = a x in let base = a in List.fold_left f base fs');
    assert.deepEqual(
      errors.flatMap(({ related }) => related).filter((line) => line.includes('`?`')),
      [],
    );
  });

  it('tells a built-in type from the one that took its name', () => {
    const [{ lines }] = explain("type 'a list = Nil\nlet l : int list = [1]");
    assert.match(lines.join('\n'), /`int list\/2`[^]*`list\/2` is the built-in `list`/);
  });

  it('says what `let` lacks in the simple system', () => {
    const [{ lines }] = explain('#system simple\nlet f = let id x = x in (id 1, id true)');
    assert.match(lines[0], /with simple types a local name has only one/);
  });

  it('warns of `=` as a statement', () => {
    const found = diagnostics(open('let f a = a.(0) = 1; a'));
    assert.deepEqual(
      found.map(({ message }) => message),
      ['`=` only compares, and its answer is thrown away.\nTo assign, use `<-`.'],
    );
  });
});
