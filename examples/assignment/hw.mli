(** The list from back to front. Use no function of [List] and no loop. *)
val rev : 'a list -> 'a list

(** The number of nodes on the longest way down. *)
val height : Prelude.tree -> int

(** Adds a number to a search tree, unless it is there already. *)
val insert : int -> Prelude.tree -> Prelude.tree
