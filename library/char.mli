(** Characters, which are single bytes. *)

(** The character's code, from 0 to 255. *)
external code : char -> int = "%identity" [@@pure]

(** The character with this code; raises `Invalid_argument` outside 0 to 255. *)
val chr : int -> char

(** The character as it would be written between single quotes. *)
val escaped : char -> string [@@pure]

(** Turns A to Z into small letters, and leaves the rest alone. *)
val lowercase_ascii : char -> char [@@pure]

(** Turns a to z into capitals, and leaves the rest alone. *)
val uppercase_ascii : char -> char [@@pure]

(** Another name for `char`. *)
type t = char

(** The first character's code minus the second's. *)
val compare : t -> t -> int [@@pure]

(** Whether two characters are the same. *)
val equal : t -> t -> bool [@@pure]

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> t -> int

(** `Hashtbl.hash` for characters. *)
val hash : t -> int

(** The character with this code, which is not checked. *)
val unsafe_chr : int -> char
