(** Truth values. *)

(** Another name for `bool`. *)
type t = bool = false | true

(** Turns `true` into `false`, and the other way round. *)
val not : bool -> bool [@@pure]

(** Whether both hold; the right side runs only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand" [@@pure]

(** Whether either holds; the right side runs only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor" [@@pure]

(** Whether two truth values are the same. *)
val equal : bool -> bool -> bool [@@pure]

(** Orders two truth values, with `false` first. *)
val compare : bool -> bool -> int [@@pure]

(** 1 for `true` and 0 for `false`. *)
val to_int : bool -> int [@@pure]

(** 1.0 for `true` and 0.0 for `false`. *)
val to_float : bool -> float [@@pure]

(** `"true"` or `"false"`. *)
val to_string : bool -> string [@@pure]

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> bool -> int [@@pure]

(** The same as `Hashtbl.hash`. *)
val hash : bool -> int [@@pure]
