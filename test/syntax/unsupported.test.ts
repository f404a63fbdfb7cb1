import assert from 'node:assert/strict';
import { diagnostics } from '../../server/src/features/diagnostics';
import { open } from '../support/documents';

const features = {
  Modules: [
    'module M = struct\n  let x = 1\n  type t = int\nend\nlet z = M.x',
    'module type S = sig type t val x : t end',
    'module F (X : S) : S with type t = X.t = struct include X end',
    'module M = Map.Make (String)\nlet f (m : int M.t) = M.find "a" m',
    'let f x = let module M = List in x',
  ],
  'First-class modules': ['let f (module M : S) = 1', 'let m = (module M : S)', 'type t = (module S)'],
  'Classes and objects': [
    'class c x = let y = x in object val mutable v = y method get = v end',
    'let o = object method m = 1 end',
    'let f (o : < m : int; .. >) = o#m',
  ],
  Labelled: [
    'let f ~x ~y = x + y\nlet g = f',
    'let f ?(x = 1) () = 2',
    'let x = Option.value ~default:0 None',
    'type t = x:int -> ?y:int -> int',
  ],
  'Polymorphic variants': ['let f = function `A -> 1 | `B x -> x', 'let l = [`A; `B 1]', 'type t = [ `A | `B of int ]'],
  GADTs: ['type _ t = I : int -> int t | B : bool t\nlet x = I 1'],
  'Locally abstract types': ['let f (type a) x = x', 'let f : type a. a -> a = fun x -> x'],
  '`lazy`': ['let x = lazy (1 + 2)', 'let f (lazy x) = x'],
  '`external`': ['external f : int -> int = "f"\nlet y = f 1', 'external ( +! ) : int = "f"\nlet y = 1 +! 2'],
  '`val`': ['val x : int'],
  '`include`': ['include List'],
  directives: ['#load "str.cma";;', '#trace f;;'],
  'Binding operators': ['let r = let* x = Some 1 and* y = None in x', 'let ( let* ) = Option.bind'],
  'Local exceptions': ['let f x = let exception E of int in x'],
  'Extensible types': ['type t = ..'],
  'Private types': ['type t = private int'],
  'Records inside constructors': ['type t = A of { x : int } | B of { y : t }\nlet f (A r) = B { y = A { x = r.x } }'],
  'New meanings': ["type 'a t = [] | ( :: ) of 'a * 'a t"],
  'Patterns that open': ['let f = function Option.(Some x) -> x | _ -> 0'],
  'Syntax extensions': ['let x = [%here]', 'let%test x = 1'],
  Coercions: ['let f x = (x :> int)', 'let x :> int = 1'],
  Refutation: ['let f = function _ -> .'],
  '`List.to_seq`': ['let s = List.to_seq [1]', 'let s = List.(to_seq [1])', 'open List let s = to_seq [1]'],
  '`Stdlib.input`': ['let read = Stdlib.input'],
  '`Float.Array`': ['let a = Float.Array.make 1 0.'],
  '`int64`': ['let x = 1L'],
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
