(** Integers of exactly 32 bits, which wrap around. *)

(** The number 0. *)
val zero : int32

(** The number 1. *)
val one : int32

(** The number -1. *)
val minus_one : int32

(** Flips the sign. *)
val neg : int32 -> int32 [@@pure]

(** Adds two numbers. *)
val add : int32 -> int32 -> int32 [@@pure]

(** Subtracts the second number from the first. *)
val sub : int32 -> int32 -> int32 [@@pure]

(** Multiplies two numbers. *)
val mul : int32 -> int32 -> int32 [@@pure]

(** Divides and drops the fraction; raises `Division_by_zero` for 0. *)
val div : int32 -> int32 -> int32

(** `Int32.div`, reading both numbers as having no sign. *)
val unsigned_div : int32 -> int32 -> int32

(** What is left after dividing; it has the sign of the first number. *)
val rem : int32 -> int32 -> int32

(** `Int32.rem`, reading both numbers as having no sign. *)
val unsigned_rem : int32 -> int32 -> int32

(** The number plus 1. *)
val succ : int32 -> int32 [@@pure]

(** The number minus 1. *)
val pred : int32 -> int32 [@@pure]

(** The number without its sign; `min_int` stays as it is. *)
val abs : int32 -> int32 [@@pure]

(** The top of the range, 2^31 - 1. *)
val max_int : int32

(** The bottom of the range, -2^31. *)
val min_int : int32

(** The bits set in both numbers. *)
val logand : int32 -> int32 -> int32 [@@pure]

(** The bits set in either number. *)
val logor : int32 -> int32 -> int32 [@@pure]

(** The bits set in just one of the numbers. *)
val logxor : int32 -> int32 -> int32 [@@pure]

(** Flips every bit. *)
val lognot : int32 -> int32 [@@pure]

(** Moves the bits this many places to the left. *)
val shift_left : int32 -> int -> int32 [@@pure]

(** Moves the bits to the right, keeping the sign. *)
val shift_right : int32 -> int -> int32 [@@pure]

(** Moves the bits to the right, bringing in zeros. *)
val shift_right_logical : int32 -> int -> int32 [@@pure]

(** The integer, wrapped into the range of `int32`. *)
val of_int : int -> int32 [@@pure]

(** The number as an `int`, wrapped if it does not fit. *)
val to_int : int32 -> int [@@pure]

(** The number read as having no sign, or `None` if that does not fit an `int`. *)
val unsigned_to_int : int32 -> int option [@@pure]

(** The float without its fraction. *)
val of_float : float -> int32 [@@pure]

(** The nearest float. *)
val to_float : int32 -> float [@@pure]

(** Reads a number; raises `Failure` if the text is not one, or is out of range. *)
val of_string : string -> int32

(** Reads a number, or gives `None`. *)
val of_string_opt : string -> int32 option [@@pure]

(** The number in decimal digits. *)
val to_string : int32 -> string [@@pure]

(** The bits of the float in IEEE 754's format of 32 bits. *)
val bits_of_float : float -> int32 [@@pure]

(** The float that these bits stand for in IEEE 754's format of 32 bits. *)
val float_of_bits : int32 -> float [@@pure]

(** Another name for `int32`. *)
type t = int32

(** -1, 0 or 1 as the first number is below, equal to or above the second. *)
val compare : t -> t -> int [@@pure]

(** `Int32.compare`, reading both numbers as having no sign. *)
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
