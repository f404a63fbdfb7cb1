(** Tables from ordered keys to values, which never change: adding gives a new map. *)

(** What `Map.Make` needs to know about keys. *)
module type OrderedType = sig
  (** The type of the keys. *)
  type t

  (** Negative, zero or positive as the first key is below, equal to or above the second. *)
  val compare : t -> t -> int
end

(** Maps with one type of key, as `Map.Make` gives them. *)
module type S = sig
  (** The type of the keys. *)
  type key

  (** A map from keys to values of type `'a`. *)
  type +!'a t

  (** The map without keys. *)
  val empty : 'a t

  (** The map with this key bound to this value, in place of any earlier one. *)
  val add : key -> 'a -> 'a t -> 'a t

  (** Puts the value at the front of the key's list, or starts a list for it. *)
  val add_to_list : key -> 'a -> 'a list t -> 'a list t

  (** Gives the key's value, or `None`, to the function, whose answer replaces or removes it. *)
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t

  (** The map with just this key and value. *)
  val singleton : key -> 'a -> 'a t

  (** The map without this key. *)
  val remove : key -> 'a t -> 'a t

  (** Combines two maps: for each key of either, the function decides its value or drops it. *)
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t

  (** The bindings of both maps; for a key in both, the function decides its value or drops it. *)
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t

  (** How many keys the map has. *)
  val cardinal : 'a t -> int

  (** The keys and their values, from the least key up. *)
  val bindings : 'a t -> (key * 'a) list

  (** The least key and its value; raises `Not_found` on an empty map. *)
  val min_binding : 'a t -> key * 'a

  (** The least key and its value, or `None`. *)
  val min_binding_opt : 'a t -> (key * 'a) option

  (** The greatest key and its value; raises `Not_found` on an empty map. *)
  val max_binding : 'a t -> key * 'a

  (** The greatest key and its value, or `None`. *)
  val max_binding_opt : 'a t -> (key * 'a) option

  (** Some key and its value, the same for equal maps; raises `Not_found` on an empty map. *)
  val choose : 'a t -> key * 'a

  (** Some key and its value, the same for equal maps, or `None`. *)
  val choose_opt : 'a t -> (key * 'a) option

  (** The key's value; raises `Not_found` if it has none. *)
  val find : key -> 'a t -> 'a

  (** The key's value, or `None`. *)
  val find_opt : key -> 'a t -> 'a option

  (** The least key that passes a test which all greater keys pass too; or raises `Not_found`. *)
  val find_first : (key -> bool) -> 'a t -> key * 'a

  (** `find_first`, with `None` if no key passes. *)
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option

  (** The greatest key that passes a test which all lesser keys pass too; or raises `Not_found`. *)
  val find_last : (key -> bool) -> 'a t -> key * 'a

  (** `find_last`, with `None` if no key passes. *)
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option

  (** Calls the function on each key and value, from the least key up. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Carries a total through the keys and values, from the least key up. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** The same keys, each with the function's answer for its value. *)
  val map : ('a -> 'b) -> 'a t -> 'b t

  (** `map`, which also passes each key. *)
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t

  (** The bindings that the test accepts. *)
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t

  (** The keys for which the function gives `Some`, each with that value. *)
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t

  (** The bindings that the test accepts, and the others. *)
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t

  (** The bindings below the key, its own value if it has one, and the bindings above it. *)
  val split : key -> 'a t -> 'a t * 'a option * 'a t

  (** Whether the map has no keys. *)
  val is_empty : 'a t -> bool

  (** Whether the key has a value. *)
  val mem : key -> 'a t -> bool

  (** Whether the maps have the same keys, and the test accepts each key's two values. *)
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool

  (** Orders two maps by their bindings, given an order on values. *)
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int

  (** Whether the test accepts every binding. *)
  val for_all : (key -> 'a -> bool) -> 'a t -> bool

  (** Whether the test accepts some binding. *)
  val exists : (key -> 'a -> bool) -> 'a t -> bool

  (** The same as `bindings`. *)
  val to_list : 'a t -> (key * 'a) list

  (** A map of the pairs; of two with one key, the later stays. *)
  val of_list : (key * 'a) list -> 'a t

  (** The bindings as a sequence, from the least key up. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The bindings as a sequence, from the greatest key down. *)
  val to_rev_seq : 'a t -> (key * 'a) Seq.t

  (** The bindings from this key up, as a sequence. *)
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t

  (** The map with each pair of the sequence added in turn. *)
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t

  (** A map of the sequence's pairs; of two with one key, the later stays. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** Maps whose keys have this order, as in `Map.Make (String)`. They are balanced trees. *)
module Make (Ord : OrderedType) : S with type key = Ord.t
