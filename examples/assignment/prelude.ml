(* Handed out with the assignment. Do not change it. *)

type tree = Leaf | Node of tree * int * tree

(** The elements, from left to right. *)
let rec to_list = function
  | Leaf -> []
  | Node (left, x, right) -> to_list left @ (x :: to_list right)
