(** Pseudo-random numbers, which repeat from run to run unless you change the seed. *)

(** Restarts the sequence from this seed. *)
val init : int -> unit [@@writes] [@@state "generator"]

(** Restarts the sequence from several numbers. *)
val full_init : int array -> unit [@@writes] [@@state "generator"]

(** Restarts the sequence from an unpredictable seed; in a query, from a fixed one. *)
val self_init : unit -> unit [@@writes] [@@state "generator"]

(** An integer made of 30 random bits. *)
val bits : unit -> int [@@writes] [@@state "generator"]

(** An integer from 0 to just below the bound, which must be from 1 to 2^30 - 1. *)
val int : int -> int [@@writes] [@@state "generator"]

(** An integer from 0 to just below any positive bound. *)
val full_int : int -> int [@@writes] [@@state "generator"]

(** An integer from `~min` to `~max`, both included. *)
val int_in_range : min:int -> max:int -> int [@@writes] [@@state "generator"]

(** An `int32` from 0 to just below the bound. *)
val int32 : Int32.t -> Int32.t [@@writes] [@@state "generator"]

(** An `int32` from `~min` to `~max`, both included. *)
val int32_in_range : min:int32 -> max:int32 -> int32 [@@writes] [@@state "generator"]

(** An `int64` from 0 to just below the bound. *)
val int64 : Int64.t -> Int64.t [@@writes] [@@state "generator"]

(** An `int64` from `~min` to `~max`, both included. *)
val int64_in_range : min:int64 -> max:int64 -> int64 [@@writes] [@@state "generator"]

(** A float between 0 and the bound. *)
val float : float -> float [@@writes] [@@state "generator"]

(** The toss of a coin. *)
val bool : unit -> bool [@@writes] [@@state "generator"]

(** An `int32` made of 32 random bits. *)
val bits32 : unit -> Int32.t [@@writes] [@@state "generator"]

(** An `int64` made of 64 random bits. *)
val bits64 : unit -> Int64.t [@@writes] [@@state "generator"]

(** Generators of pseudo-random numbers that are independent of the shared one. *)
module State : sig
  (** A generator, which changes each time it is used. *)
  type t

  (** A generator seeded from these numbers. *)
  val make : int array -> t [@@writes]

  (** A generator with an unpredictable seed; in a query, with a fixed one. *)
  val make_self_init : unit -> t [@@writes]

  (** A separate generator that will give the same numbers. *)
  val copy : t -> t [@@writes]

  (** An integer made of 30 random bits. *)
  val bits : t -> int [@@writes]

  (** An integer from 0 to just below the bound, which must be from 1 to 2^30 - 1. *)
  val int : t -> int -> int [@@writes]

  (** An integer from 0 to just below any positive bound. *)
  val full_int : t -> int -> int [@@writes]

  (** An integer from `~min` to `~max`, both included. *)
  val int_in_range : t -> min:int -> max:int -> int [@@writes]

  (** An `int32` from 0 to just below the bound. *)
  val int32 : t -> Int32.t -> Int32.t [@@writes]

  (** An `int32` from `~min` to `~max`, both included. *)
  val int32_in_range : t -> min:int32 -> max:int32 -> int32 [@@writes]

  (** An `int64` from 0 to just below the bound. *)
  val int64 : t -> Int64.t -> Int64.t [@@writes]

  (** An `int64` from `~min` to `~max`, both included. *)
  val int64_in_range : t -> min:int64 -> max:int64 -> int64 [@@writes]

  (** A float between 0 and the bound. *)
  val float : t -> float -> float [@@writes]

  (** The toss of a coin. *)
  val bool : t -> bool [@@writes]

  (** An `int32` made of 32 random bits. *)
  val bits32 : t -> Int32.t [@@writes]

  (** An `int64` made of 64 random bits. *)
  val bits64 : t -> Int64.t [@@writes]

  (** A new generator, seeded from this one. *)
  val split : t -> t [@@writes]

  (** The generator as a string, from which `of_binary_string` restores it. *)
  val to_binary_string : t -> string [@@writes]

  (** The generator that `to_binary_string` saved; raises `Failure` on any other string. *)
  val of_binary_string : string -> t [@@writes]
end

(** A copy of the shared generator as it is now. *)
val get_state : unit -> State.t [@@writes] [@@state "generator"]

(** Makes the shared generator continue as this one would. *)
val set_state : State.t -> unit [@@writes] [@@state "generator"]

(** A new generator, seeded from the shared one. *)
val split : unit -> State.t [@@writes] [@@state "generator"]
