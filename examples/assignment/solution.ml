open Prelude

let rev list =
  let rec onto acc = function
    | [] -> acc
    | x :: rest -> onto (x :: acc) rest
  in
  onto [] list

let rec height = function
  | Leaf -> 0
  | Node (left, _, right) -> 1 + max (height left) (height right)

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y -> Node (insert x left, y, right)
  | Node (left, y, right) when x > y -> Node (left, y, insert x right)
  | tree -> tree
