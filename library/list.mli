(** Immutable lists. *)

(** Another name for `'a list`. *)
type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(** How many elements the list has. *)
val length : 'a list -> int [@@pure]

(** Orders two lists by length, stopping at the end of the shorter. *)
val compare_lengths : 'a list -> 'b list -> int

(** Orders the list's length against a number, counting no further than needed. *)
val compare_length_with : 'a list -> int -> int

(** Whether the list is `[]`. *)
val is_empty : 'a list -> bool [@@pure]

(** `cons x xs` is `x :: xs`. *)
val cons : 'a -> 'a list -> 'a list [@@pure]

(** The first element; raises `Failure` on `[]`. *)
val hd : 'a list -> 'a

(** All but the first element; raises `Failure` on `[]`. *)
val tl : 'a list -> 'a list

(** The element at this position, counting from 0; raises `Failure` past the end. *)
val nth : 'a list -> int -> 'a

(** The element at this position, counting from 0, or `None` past the end. *)
val nth_opt : 'a list -> int -> 'a option

(** The list back to front. *)
val rev : 'a list -> 'a list [@@pure]

(** `init n f` is `[f 0; …; f (n - 1)]`. *)
val init : int -> (int -> 'a) -> 'a list

(** Joins two lists, as `@` does. *)
val append : 'a list -> 'a list -> 'a list [@@pure]

(** The first list back to front, followed by the second. *)
val rev_append : 'a list -> 'a list -> 'a list [@@pure]

(** Joins a list of lists into one. *)
val concat : 'a list list -> 'a list [@@pure]

(** The same as `List.concat`. *)
val flatten : 'a list list -> 'a list [@@pure]

(** Whether the lists are equally long and the test accepts each pair of elements. *)
val equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool

(** Orders two lists as a dictionary would, given an order on elements. *)
val compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int

(** Calls the function on each element, first to last. *)
val iter : ('a -> unit) -> 'a list -> unit [@@calls]

(** Calls the function on each position and element, first to last. *)
val iteri : (int -> 'a -> unit) -> 'a list -> unit [@@calls]

(** The function's result for each element. *)
val map : ('a -> 'b) -> 'a list -> 'b list [@@calls]

(** The function's result for each position and element. *)
val mapi : (int -> 'a -> 'b) -> 'a list -> 'b list [@@calls]

(** The function's result for each element, back to front. *)
val rev_map : ('a -> 'b) -> 'a list -> 'b list [@@calls]

(** Calls the function on each element and keeps what is inside each `Some`. *)
val filter_map : ('a -> 'b option) -> 'a list -> 'b list [@@calls]

(** Turns each element into a list, and joins those. *)
val concat_map : ('a -> 'b list) -> 'a list -> 'b list [@@calls]

(** Maps from the left while passing an accumulator along. *)
val fold_left_map : ('acc -> 'a -> 'acc * 'b) -> 'acc -> 'a list -> 'acc * 'b list

(** `fold_left f a [x; y]` is `f (f a x) y`. *)
val fold_left : ('acc -> 'a -> 'acc) -> 'acc -> 'a list -> 'acc [@@calls]

(** `fold_right f [x; y] a` is `f x (f y a)`. *)
val fold_right : ('a -> 'acc -> 'acc) -> 'a list -> 'acc -> 'acc [@@calls]

(** Calls the function on two lists in step; unequal lengths raise `Invalid_argument`. *)
val iter2 : ('a -> 'b -> unit) -> 'a list -> 'b list -> unit

(** Maps over two lists in step; unequal lengths raise `Invalid_argument`. *)
val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

(** Maps over two lists in step, and gives the results back to front. *)
val rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list

(** Folds from the left over two lists in step. *)
val fold_left2 : ('acc -> 'a -> 'b -> 'acc) -> 'acc -> 'a list -> 'b list -> 'acc

(** Folds from the right over two lists in step. *)
val fold_right2 : ('a -> 'b -> 'acc -> 'acc) -> 'a list -> 'b list -> 'acc -> 'acc

(** Whether every element passes the test. *)
val for_all : ('a -> bool) -> 'a list -> bool [@@calls]

(** Whether some element passes the test. *)
val exists : ('a -> bool) -> 'a list -> bool [@@calls]

(** Whether every pair at the same position passes the test. *)
val for_all2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool

(** Whether some pair at the same position passes the test. *)
val exists2 : ('a -> 'b -> bool) -> 'a list -> 'b list -> bool

(** Whether the list has an element equal to this value. *)
val mem : 'a -> 'a list -> bool

(** Whether the list has this very object, by `==`. *)
val memq : 'a -> 'a list -> bool [@@identity]

(** The first element that passes the test; raises `Not_found` if none does. *)
val find : ('a -> bool) -> 'a list -> 'a

(** The first element that passes the test, or `None`. *)
val find_opt : ('a -> bool) -> 'a list -> 'a option [@@calls]

(** The position of the first element that passes the test, or `None`. *)
val find_index : ('a -> bool) -> 'a list -> int option

(** The first `Some` that the function gives, or `None`. *)
val find_map : ('a -> 'b option) -> 'a list -> 'b option [@@calls]

(** The first `Some` that the function gives for a position and element, or `None`. *)
val find_mapi : (int -> 'a -> 'b option) -> 'a list -> 'b option

(** The elements that pass the test, in their order. *)
val filter : ('a -> bool) -> 'a list -> 'a list [@@calls]

(** The same as `List.filter`. *)
val find_all : ('a -> bool) -> 'a list -> 'a list

(** The elements that pass a test which also sees their position. *)
val filteri : (int -> 'a -> bool) -> 'a list -> 'a list [@@calls]

(** The first `n` elements, or all if there are fewer. *)
val take : int -> 'a list -> 'a list

(** What follows the first `n` elements. *)
val drop : int -> 'a list -> 'a list

(** The elements before the first that fails the test. *)
val take_while : ('a -> bool) -> 'a list -> 'a list

(** The elements from the first that fails the test onwards. *)
val drop_while : ('a -> bool) -> 'a list -> 'a list

(** The elements that pass the test, and those that fail it. *)
val partition : ('a -> bool) -> 'a list -> 'a list * 'a list [@@calls]

(** Sorts the function's results into the `Left` ones and the `Right` ones. *)
val partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list

(** The value in the first pair with this key; raises `Not_found` if there is none. *)
val assoc : 'a -> ('a * 'b) list -> 'b

(** The value in the first pair with this key, or `None`. *)
val assoc_opt : 'a -> ('a * 'b) list -> 'b option

(** `List.assoc` with keys compared by `==`. *)
val assq : 'a -> ('a * 'b) list -> 'b [@@identity]

(** `List.assoc_opt` with keys compared by `==`. *)
val assq_opt : 'a -> ('a * 'b) list -> 'b option [@@identity]

(** Whether some pair has this key. *)
val mem_assoc : 'a -> ('a * 'b) list -> bool

(** `List.mem_assoc` with keys compared by `==`. *)
val mem_assq : 'a -> ('a * 'b) list -> bool [@@identity]

(** The list without the first pair that has this key. *)
val remove_assoc : 'a -> ('a * 'b) list -> ('a * 'b) list

(** `List.remove_assoc` with keys compared by `==`. *)
val remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list [@@identity]

(** Unzips a list of pairs into two lists. *)
val split : ('a * 'b) list -> 'a list * 'b list [@@pure]

(** Zips two lists into pairs; unequal lengths raise `Invalid_argument`. *)
val combine : 'a list -> 'b list -> ('a * 'b) list

(** The elements in rising order by a comparison such as `compare`. *)
val sort : ('a -> 'a -> int) -> 'a list -> 'a list

(** Sorts, and keeps equal elements in their order. *)
val stable_sort : ('a -> 'a -> int) -> 'a list -> 'a list

(** The same as `List.stable_sort`. *)
val fast_sort : ('a -> 'a -> int) -> 'a list -> 'a list

(** Sorts, and keeps one of each group of equal elements. *)
val sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list

(** Interleaves two sorted lists into one sorted list. *)
val merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list

(** The elements as a sequence. *)
val to_seq : 'a list -> 'a Seq.t

(** The elements of a finite sequence, as a list. *)
val of_seq : 'a Seq.t -> 'a list
