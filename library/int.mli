(** Integers of 63 bits, which wrap around when they overflow. *)

(** Another name for `int`. *)
type t = int

(** The integer 0. *)
val zero : int

(** The integer 1. *)
val one : int

(** The integer -1. *)
val minus_one : int

(** Flips the sign. *)
external neg : int -> int = "%negint" [@@pure]

(** The function form of `+`. *)
external add : int -> int -> int = "%addint" [@@pure]

(** The function form of `-`. *)
external sub : int -> int -> int = "%subint" [@@pure]

(** The function form of `*`. *)
external mul : int -> int -> int = "%mulint" [@@pure]

(** The function form of `/`. *)
external div : int -> int -> int = "%divint"

(** The function form of `mod`. *)
external rem : int -> int -> int = "%modint"

(** The integer plus 1. *)
external succ : int -> int = "%succint" [@@pure]

(** The integer minus 1. *)
external pred : int -> int = "%predint" [@@pure]

(** The integer without its sign. *)
val abs : int -> int [@@pure]

(** The top of the integers' range, 2^62 - 1. *)
val max_int : int

(** The bottom of the integers' range, -2^62. *)
val min_int : int

(** The function form of `land`. *)
external logand : int -> int -> int = "%andint" [@@pure]

(** The function form of `lor`. *)
external logor : int -> int -> int = "%orint" [@@pure]

(** The function form of `lxor`. *)
external logxor : int -> int -> int = "%xorint" [@@pure]

(** Flips every bit. *)
val lognot : int -> int [@@pure]

(** The function form of `lsl`. *)
external shift_left : int -> int -> int = "%lslint" [@@pure]

(** The function form of `asr`. *)
external shift_right : int -> int -> int = "%asrint" [@@pure]

(** The function form of `lsr`. *)
external shift_right_logical : int -> int -> int = "%lsrint" [@@pure]

(** Whether two integers are the same. *)
val equal : int -> int -> bool [@@pure]

(** -1, 0 or 1 as the first integer is below, equal to or above the second. *)
val compare : int -> int -> int [@@pure]

(** The lesser of two integers. *)
val min : int -> int -> int [@@pure]

(** The greater of two integers. *)
val max : int -> int -> int [@@pure]

(** The integer as a float. *)
external to_float : int -> float = "%floatofint" [@@pure]

(** The float without its fraction, as an integer. *)
external of_float : float -> int = "%intoffloat" [@@pure]

(** The integer in decimal digits. *)
val to_string : int -> string [@@pure]

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> int -> int [@@pure]

(** `Hashtbl.hash` for integers. *)
val hash : int -> int [@@pure]
