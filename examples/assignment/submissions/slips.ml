(* rev is slow, and insert keeps duplicates. *)
open Prelude

let rec rev = function
  | [] -> []
  | x :: rest -> rev rest @ [x]

let rec height = function
  | Leaf -> 0
  | Node (l, _, r) -> 1 + max (height l) (height r)

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) when x < y -> Node (insert x l, y, r)
  | Node (l, y, r) -> Node (l, y, insert x r)
