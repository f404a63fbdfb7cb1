import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';

const features = {
  'First-class modules': [
    'module type S = sig val x : int end\nlet f (module M : S) = 1',
    'module type S = sig end\nlet m = (module List : S)',
    'module type S = sig end\ntype t = (module S)',
    'let m = 1\nmodule M = (val m)\nlet x = M.x + 1',
  ],
  'Recursive modules': ['module rec A : sig end = struct let x = B.y end and B : sig end = struct end\nlet z = B.y'],
  'Classes and objects': [
    'class c x = let y = x in object val mutable v = y method get = v method set n = v <- n end',
    'class widget = object end\nlet all : widget list = []',
    'class a = object inherit b 1 as super method m = super#m + inherited end',
    'class type t = object method m : int end\nlet f (x : t) = x',
    'let o = object (self) val n = 0 method m = self#m method copy = {< n = n + 1 >} end',
    'let f (o : < m : int; .. >) = o#m',
    'let f (o : #c) = o #m 1',
  ],
  'Polymorphic variants': [
    'let f = function `A -> 1 | `B x -> x',
    'let f = function `A x -> x + 1 | `B s -> String.length s',
    'let f = function | #t as d -> d | _ -> 1',
    'let l = [`A; `B 1]',
    'type t = [ `A | `B of int ]\ntype u = t list',
    'type t = [ int | bool ]',
  ],
  GADTs: [
    'type _ t = I : int -> int t | B : bool t\nlet x = I 1',
    'type _ t = I : int -> int t | B : bool t\nlet f : type a. a t -> a = function I n -> n + 1 | B -> true',
  ],
  Effects: ['exception E\nlet f g = match g () with x -> x + 1 | effect E, k -> 0'],
  '`external`': [
    'external f : int -> int = "f"\nlet y = f 1',
    'external ( +! ) : int -> int -> int = "f"\nlet y = 1 +! 2',
  ],
  directives: ['#load "str.cma";;', '#trace f;;'],
  'Extensible types': [
    'type t = ..',
    'module M : sig exception E of int end = struct type exn += E of int end',
    'type exn += A of int | B\nlet f = function A n -> n | B -> 0 | _ -> 1',
  ],
  'New meanings': ["type 'a t = [] | ( :: ) of 'a * 'a t"],
  'Syntax extensions': [
    'let x = [%here]',
    'let%test x = 1',
    'let f p = let%lwt x = p ^ "" in x + 1',
    'let f p = match%lwt p ^ "" with 0 -> 1 | _ -> 2',
    'let f = function [%pat? x] -> 1',
    'let x = 1\n[%%expect {| |}]',
  ],
  'Big arrays': ['let f a = a.{0} <- a.{1}'],
  Refutation: ['let f = function _ -> .'],
  '`Float.Array`': ['let a = Float.Array.make 1 0.'],
  '`Unix`': [
    'let fd = Unix.openfile "a" [O_RDONLY; O_CREAT] 0',
    'let f g = try g () with Unix.Unix_error (ENOENT, _, _) -> ()',
    'let now = Unix.localtime 0.\nlet year = now.tm_year\nlet month = match now with { tm_mon; _ } -> tm_mon',
  ],
  '`Gc`': ['let quiet = { (Gc.get ()) with verbose = 0 }'],
  '`StdLabels`': ['open StdLabels\nlet l = List.map ~f:succ [1]', 'let l = StdLabels.(List.map ~f:succ [1])'],
  '`nativeint`': ['let x = 1n'],
};

describe('what Weft lacks costs one error that names it, and the rest of the file is checked', () => {
  for (const [feature, sources] of Object.entries(features)) {
    for (const source of sources) {
      it(JSON.stringify(source), () => {
        const errors = diagnostics(open(`${source}\nlet after = 1 + true`)).filter((d) => d.severity === 'error');
        const codes = errors.map(({ code }) => code);
        assert.deepEqual(codes, ['unsupported', 'mismatch']);
        assert.ok(errors[0].message.includes(feature), errors[0].message);
      });
    }
  }
});

describe('beside a module that Weft lacks', () => {
  const codesOf = (text: string) => diagnostics(open(text)).map(({ code }) => code);

  it('a constructor that no unknown type can choose is still unbound', () =>
    assert.deepEqual(codesOf('let f () = Unix.sleep 1; ignore [Nod]'), ['unsupported', 'unbound']));

  it('the library is still checked', () =>
    assert.deepEqual(codesOf('open Unix\nlet n = List.length 1'), ['unsupported', 'mismatch']));
});
