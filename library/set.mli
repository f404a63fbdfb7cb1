(** Sets of ordered elements, which never change: adding gives a new set. *)

(** What `Set.Make` needs to know about elements. *)
module type OrderedType = sig
  (** The type of the elements. *)
  type t

  (** Negative, zero or positive as the first element is below, equal to or above the second. *)
  val compare : t -> t -> int
end

(** Sets with one type of element, as `Set.Make` gives them. *)
module type S = sig
  (** The type of the elements. *)
  type elt

  (** A set. Compare two with `equal`, since `=` sees the shape of their trees. *)
  type t

  (** The set without elements. *)
  val empty : t

  (** The set with this element in it. *)
  val add : elt -> t -> t

  (** The set with just this element. *)
  val singleton : elt -> t

  (** The set without this element. *)
  val remove : elt -> t -> t

  (** The elements that are in either set. *)
  val union : t -> t -> t

  (** The elements that are in both sets. *)
  val inter : t -> t -> t

  (** Whether no element is in both sets. *)
  val disjoint : t -> t -> bool

  (** The elements of the first set that are not in the second. *)
  val diff : t -> t -> t

  (** How many elements the set has. *)
  val cardinal : t -> int

  (** The elements as a list, from the least up. *)
  val elements : t -> elt list

  (** The least element; raises `Not_found` on an empty set. *)
  val min_elt : t -> elt

  (** The least element, or `None`. *)
  val min_elt_opt : t -> elt option

  (** The greatest element; raises `Not_found` on an empty set. *)
  val max_elt : t -> elt

  (** The greatest element, or `None`. *)
  val max_elt_opt : t -> elt option

  (** Some element, the same for equal sets; raises `Not_found` on an empty set. *)
  val choose : t -> elt

  (** Some element, the same for equal sets, or `None`. *)
  val choose_opt : t -> elt option

  (** The set's own element that equals this one; raises `Not_found` if there is none. *)
  val find : elt -> t -> elt

  (** The set's own element that equals this one, or `None`. *)
  val find_opt : elt -> t -> elt option

  (** The least element that passes a test which all greater ones pass too; or raises `Not_found`. *)
  val find_first : (elt -> bool) -> t -> elt

  (** `find_first`, with `None` if no element passes. *)
  val find_first_opt : (elt -> bool) -> t -> elt option

  (** The greatest element that passes a test which all lesser ones pass too; or raises `Not_found`. *)
  val find_last : (elt -> bool) -> t -> elt

  (** `find_last`, with `None` if no element passes. *)
  val find_last_opt : (elt -> bool) -> t -> elt option

  (** Calls the function on each element, from the least up. *)
  val iter : (elt -> unit) -> t -> unit

  (** Carries a total through the elements, from the least up. *)
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc

  (** The set of the function's answers. *)
  val map : (elt -> elt) -> t -> t

  (** The elements that the test accepts. *)
  val filter : (elt -> bool) -> t -> t

  (** The set of the function's answers that are `Some`, unwrapped. *)
  val filter_map : (elt -> elt option) -> t -> t

  (** The elements that the test accepts, and the others. *)
  val partition : (elt -> bool) -> t -> t * t

  (** The elements below this one, whether it is there itself, and the elements above it. *)
  val split : elt -> t -> t * bool * t

  (** Whether the set has no elements. *)
  val is_empty : t -> bool

  (** Whether the element is in the set. *)
  val mem : elt -> t -> bool

  (** Whether two sets have the same elements. *)
  val equal : t -> t -> bool

  (** Orders two sets by their elements, so that sets can be elements or keys. *)
  val compare : t -> t -> int

  (** Whether every element of the first set is in the second. *)
  val subset : t -> t -> bool

  (** Whether the test accepts every element. *)
  val for_all : (elt -> bool) -> t -> bool

  (** Whether the test accepts some element. *)
  val exists : (elt -> bool) -> t -> bool

  (** The same as `elements`. *)
  val to_list : t -> elt list

  (** The set of the list's elements. *)
  val of_list : elt list -> t

  (** The elements from this one up, as a sequence. *)
  val to_seq_from : elt -> t -> elt Seq.t

  (** The elements as a sequence, from the least up. *)
  val to_seq : t -> elt Seq.t

  (** The elements as a sequence, from the greatest down. *)
  val to_rev_seq : t -> elt Seq.t

  (** The set with every element of the sequence added. *)
  val add_seq : elt Seq.t -> t -> t

  (** The set of the sequence's elements. *)
  val of_seq : elt Seq.t -> t
end

(** Sets whose elements have this order, as in `Set.Make (Int)`. They are balanced trees. *)
module Make (Ord : OrderedType) : S with type elt = Ord.t
