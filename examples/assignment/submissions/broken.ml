(* height has a type error, and insert does not end. *)
open Prelude

let rev list =
  let rec go acc = function
    | [] -> acc
    | x :: rest -> go (x :: acc) rest
  in
  go [] list

let rec height = function
  | Leaf -> 0
  | Node (l, _, r) -> 1 +. max (height l) (height r)

let rec insert x tree = insert x tree
