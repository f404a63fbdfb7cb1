(** Values that are computed when first needed, and then remembered. *)

(** A computation that has been put off; `lazy e` makes one. *)
type 'a t = 'a lazy_t

(** A lazy value needed itself while it was being computed. *)
exception Undefined

(** The value, computed now if this is the first time; an exception is remembered too. *)
external force : 'a t -> 'a = "%lazy_force" [@@writes]

(** A lazy value that forces this one and applies the function. *)
val map : ('a -> 'b) -> 'a t -> 'b t [@@writes]

(** Whether the value has been computed, without an exception. *)
val is_val : 'a t -> bool

(** A lazy value that is already computed. *)
val from_val : 'a -> 'a t

(** `Lazy.map`, which applies the function at once if the value is already computed. *)
val map_val : ('a -> 'b) -> 'a t -> 'b t [@@writes]

(** `from_fun f` is `lazy (f ())`. *)
val from_fun : (unit -> 'a) -> 'a t

(** The same as `Lazy.force`. *)
val force_val : 'a t -> 'a [@@writes]
