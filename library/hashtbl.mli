(** Mutable tables from keys to values. *)

(** A table with keys of type `'a` and values of type `'b`. *)
type (!'a, !'b) t

(** An empty table with room for about this many keys; it grows. `~random:true` seeds its hashing. *)
val create : ?random:bool -> int -> ('a, 'b) t

(** Removes every entry. *)
val clear : ('a, 'b) t -> unit [@@writes]

(** Removes every entry, and returns the table to its first size. *)
val reset : ('a, 'b) t -> unit [@@writes]

(** A separate table with the same entries. *)
val copy : ('a, 'b) t -> ('a, 'b) t

(** Adds an entry, which hides any earlier one for the key until it is removed. *)
val add : ('a, 'b) t -> 'a -> 'b -> unit [@@writes]

(** The key's newest value; raises `Not_found` if it has none. *)
val find : ('a, 'b) t -> 'a -> 'b

(** The key's newest value, or `None`. *)
val find_opt : ('a, 'b) t -> 'a -> 'b option

(** All the key's values, newest first. *)
val find_all : ('a, 'b) t -> 'a -> 'b list

(** Whether the key has a value. *)
val mem : ('a, 'b) t -> 'a -> bool

(** Removes the key's newest entry, which uncovers the one before. *)
val remove : ('a, 'b) t -> 'a -> unit [@@writes]

(** Overwrites the key's newest value, or adds an entry if it has none. *)
val replace : ('a, 'b) t -> 'a -> 'b -> unit [@@writes]

(** Calls the function on each key and value, in no useful order. *)
val iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit

(** Overwrites each value with what is inside the function's `Some`, or removes it on `None`. *)
val filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit [@@writes]

(** Passes an accumulator over the keys and values, in no useful order. *)
val fold : ('a -> 'b -> 'acc -> 'acc) -> ('a, 'b) t -> 'acc -> 'acc

(** How many entries the table has, hidden ones included. *)
val length : ('a, 'b) t -> int

(** Makes later tables seed their hashing, as `~random:true` does. *)
val randomize : unit -> unit [@@writes] [@@state "randomized"]

(** Whether `Hashtbl.randomize` has been called. *)
val is_randomized : unit -> bool [@@state "randomized"]

(** A copy of the table in which every key has been hashed again. *)
val rebuild : ?random:bool -> ('a, 'b) t -> ('a, 'b) t

(** How a table's bindings are spread over its buckets. *)
type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

(** Counts the table's bindings and buckets. *)
val stats : ('a, 'b) t -> statistics

(** The bindings as a sequence, in the order of `Hashtbl.iter`. *)
val to_seq : ('a, 'b) t -> ('a * 'b) Seq.t

(** The key of each binding, as a sequence. *)
val to_seq_keys : ('a, _) t -> 'a Seq.t

(** The value of each binding, as a sequence. *)
val to_seq_values : (_, 'b) t -> 'b Seq.t

(** Calls `add` for each pair of the sequence. *)
val add_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit [@@writes]

(** Calls `replace` for each pair of the sequence. *)
val replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit [@@writes]

(** A table of the pairs; of two with one key, the later stays. *)
val of_seq : ('a * 'b) Seq.t -> ('a, 'b) t

(** What `Hashtbl.Make` needs to know about keys. *)
module type HashedType = sig
  (** The type of the keys. *)
  type t

  (** Whether two keys count as the same. *)
  val equal : t -> t -> bool

  (** A number for the key; equal keys must get the same one. *)
  val hash : t -> int
end

(** Tables with one type of key, as `Hashtbl.Make` gives them. *)
module type S = sig
  (** The type of the keys. *)
  type key

  (** A table from keys to values of type `'a`. *)
  type !'a t

  (** An empty table with room for about this many keys; it grows. *)
  val create : int -> 'a t

  (** Removes every entry. *)
  val clear : 'a t -> unit [@@writes]

  (** Removes every entry, and returns the table to its first size. *)
  val reset : 'a t -> unit [@@writes]

  (** A separate table with the same entries. *)
  val copy : 'a t -> 'a t

  (** Adds an entry, which hides any earlier one for the key until it is removed. *)
  val add : 'a t -> key -> 'a -> unit [@@writes]

  (** Removes the key's newest entry, which uncovers the one before. *)
  val remove : 'a t -> key -> unit [@@writes]

  (** The key's newest value; raises `Not_found` if it has none. *)
  val find : 'a t -> key -> 'a

  (** The key's newest value, or `None`. *)
  val find_opt : 'a t -> key -> 'a option

  (** All the key's values, newest first. *)
  val find_all : 'a t -> key -> 'a list

  (** Overwrites the key's newest value, or adds an entry if it has none. *)
  val replace : 'a t -> key -> 'a -> unit [@@writes]

  (** Whether the key has a value. *)
  val mem : 'a t -> key -> bool

  (** Calls the function on each key and value, in no useful order. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Overwrites each value with what is inside the function's `Some`, or removes it on `None`. *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit [@@writes]

  (** Passes an accumulator over the keys and values, in no useful order. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** How many entries the table has, hidden ones included. *)
  val length : 'a t -> int

  (** Counts the table's bindings and buckets. *)
  val stats : 'a t -> statistics

  (** The bindings as a sequence, in the order of `iter`. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The key of each binding, as a sequence. *)
  val to_seq_keys : _ t -> key Seq.t

  (** The value of each binding, as a sequence. *)
  val to_seq_values : 'a t -> 'a Seq.t

  (** Calls `add` for each pair of the sequence. *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit [@@writes]

  (** Calls `replace` for each pair of the sequence. *)
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit [@@writes]

  (** A table of the pairs; of two with one key, the later stays. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** Tables that compare and hash their keys in your way. *)
module Make (H : HashedType) : S with type key = H.t

(** What `Hashtbl.MakeSeeded` needs to know about keys. *)
module type SeededHashedType = sig
  (** The type of the keys. *)
  type t

  (** Whether two keys count as the same. *)
  val equal : t -> t -> bool

  (** A number for the seed and key; equal keys must get the same one. *)
  val seeded_hash : int -> t -> int
end

(** Tables with one type of key, as `Hashtbl.MakeSeeded` gives them. *)
module type SeededS = sig
  (** The type of the keys. *)
  type key

  (** A table from keys to values of type `'a`. *)
  type !'a t

  (** An empty table with room for about this many keys; it grows. `~random:true` seeds its hashing. *)
  val create : ?random:bool -> int -> 'a t

  (** Removes every entry. *)
  val clear : 'a t -> unit [@@writes]

  (** Removes every entry, and returns the table to its first size. *)
  val reset : 'a t -> unit [@@writes]

  (** A separate table with the same entries. *)
  val copy : 'a t -> 'a t

  (** Adds an entry, which hides any earlier one for the key until it is removed. *)
  val add : 'a t -> key -> 'a -> unit [@@writes]

  (** Removes the key's newest entry, which uncovers the one before. *)
  val remove : 'a t -> key -> unit [@@writes]

  (** The key's newest value; raises `Not_found` if it has none. *)
  val find : 'a t -> key -> 'a

  (** The key's newest value, or `None`. *)
  val find_opt : 'a t -> key -> 'a option

  (** All the key's values, newest first. *)
  val find_all : 'a t -> key -> 'a list

  (** Overwrites the key's newest value, or adds an entry if it has none. *)
  val replace : 'a t -> key -> 'a -> unit [@@writes]

  (** Whether the key has a value. *)
  val mem : 'a t -> key -> bool

  (** Calls the function on each key and value, in no useful order. *)
  val iter : (key -> 'a -> unit) -> 'a t -> unit

  (** Overwrites each value with what is inside the function's `Some`, or removes it on `None`. *)
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit [@@writes]

  (** Passes an accumulator over the keys and values, in no useful order. *)
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc

  (** How many entries the table has, hidden ones included. *)
  val length : 'a t -> int

  (** Counts the table's bindings and buckets. *)
  val stats : 'a t -> statistics

  (** The bindings as a sequence, in the order of `iter`. *)
  val to_seq : 'a t -> (key * 'a) Seq.t

  (** The key of each binding, as a sequence. *)
  val to_seq_keys : _ t -> key Seq.t

  (** The value of each binding, as a sequence. *)
  val to_seq_values : 'a t -> 'a Seq.t

  (** Calls `add` for each pair of the sequence. *)
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit [@@writes]

  (** Calls `replace` for each pair of the sequence. *)
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit [@@writes]

  (** A table of the pairs; of two with one key, the later stays. *)
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(** `Hashtbl.Make` for a hash function that takes a seed. *)
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t

(** A number, never negative, that is the same for equal values. *)
val hash : 'a -> int

(** `Hashtbl.hash`, varied by a seed. *)
val seeded_hash : int -> 'a -> int

(** `Hashtbl.hash` with limits on how many leaves and how many parts it looks at. *)
val hash_param : int -> int -> 'a -> int

(** `hash_param` with a seed as its third argument. *)
val seeded_hash_param : int -> int -> int -> 'a -> int
