(** Sequences, whose elements are computed one at a time, each time they are asked for. *)

(** A sequence: call it to get its first element and the rest. *)
type 'a t = unit -> 'a node

(** The end of a sequence, or an element and the rest. *)
and +'a node = Nil | Cons of 'a * 'a t

(** Whether the sequence ends at once. *)
val is_empty : 'a t -> bool

(** The first element and the rest, or `None` at the end. *)
val uncons : 'a t -> ('a * 'a t) option

(** How many elements a finite sequence has. *)
val length : 'a t -> int

(** Calls the function on each element in turn. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Carries a total through the elements, from the first to the last. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** `Seq.iter`, which also passes each position, from 0. *)
val iteri : (int -> 'a -> unit) -> 'a t -> unit

(** `Seq.fold_left`, which also passes each position, from 0. *)
val fold_lefti : ('acc -> int -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Whether the test accepts every element; it stops at the first that fails. *)
val for_all : ('a -> bool) -> 'a t -> bool

(** Whether the test accepts some element; it stops at the first that passes. *)
val exists : ('a -> bool) -> 'a t -> bool

(** The first element that the test accepts, or `None`. *)
val find : ('a -> bool) -> 'a t -> 'a option

(** The position of the first element that the test accepts, or `None`. *)
val find_index : ('a -> bool) -> 'a t -> int option

(** The first answer of the function that is not `None`. *)
val find_map : ('a -> 'b option) -> 'a t -> 'b option

(** `Seq.find_map`, which also passes each position. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option

(** Calls the function on elements at the same position, until either sequence ends. *)
val iter2 : ('a -> 'b -> unit) -> 'a t -> 'b t -> unit

(** Carries a total through two sequences in step, until either ends. *)
val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a t -> 'b t -> 'acc

(** Whether the test accepts every pair at the same position, until either sequence ends. *)
val for_all2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** Whether the test accepts some pair at the same position, before either sequence ends. *)
val exists2 : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** Whether the sequences are equally long and the test accepts each pair of elements. *)
val equal : ('a -> 'b -> bool) -> 'a t -> 'b t -> bool

(** Orders two sequences as a dictionary does, given an order on elements. *)
val compare : ('a -> 'b -> int) -> 'a t -> 'b t -> int

(** The sequence without elements. *)
val empty : 'a t

(** The sequence with just this element. *)
val return : 'a -> 'a t

(** The element, followed by the sequence. *)
val cons : 'a -> 'a t -> 'a t

(** `init n f` is `f 0`, …, `f (n - 1)`. *)
val init : int -> (int -> 'a) -> 'a t

(** Grows a sequence from a seed: the function gives an element and the next seed, or `None` to end. *)
val unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t

(** The same element without end. *)
val repeat : 'a -> 'a t

(** The answers of the function, called again for each element, without end. *)
val forever : (unit -> 'a) -> 'a t

(** The sequence over and over; empty if it is empty. *)
val cycle : 'a t -> 'a t

(** `iterate f x` is `x`, `f x`, `f (f x)`, and so on without end. *)
val iterate : ('a -> 'a) -> 'a -> 'a t

(** The function's answer for each element. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** `Seq.map`, which also passes each position. *)
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

(** The elements that the test accepts. *)
val filter : ('a -> bool) -> 'a t -> 'a t

(** The function's answers that are `Some`, unwrapped. *)
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

(** Every total that `Seq.fold_left` would pass through, the first included. *)
val scan : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b t

(** At most this many elements from the front. *)
val take : int -> 'a t -> 'a t

(** All but this many elements from the front. *)
val drop : int -> 'a t -> 'a t

(** The elements before the first that the test refuses. *)
val take_while : ('a -> bool) -> 'a t -> 'a t

(** The elements from the first that the test refuses. *)
val drop_while : ('a -> bool) -> 'a t -> 'a t

(** Cuts the sequence into runs of neighbours that the test finds equal. *)
val group : ('a -> 'a -> bool) -> 'a t -> 'a t t

(** The same elements, each computed at most once and then remembered. *)
val memoize : 'a t -> 'a t [@@writes]

(** A part of a sequence from `Seq.once` was asked for a second time. *)
exception Forced_twice

(** The same elements, but asking for one twice raises `Forced_twice`. *)
val once : 'a t -> 'a t [@@writes]

(** Turns a sequence of rows into a sequence of columns. *)
val transpose : 'a t t -> 'a t t

(** One sequence and then the other. *)
val append : 'a t -> 'a t -> 'a t

(** Joins a sequence of sequences into one. *)
val concat : 'a t t -> 'a t

(** Joins the sequences that the function gives for the elements. *)
val flat_map : ('a -> 'b t) -> 'a t -> 'b t

(** The same as `Seq.flat_map`. *)
val concat_map : ('a -> 'b t) -> 'a t -> 'b t

(** Pairs the elements at the same position, until either sequence ends. *)
val zip : 'a t -> 'b t -> ('a * 'b) t

(** The function's answer for elements at the same position, until either sequence ends. *)
val map2 : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

(** Takes from the two sequences in turn, and then the rest of the longer. *)
val interleave : 'a t -> 'a t -> 'a t

(** Joins two sorted sequences into a sorted one. *)
val sorted_merge : ('a -> 'a -> int) -> 'a t -> 'a t -> 'a t

(** Every pair of an element of each; all are reached even if the sequences have no end. *)
val product : 'a t -> 'b t -> ('a * 'b) t

(** The function's answer for each pair of `Seq.product`. *)
val map_product : ('a -> 'b -> 'c) -> 'a t -> 'b t -> 'c t

(** The left halves and the right halves of a sequence of pairs. *)
val unzip : ('a * 'b) t -> 'a t * 'b t

(** The same as `Seq.unzip`. *)
val split : ('a * 'b) t -> 'a t * 'b t

(** The function's `Left` answers and its `Right` answers; each half calls it anew. *)
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a t -> 'b t * 'c t

(** The elements that the test accepts, and the others; each half calls it anew. *)
val partition : ('a -> bool) -> 'a t -> 'a t * 'a t

(** The answers of the function up to its first `None`; they can be read only once. *)
val of_dispenser : (unit -> 'a option) -> 'a t

(** A function that gives the next element at each call, and then `None`. *)
val to_dispenser : 'a t -> unit -> 'a option [@@writes]

(** The integers from this one upwards, without end. *)
val ints : int -> int t
