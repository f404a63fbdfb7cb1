(** Integers of exactly 64 bits, which wrap around. *)

(** The number 0. *)
val zero : int64

(** The number 1. *)
val one : int64

(** The number -1. *)
val minus_one : int64

(** Flips the sign. *)
val neg : int64 -> int64 [@@pure]

(** Adds two numbers. *)
val add : int64 -> int64 -> int64 [@@pure]

(** Subtracts the second number from the first. *)
val sub : int64 -> int64 -> int64 [@@pure]

(** Multiplies two numbers. *)
val mul : int64 -> int64 -> int64 [@@pure]

(** Divides and drops the fraction; raises `Division_by_zero` for 0. *)
val div : int64 -> int64 -> int64

(** `Int64.div`, reading both numbers as having no sign. *)
val unsigned_div : int64 -> int64 -> int64

(** What is left after dividing; it has the sign of the first number. *)
val rem : int64 -> int64 -> int64

(** `Int64.rem`, reading both numbers as having no sign. *)
val unsigned_rem : int64 -> int64 -> int64

(** The number plus 1. *)
val succ : int64 -> int64 [@@pure]

(** The number minus 1. *)
val pred : int64 -> int64 [@@pure]

(** The number without its sign; `min_int` stays as it is. *)
val abs : int64 -> int64 [@@pure]

(** The top of the range, 2^63 - 1. *)
val max_int : int64

(** The bottom of the range, -2^63. *)
val min_int : int64

(** The bits set in both numbers. *)
val logand : int64 -> int64 -> int64 [@@pure]

(** The bits set in either number. *)
val logor : int64 -> int64 -> int64 [@@pure]

(** The bits set in just one of the numbers. *)
val logxor : int64 -> int64 -> int64 [@@pure]

(** Flips every bit. *)
val lognot : int64 -> int64 [@@pure]

(** Moves the bits this many places to the left. *)
val shift_left : int64 -> int -> int64 [@@pure]

(** Moves the bits to the right, keeping the sign. *)
val shift_right : int64 -> int -> int64 [@@pure]

(** Moves the bits to the right, bringing in zeros. *)
val shift_right_logical : int64 -> int -> int64 [@@pure]

(** The integer, wrapped into the range of `int64`. *)
val of_int : int -> int64 [@@pure]

(** The number as an `int`, wrapped if it does not fit. *)
val to_int : int64 -> int [@@pure]

(** The number read as having no sign, or `None` if that does not fit an `int`. *)
val unsigned_to_int : int64 -> int option [@@pure]

(** The float without its fraction. *)
val of_float : float -> int64 [@@pure]

(** The nearest float. *)
val to_float : int64 -> float [@@pure]

(** The same number as an `int64`. *)
val of_int32 : int32 -> int64 [@@pure]

(** The low 32 bits. *)
val to_int32 : int64 -> int32 [@@pure]

(** Reads a number; raises `Failure` if the text is not one, or is out of range. *)
val of_string : string -> int64

(** Reads a number, or gives `None`. *)
val of_string_opt : string -> int64 option [@@pure]

(** The number in decimal digits. *)
val to_string : int64 -> string [@@pure]

(** The bits of the float in IEEE 754's format of 64 bits. *)
val bits_of_float : float -> int64 [@@pure]

(** The float that these bits stand for in IEEE 754's format of 64 bits. *)
val float_of_bits : int64 -> float [@@pure]

(** Another name for `int64`. *)
type t = int64

(** -1, 0 or 1 as the first number is below, equal to or above the second. *)
val compare : t -> t -> int [@@pure]

(** `Int64.compare`, reading both numbers as having no sign. *)
val unsigned_compare : t -> t -> int [@@pure]

(** Whether two numbers are the same. *)
val equal : t -> t -> bool [@@pure]

(** The lesser of two numbers. *)
val min : t -> t -> t [@@pure]

(** The greater of two numbers. *)
val max : t -> t -> t [@@pure]

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> t -> int [@@pure]

(** A number for use in hash tables. *)
val hash : t -> int [@@pure]
