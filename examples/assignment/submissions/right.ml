open Prelude

let rec pour from onto =
  match from with
  | [] -> onto
  | x :: rest -> pour rest (x :: onto)

let rev list = pour list []

let rec height tree =
  match tree with
  | Leaf -> 0
  | Node (l, _, r) -> max (height l) (height r) + 1

let rec insert x tree =
  match tree with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) ->
      if x = y then tree
      else if x < y then Node (insert x l, y, r)
      else Node (l, y, insert x r)
