(** Values of one type or another. *)

(** A value of the first type or of the second. *)
type ('a, 'b) t = Left of 'a | Right of 'b

(** Wraps a value in `Left`. *)
val left : 'a -> ('a, 'b) t [@@pure]

(** Wraps a value in `Right`. *)
val right : 'b -> ('a, 'b) t [@@pure]

(** Whether the value is a `Left`. *)
val is_left : ('a, 'b) t -> bool [@@pure]

(** Whether the value is a `Right`. *)
val is_right : ('a, 'b) t -> bool [@@pure]

(** `Some x` for `Left x`, and otherwise `None`. *)
val find_left : ('a, 'b) t -> 'a option

(** `Some x` for `Right x`, and otherwise `None`. *)
val find_right : ('a, 'b) t -> 'b option

(** Changes what is inside `Left`. *)
val map_left : ('a1 -> 'a2) -> ('a1, 'b) t -> ('a2, 'b) t

(** Changes what is inside `Right`. *)
val map_right : ('b1 -> 'b2) -> ('a, 'b1) t -> ('a, 'b2) t

(** Applies `~left` or `~right` to what is inside, and keeps the side. *)
val map : left:('a1 -> 'a2) -> right:('b1 -> 'b2) -> ('a1, 'b1) t -> ('a2, 'b2) t

(** Applies `~left` or `~right` to what is inside. *)
val fold : left:('a -> 'c) -> right:('b -> 'c) -> ('a, 'b) t -> 'c

(** Calls `~left` or `~right` on what is inside. *)
val iter : left:('a -> unit) -> right:('b -> unit) -> ('a, 'b) t -> unit

(** Whether the test for its side accepts what is inside. *)
val for_all : left:('a -> bool) -> right:('b -> bool) -> ('a, 'b) t -> bool

(** Whether both are on one side, and the test for that side accepts their contents. *)
val equal : left:('a -> 'a -> bool) -> right:('b -> 'b -> bool) -> ('a, 'b) t -> ('a, 'b) t -> bool

(** Orders two values: `Left` comes before `Right`, and like sides go by their contents. *)
val compare : left:('a -> 'a -> int) -> right:('b -> 'b -> int) -> ('a, 'b) t -> ('a, 'b) t -> int
