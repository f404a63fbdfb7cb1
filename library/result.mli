(** Outcomes that are either `Ok` or `Error`. *)

(** Another name for `('a, 'e) result`. *)
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

(** Wraps a value in `Ok`. *)
val ok : 'a -> ('a, 'e) result [@@pure]

(** Wraps a value in `Error`. *)
val error : 'e -> ('a, 'e) result [@@pure]

(** What is inside `Ok`, or `~default` for an error. *)
val value : ('a, 'e) result -> default:'a -> 'a [@@pure]

(** What is inside `Ok`; raises `Invalid_argument` on `Error`. *)
val get_ok : ('a, 'e) result -> 'a

(** What is inside `Error`; raises `Invalid_argument` on `Ok`. *)
val get_error : ('a, 'e) result -> 'e

(** Passes what is inside `Ok` to the function; an `Error` stays as it is. *)
val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result [@@calls]

(** Removes one layer from a result inside a result. *)
val join : (('a, 'e) result, 'e) result -> ('a, 'e) result

(** Changes what is inside `Ok`. *)
val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result [@@calls]

(** Changes what is inside `Error`. *)
val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result [@@calls]

(** Applies `~ok` or `~error` to what is inside. *)
val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c

(** Calls the function on what is inside `Ok`, if it is one. *)
val iter : ('a -> unit) -> ('a, 'e) result -> unit

(** Calls the function on what is inside `Error`, if it is one. *)
val iter_error : ('e -> unit) -> ('a, 'e) result -> unit

(** Whether the result is a success. *)
val is_ok : ('a, 'e) result -> bool [@@pure]

(** Whether the result is a failure. *)
val is_error : ('a, 'e) result -> bool [@@pure]

(** Whether both are `Ok` or both `Error`, and the test for that case accepts their contents. *)
val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool

(** Orders two results: `Ok` comes before `Error`, and like cases go by their contents. *)
val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int

(** `Some x` for `Ok x`, and `None` for an error. *)
val to_option : ('a, 'e) result -> 'a option [@@pure]

(** `[x]` for `Ok x`, and `[]` for an error. *)
val to_list : ('a, 'e) result -> 'a list

(** A sequence of what is inside `Ok`; empty for an error. *)
val to_seq : ('a, 'e) result -> 'a Seq.t
