(** Floating-point numbers of 64 bits. *)

(** The float 0.0. *)
val zero : float

(** The float 1.0. *)
val one : float

(** The float -1.0. *)
val minus_one : float

(** Flips the sign. *)
external neg : float -> float = "%negfloat" [@@pure]

(** The function form of `+.`. *)
external add : float -> float -> float = "%addfloat" [@@pure]

(** The function form of `-.`. *)
external sub : float -> float -> float = "%subfloat" [@@pure]

(** The function form of `*.`. *)
external mul : float -> float -> float = "%mulfloat" [@@pure]

(** The function form of `/.`. *)
external div : float -> float -> float = "%divfloat" [@@pure]

(** `fma x y z` is `x *. y +. z`, rounded only once. *)
val fma : float -> float -> float -> float [@@pure]

(** What is left after dividing two floats; it has the sign of the first. *)
val rem : float -> float -> float [@@pure]

(** The nearest float above this one. *)
val succ : float -> float [@@pure]

(** The nearest float below this one. *)
val pred : float -> float [@@pure]

(** The float without its sign. *)
val abs : float -> float [@@pure]

(** The float above all others. *)
val infinity : float

(** The float below all others. *)
val neg_infinity : float

(** The result of a sum with no answer, such as `0. /. 0.`; it does not equal itself. *)
val nan : float

(** A `nan`; Weft does not tell one `nan` from another. *)
val signaling_nan : float

(** The same as `nan`. *)
val quiet_nan : float

(** Half a turn, in radians. *)
val pi : float

(** The last float before `infinity`. *)
val max_float : float

(** The least positive float with full precision. *)
val min_float : float

(** The gap between 1.0 and the next float. *)
val epsilon : float

(** Whether the float is neither an infinity nor `nan`. *)
val is_finite : float -> bool [@@pure]

(** Whether the float is one of the two infinities. *)
val is_infinite : float -> bool [@@pure]

(** Whether the float is `nan`. *)
val is_nan : float -> bool [@@pure]

(** Whether the float is a whole number. *)
val is_integer : float -> bool [@@pure]

(** The integer as a float. *)
external of_int : int -> float = "%floatofint" [@@pure]

(** The float without its fraction, as an integer. *)
external to_int : float -> int = "%intoffloat" [@@pure]

(** Reads a float; raises `Failure` if the text is not one. *)
val of_string : string -> float

(** Reads a float, or gives `None`. *)
val of_string_opt : string -> float option [@@pure]

(** The float as text, to 12 digits. *)
val to_string : float -> string [@@pure]

(** Another name for `fpclass`. *)
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(** Which of the five sorts of float this is. *)
val classify_float : float -> fpclass [@@pure]

(** The function form of `**`. *)
val pow : float -> float -> float [@@pure]

(** The number whose square is this one; `nan` below zero. *)
val sqrt : float -> float [@@pure]

(** The number whose cube is this one. *)
val cbrt : float -> float [@@pure]

(** The number e to this power. *)
val exp : float -> float [@@pure]

(** 2 to this power. *)
val exp2 : float -> float [@@pure]

(** The power of e that gives this number. *)
val log : float -> float [@@pure]

(** The power of 10 that gives this number. *)
val log10 : float -> float [@@pure]

(** The power of 2 that gives this number. *)
val log2 : float -> float [@@pure]

(** `exp x -. 1.`, without losing digits near zero. *)
val expm1 : float -> float [@@pure]

(** `log (1. +. x)`, without losing digits near zero. *)
val log1p : float -> float [@@pure]

(** The cosine of an angle in radians. *)
val cos : float -> float [@@pure]

(** The sine of an angle in radians. *)
val sin : float -> float [@@pure]

(** The tangent of an angle in radians. *)
val tan : float -> float [@@pure]

(** The angle, in radians, that has this cosine. *)
val acos : float -> float [@@pure]

(** The angle, in radians, that has this sine. *)
val asin : float -> float [@@pure]

(** The angle, in radians, that has this tangent. *)
val atan : float -> float [@@pure]

(** `atan2 y x` is the direction of the point (x, y), in radians. *)
val atan2 : float -> float -> float [@@pure]

(** The distance from the origin to the point with these coordinates. *)
val hypot : float -> float -> float [@@pure]

(** The mean of `exp x` and `exp (-.x)`. *)
val cosh : float -> float [@@pure]

(** Half of `exp x -. exp (-.x)`. *)
val sinh : float -> float [@@pure]

(** `sinh x /. cosh x`. *)
val tanh : float -> float [@@pure]

(** Undoes `cosh`. *)
val acosh : float -> float [@@pure]

(** Undoes `sinh`. *)
val asinh : float -> float [@@pure]

(** Undoes `tanh`. *)
val atanh : float -> float [@@pure]

(** Gauss's error function. *)
val erf : float -> float [@@pure]

(** `1. -. erf x`, without the loss of digits for a large `x`. *)
val erfc : float -> float [@@pure]

(** Rounds towards zero. *)
val trunc : float -> float [@@pure]

(** Rounds to the nearest whole number, and a half away from zero. *)
val round : float -> float [@@pure]

(** Rounds up to a whole number. *)
val ceil : float -> float [@@pure]

(** Rounds down to a whole number. *)
val floor : float -> float [@@pure]

(** The float next to the first, on the side of the second. *)
val next_after : float -> float -> float [@@pure]

(** The first float with the sign of the second. *)
val copy_sign : float -> float -> float [@@pure]

(** Whether the float has a minus sign, as `-0.0` does. *)
val sign_bit : float -> bool [@@pure]

(** Splits a float into a fraction and a power of 2. *)
val frexp : float -> float * int [@@pure]

(** `ldexp x n` is `x` times 2 to the power `n`. *)
val ldexp : float -> int -> float [@@pure]

(** Splits a float into its fraction and its whole part. *)
val modf : float -> float * float [@@pure]

(** Another name for `float`. *)
type t = float

(** Orders two floats, with `nan` first. *)
val compare : t -> t -> int [@@pure]

(** Whether two floats are the same; here `nan` equals itself. *)
val equal : t -> t -> bool [@@pure]

(** The lesser of two floats, or `nan` if either is. *)
val min : t -> t -> t [@@pure]

(** The greater of two floats, or `nan` if either is. *)
val max : float -> float -> float [@@pure]

(** The lesser and the greater of two floats. *)
val min_max : float -> float -> float * float [@@pure]

(** The lesser of two floats, passing over a `nan`. *)
val min_num : t -> t -> t [@@pure]

(** The greater of two floats, passing over a `nan`. *)
val max_num : t -> t -> t [@@pure]

(** `min_num` and `max_num` of two floats, as a pair. *)
val min_max_num : float -> float -> float * float [@@pure]

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> t -> int [@@pure]

(** `Hashtbl.hash` for floats. *)
val hash : t -> int [@@pure]
