(** Small functions on functions. *)

(** Gives back its argument. *)
external id : 'a -> 'a = "%identity"

(** `const x` ignores its argument and gives `x`. *)
val const : 'a -> _ -> 'a

(** `compose f g x` is `f (g x)`. *)
val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c

(** `flip f x y` is `f y x`. *)
val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c

(** The test that passes just when this one fails. *)
val negate : ('a -> bool) -> 'a -> bool

(** Calls the function, and then `~finally`, whether the function returned or raised. *)
val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a

(** The `~finally` of `Fun.protect` raised this exception. *)
exception Finally_raised of exn
