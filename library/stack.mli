(** Mutable stacks: the last element in is the first out. *)

(** A stack of elements of type `'a`. *)
type !'a t

(** An element was wanted from an empty stack. *)
exception Empty

(** An empty stack. *)
val create : unit -> 'a t

(** Puts an element on top. *)
val push : 'a -> 'a t -> unit [@@writes]

(** Removes the top element and gives it; raises `Stack.Empty` if there is none. *)
val pop : 'a t -> 'a [@@writes]

(** Removes the top element and gives it, or gives `None`. *)
val pop_opt : 'a t -> 'a option [@@writes]

(** Removes the top element; raises `Stack.Empty` if there is none. *)
val drop : 'a t -> unit [@@writes]

(** The top element, which stays; raises `Stack.Empty` if there is none. *)
val top : 'a t -> 'a

(** The top element, which stays, or `None`. *)
val top_opt : 'a t -> 'a option

(** Removes every element. *)
val clear : 'a t -> unit [@@writes]

(** A separate stack with the same elements. *)
val copy : 'a t -> 'a t

(** Whether the stack has no elements. *)
val is_empty : 'a t -> bool

(** How many elements the stack has. *)
val length : 'a t -> int

(** Calls the function on each element, top to bottom. *)
val iter : ('a -> unit) -> 'a t -> unit

(** Passes an accumulator over the elements, top to bottom. *)
val fold : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** The elements as a sequence, from the top down. *)
val to_seq : 'a t -> 'a Seq.t

(** Pushes every element of the sequence. *)
val add_seq : 'a t -> 'a Seq.t -> unit [@@writes]

(** A new stack of the sequence's elements, the last on top. *)
val of_seq : 'a Seq.t -> 'a t
