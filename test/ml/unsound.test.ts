import assert from 'node:assert/strict';
import { errorsOf } from '../support/documents';
import { checkMarked } from '../support/marked';

describe('a program that only milner accepts', () => {
  it('stops at its faulty step', () =>
    assert.deepEqual(errorsOf('#system milner\n#eval let r = ref (λx. x) in r := (λn. n + 1); !r true'), [
      'runtime: n + 1',
    ]));

  it('never gives a made-up value, and runs if no step is faulty', () =>
    checkMarked(`#system milner
#eval let r = ref (λx. x) in r := (λn. n ^ "a"); !r 1 (*! runtime *)
#eval let r = ref [] in r := [true]; (!r : int list) (*! runtime *)
#eval let r = ref None in r := Some []; match !r with Some None -> 1 | _ -> 2 (*! runtime *)
#eval let a = [| [] |] in a.(0) <- [1]; not (List.hd a.(0)) (*! runtime *)
#assert let r = ref [] in r := [1]; !r = [true] (*! runtime *)
#eval let r = ref [] in (1 :: !r, true :: !r) (*= ([1], [true]) *)
let table = Hashtbl.create 3
let () = Hashtbl.add table 1 2
#eval Hashtbl.find table 1 + 1 (*= 3 *)`));

  it('is followed through the items above', () =>
    checkMarked(`#system milner
let r = ref []
let put x = r := [x]
let () = put 1
#eval not (List.hd !r) (*! runtime *)
#eval List.hd !r + 1 (*= 2 *)
let out = ref ""
let () = out := List.hd !r
#eval !out (*! runtime *)
#eval 1 + 1 (*= 2 *)`));
});
