(** Values that may be missing. *)

(** Another name for `'a option`. *)
type 'a t = 'a option = None | Some of 'a

(** The value `None`. *)
val none : 'a option

(** Wraps a value in `Some`. *)
val some : 'a -> 'a option [@@pure]

(** What is inside `Some`, or `~default` for `None`. *)
val value : 'a option -> default:'a -> 'a [@@pure]

(** What is inside `Some`; raises `Invalid_argument` on `None`. *)
val get : 'a option -> 'a

(** Passes what is inside `Some` to the function; `None` stays `None`. *)
val bind : 'a option -> ('a -> 'b option) -> 'b option [@@calls]

(** Removes one layer from an option inside an option. *)
val join : 'a option option -> 'a option [@@pure]

(** Changes what is inside `Some`; `None` stays `None`. *)
val map : ('a -> 'b) -> 'a option -> 'b option [@@calls]

(** `~some` applied to what is inside `Some`, or `~none` for `None`. *)
val fold : none:'a -> some:('b -> 'a) -> 'b option -> 'a [@@calls]

(** Calls the function on what is inside `Some`, if anything. *)
val iter : ('a -> unit) -> 'a option -> unit [@@calls]

(** Whether the value is missing. *)
val is_none : 'a option -> bool [@@pure]

(** Whether the value is there. *)
val is_some : 'a option -> bool [@@pure]

(** Whether both are `None`, or the test accepts what they hold. *)
val equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool

(** Orders two options, with `None` first. *)
val compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int

(** Turns `Some x` into `Ok x`, and `None` into `Error none`. *)
val to_result : none:'e -> 'a option -> ('a, 'e) result

(** `[x]` for `Some x`, and `[]` for `None`. *)
val to_list : 'a option -> 'a list [@@pure]

(** A sequence of one element or none. *)
val to_seq : 'a option -> 'a Seq.t
