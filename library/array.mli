(** Mutable sequences of a fixed length. *)

(** Another name for `'a array`. *)
type 'a t = 'a array

(** How many elements the array has. *)
external length : 'a array -> int = "%array_length"

(** The element at this position, counting from 0; also written `a.(i)`. *)
external get : 'a array -> int -> 'a = "%array_safe_get"

(** Replaces the element at this position; also written `a.(i) <- x`. *)
external set : 'a array -> int -> 'a -> unit = "%array_safe_set" [@@writes]

(** An array of `n` places that all hold this one value. *)
val make : int -> 'a -> 'a array

(** An array of `n` floats, for you to fill. *)
val create_float : int -> float array

(** `init n f` is `[|f 0; …; f (n - 1)|]`. *)
val init : int -> (int -> 'a) -> 'a array

(** `make_matrix rows columns x` is an array of separate rows, filled with `x`. *)
val make_matrix : int -> int -> 'a -> 'a array array

(** `init_matrix rows columns f` has `f i j` in row `i` and column `j`. *)
val init_matrix : int -> int -> (int -> int -> 'a) -> 'a array array

(** A new array with the elements of both. *)
val append : 'a array -> 'a array -> 'a array

(** A new array with the elements of all the arrays in the list. *)
val concat : 'a array list -> 'a array

(** `sub a start length` is a copy of that part of `a`. *)
val sub : 'a array -> int -> int -> 'a array

(** A new array with the same elements. *)
val copy : 'a array -> 'a array

(** `fill a start length x` puts `x` in each place of that part of `a`. *)
val fill : 'a array -> int -> int -> 'a -> unit [@@writes]

(** `blit source i target j n` copies `n` elements from position `i` to position `j`. *)
val blit : 'a array -> int -> 'a array -> int -> int -> unit [@@writes]

(** The elements, as a list. *)
val to_list : 'a array -> 'a list

(** The list's elements, in a new array. *)
val of_list : 'a list -> 'a array

(** Calls the function on each element, first to last. *)
val iter : ('a -> unit) -> 'a array -> unit

(** Calls the function on each position and element, first to last. *)
val iteri : (int -> 'a -> unit) -> 'a array -> unit

(** A new array with the function's result for each element. *)
val map : ('a -> 'b) -> 'a array -> 'b array

(** Overwrites each element with the function's result. *)
val map_inplace : ('a -> 'a) -> 'a array -> unit [@@writes]

(** A new array with the function's result for each position and element. *)
val mapi : (int -> 'a -> 'b) -> 'a array -> 'b array

(** Overwrites each element with the function's result for its position and itself. *)
val mapi_inplace : (int -> 'a -> 'a) -> 'a array -> unit [@@writes]

(** Passes an accumulator over the elements, first to last. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a array -> 'acc

(** Maps from the left while passing an accumulator along. *)
val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a array -> 'acc * 'b array

(** Passes an accumulator over the elements, last to first. *)
val fold_right : ('a -> 'acc -> 'acc) -> 'a array -> 'acc -> 'acc

(** Calls the function on two arrays in step; unequal lengths raise `Invalid_argument`. *)
val iter2 : ('a -> 'b -> unit) -> 'a array -> 'b array -> unit

(** Maps over two arrays in step; unequal lengths raise `Invalid_argument`. *)
val map2 : ('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array

(** Whether every element passes the test. *)
val for_all : ('a -> bool) -> 'a array -> bool

(** Whether some element passes the test. *)
val exists : ('a -> bool) -> 'a array -> bool

(** Whether every pair at the same position passes the test. *)
val for_all2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool

(** Whether some pair at the same position passes the test. *)
val exists2 : ('a -> 'b -> bool) -> 'a array -> 'b array -> bool

(** Whether the array has an element equal to this value. *)
val mem : 'a -> 'a array -> bool

(** Whether the array has this very object, by `==`. *)
val memq : 'a -> 'a array -> bool [@@identity]

(** The first element that passes the test, or `None`. *)
val find_opt : ('a -> bool) -> 'a array -> 'a option

(** The position of the first element that passes the test, or `None`. *)
val find_index : ('a -> bool) -> 'a array -> int option

(** The first `Some` that the function gives, or `None`. *)
val find_map : ('a -> 'b option) -> 'a array -> 'b option

(** The first `Some` that the function gives for a position and element, or `None`. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a array -> 'b option

(** Unzips an array of pairs into two arrays. *)
val split : ('a * 'b) array -> 'a array * 'b array

(** Zips two arrays into pairs; unequal lengths raise `Invalid_argument`. *)
val combine : 'a array -> 'b array -> ('a * 'b) array

(** Rearranges the array into rising order; equal elements may change places. *)
val sort : ('a -> 'a -> int) -> 'a array -> unit [@@writes]

(** Rearranges the array into rising order, and keeps equal elements in their order. *)
val stable_sort : ('a -> 'a -> int) -> 'a array -> unit [@@writes]

(** The same as `Array.stable_sort`. *)
val fast_sort : ('a -> 'a -> int) -> 'a array -> unit [@@writes]

(** Puts the elements in a random order, in place; `~rand` is usually `Random.int`. *)
val shuffle : rand:(int -> int) -> 'a array -> unit [@@writes]

(** The elements as a sequence, each read when it is reached. *)
val to_seq : 'a array -> 'a Seq.t

(** The elements as a sequence, each with its position. *)
val to_seqi : 'a array -> (int * 'a) Seq.t

(** The elements of a finite sequence, as an array. *)
val of_seq : 'a Seq.t -> 'a array

(** In Weft, the same as `Array.get`. *)
val unsafe_get : 'a array -> int -> 'a

(** In Weft, the same as `Array.set`. *)
val unsafe_set : 'a array -> int -> 'a -> unit [@@writes]
