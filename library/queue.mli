(** Mutable queues: the first element in is the first out. *)

(** A queue of elements of type `'a`. *)
type !'a t

(** An element was wanted from an empty queue. *)
exception Empty

(** An empty queue. *)
val create : unit -> 'a t

(** Puts an element at the back. *)
val add : 'a -> 'a t -> unit [@@writes]

(** The same as `Queue.add`. *)
val push : 'a -> 'a t -> unit [@@writes]

(** Removes the front element and gives it; raises `Queue.Empty` if there is none. *)
val take : 'a t -> 'a [@@writes]

(** Removes the front element and gives it, or gives `None`. *)
val take_opt : 'a t -> 'a option [@@writes]

(** The same as `Queue.take`. *)
val pop : 'a t -> 'a [@@writes]

(** The front element, which stays; raises `Queue.Empty` if there is none. *)
val peek : 'a t -> 'a

(** The front element, which stays, or `None`. *)
val peek_opt : 'a t -> 'a option

(** The same as `Queue.peek`. *)
val top : 'a t -> 'a

(** Removes the front element; raises `Queue.Empty` if there is none. *)
val drop : 'a t -> unit [@@writes]

(** Removes every element. *)
val clear : 'a t -> unit [@@writes]

(** A separate queue with the same elements. *)
val copy : 'a t -> 'a t

(** Whether the queue has no elements. *)
val is_empty : 'a t -> bool

(** How many elements the queue has. *)
val length : 'a t -> int

(** Calls the function on each element, front to back. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Passes an accumulator over the elements, front to back. *)
val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Moves all of the first queue to the back of the second. *)
val transfer : 'a t -> 'a t -> unit [@@writes]

(** The elements as a sequence, oldest first. *)
val to_seq : 'a t -> 'a Seq.t

(** Adds every element of the sequence at the back. *)
val add_seq : 'a t -> 'a Seq.t -> unit [@@writes]

(** A new queue of the sequence's elements, the first in front. *)
val of_seq : 'a Seq.t -> 'a t
