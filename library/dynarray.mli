(** Arrays that grow and shrink at their end. *)

(** An array whose length can change. *)
type !'a t

(** A new empty array. *)
val create : unit -> 'a t

(** A new array of this many copies of a value. *)
val make : int -> 'a -> 'a t

(** `init n f` holds `f 0`, …, `f (n - 1)`. *)
val init : int -> (int -> 'a) -> 'a t

(** The element at this position, counting from 0; raises `Invalid_argument` out of bounds. *)
val get : 'a t -> int -> 'a

(** Replaces the element at this position; raises `Invalid_argument` out of bounds. *)
val set : 'a t -> int -> 'a -> unit [@@writes]

(** How many elements the array has now. *)
val length : 'a t -> int

(** Whether the array has no elements. *)
val is_empty : 'a t -> bool

(** The last element; raises `Invalid_argument` on an empty array. *)
val get_last : 'a t -> 'a

(** The last element, or `None`. *)
val find_last : 'a t -> 'a option

(** A new array with the same elements. *)
val copy : 'a t -> 'a t

(** Adds an element at the end. *)
val add_last : 'a t -> 'a -> unit [@@writes]

(** Adds the elements of an ordinary array at the end. *)
val append_array : 'a t -> 'a array -> unit [@@writes]

(** Adds the elements of a list at the end. *)
val append_list : 'a t -> 'a list -> unit [@@writes]

(** Adds the elements of the second array to the first, which must be another one. *)
val append : 'a t -> 'a t -> unit [@@writes]

(** Adds the elements of a sequence at the end. *)
val append_seq : 'a t -> 'a Seq.t -> unit [@@writes]

(** Adds the elements of any collection at the end, given its `iter`. *)
val append_iter : 'a t -> (('a -> unit) -> 'x -> unit) -> 'x -> unit [@@writes]

(** Copies `~len` elements from `~src` to `~dst`, which grows if they pass its end. *)
val blit : src:'a t -> src_pos:int -> dst:'a t -> dst_pos:int -> len:int -> unit [@@writes]

(** Takes the last element off and gives it, or gives `None`. *)
val pop_last_opt : 'a t -> 'a option [@@writes]

(** Takes the last element off and gives it; raises `Not_found` on an empty array. *)
val pop_last : 'a t -> 'a [@@writes]

(** Takes the last element off, if there is one. *)
val remove_last : 'a t -> unit [@@writes]

(** Keeps at most this many elements. *)
val truncate : 'a t -> int -> unit [@@writes]

(** Removes every element, and keeps the room. *)
val clear : 'a t -> unit [@@writes]

(** Calls the function on each element in turn; the length must not change meanwhile. *)
val iter : ('a -> unit) -> 'a t -> unit

(** `Dynarray.iter`, which also passes each position. *)
val iteri : (int -> 'a -> unit) -> 'a t -> unit

(** A new array of the function's answer for each element. *)
val map : ('a -> 'b) -> 'a t -> 'b t

(** `Dynarray.map`, which also passes each position. *)
val mapi : (int -> 'a -> 'b) -> 'a t -> 'b t

(** Carries a total through the elements, from the first to the last. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a t -> 'acc

(** Carries a total through the elements, from the last to the first. *)
val fold_right : ('a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

(** A new array of the elements that the test accepts. *)
val filter : ('a -> bool) -> 'a t -> 'a t

(** A new array of the function's answers that are `Some`, unwrapped. *)
val filter_map : ('a -> 'b option) -> 'a t -> 'b t

(** Whether the test accepts some element. *)
val exists : ('a -> bool) -> 'a t -> bool

(** Whether the test accepts every element. *)
val for_all : ('a -> bool) -> 'a t -> bool

(** Whether some element equals the value. *)
val mem : 'a -> 'a t -> bool

(** Whether some element is the very same object as the value. *)
val memq : 'a -> 'a t -> bool [@@identity]

(** The first element that the test accepts, or `None`. *)
val find_opt : ('a -> bool) -> 'a t -> 'a option

(** The position of the first element that the test accepts, or `None`. *)
val find_index : ('a -> bool) -> 'a t -> int option

(** The first answer of the function that is not `None`. *)
val find_map : ('a -> 'b option) -> 'a t -> 'b option

(** `Dynarray.find_map`, which also passes each position. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a t -> 'b option

(** Whether the arrays are equally long and the test accepts each pair of elements. *)
val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

(** Orders two arrays by length, and then element by element. *)
val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

(** A new array with the elements of an ordinary one. *)
val of_array : 'a array -> 'a t

(** The elements as an ordinary array. *)
val to_array : 'a t -> 'a array

(** A new array with the elements of a list. *)
val of_list : 'a list -> 'a t

(** The elements as a list. *)
val to_list : 'a t -> 'a list

(** A new array with the elements of a finite sequence. *)
val of_seq : 'a Seq.t -> 'a t

(** The elements as a sequence; the length must not change while it is read. *)
val to_seq : 'a t -> 'a Seq.t

(** `Dynarray.to_seq`, which follows the array as it grows or shrinks. *)
val to_seq_reentrant : 'a t -> 'a Seq.t

(** The elements from the last to the first; the length must not change while they are read. *)
val to_seq_rev : 'a t -> 'a Seq.t

(** `Dynarray.to_seq_rev`, which skips elements that have been removed meanwhile. *)
val to_seq_rev_reentrant : 'a t -> 'a Seq.t

(** How many elements there is room for before the array must move. *)
val capacity : 'a t -> int

(** Makes room for at least this many elements in all. *)
val ensure_capacity : 'a t -> int -> unit [@@writes]

(** Makes room for at least this many more elements. *)
val ensure_extra_capacity : 'a t -> int -> unit [@@writes]

(** Gives up the room that is not in use. *)
val fit_capacity : 'a t -> unit [@@writes]

(** Makes room for exactly this many elements, and drops those that do not fit. *)
val set_capacity : 'a t -> int -> unit [@@writes]

(** Removes every element, and gives up the room. *)
val reset : 'a t -> unit [@@writes]
