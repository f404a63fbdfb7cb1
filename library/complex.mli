(** Complex numbers, as pairs of floats. *)

(** A real part and an imaginary part. *)
type t = { re : float; im : float }

(** The number 0. *)
val zero : t

(** The number 1. *)
val one : t

(** The number whose square is -1. *)
val i : t

(** Flips the sign of both parts. *)
val neg : t -> t [@@pure]

(** Flips the sign of the imaginary part. *)
val conj : t -> t [@@pure]

(** Adds two numbers. *)
val add : t -> t -> t [@@pure]

(** Subtracts the second number from the first. *)
val sub : t -> t -> t [@@pure]

(** Multiplies two numbers. *)
val mul : t -> t -> t [@@pure]

(** 1 divided by the number. *)
val inv : t -> t [@@pure]

(** Divides the first number by the second. *)
val div : t -> t -> t [@@pure]

(** The square root whose real part is not negative. *)
val sqrt : t -> t [@@pure]

(** The square of the distance from 0. *)
val norm2 : t -> float [@@pure]

(** The distance from 0. *)
val norm : t -> float [@@pure]

(** The angle from the positive real axis, from -pi to pi. *)
val arg : t -> float [@@pure]

(** The number at this distance and angle. *)
val polar : float -> float -> t [@@pure]

(** The number e to this power. *)
val exp : t -> t [@@pure]

(** The natural logarithm. *)
val log : t -> t [@@pure]

(** The first number to the power of the second. *)
val pow : t -> t -> t [@@pure]
