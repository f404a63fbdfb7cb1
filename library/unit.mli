(** The value `()`, with the functions that functors ask for. *)

(** Another name for `unit`. *)
type t = unit = ()

(** Always `true`. *)
val equal : t -> t -> bool [@@pure]

(** Always 0. *)
val compare : t -> t -> int [@@pure]

(** Always `"()"`. *)
val to_string : t -> string [@@pure]
