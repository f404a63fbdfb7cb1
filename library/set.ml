(* The trees of map.ml without values. They are a type of their own so that [Hashtbl.hash] sees OCaml's layout. *)

type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree * int

let height = function
  | Leaf -> 0
  | Node (_, _, _, h) -> h

let node left x right = Node (left, x, right, 1 + Int.max (height left) (height right))

(* [node] for sides whose heights may differ by 3. *)
let balance left x right =
  let lean = height left - height right in
  match (left, right) with
  | Node (outer, y, inner, _), _ when lean > 2 -> (
      match inner with
      | Node (a, z, b, h) when h > height outer -> node (node outer y a) z (node b x right)
      | _ -> node outer y (node inner x right)
    )
  | _, Node (inner, y, outer, _) when lean < -2 -> (
      match inner with
      | Node (a, z, b, h) when h > height outer -> node (node left x a) z (node b y outer)
      | _ -> node (node left x inner) y outer
    )
  | _ -> node left x right

(* [node] for sides of any heights. *)
let rec join left x right =
  match (left, right) with
  | Node (a, y, b, h), _ when right == Leaf || h > height right + 2 -> balance a y (join b x right)
  | _, Node (a, y, b, h) when left == Leaf || h > height left + 2 -> balance (join left x a) y b
  | _ -> node left x right

let rec least = function
  | Leaf -> None
  | Node (Leaf, x, _, _) -> Some x
  | Node (left, _, _, _) -> least left

let rec greatest = function
  | Leaf -> None
  | Node (_, x, Leaf, _) -> Some x
  | Node (_, _, right, _) -> greatest right

let rec without_least = function
  | Leaf -> Leaf
  | Node (Leaf, _, right, _) -> right
  | Node (left, x, right, _) -> balance (without_least left) x right

(* Two sides with nothing between them; [link] is [balance] or [join]. *)
let bridge link left right =
  if left == Leaf then right
  else
    match least right with
    | Some x -> link left x (without_least right)
    | None -> left

let join_if stays left x right = if stays then join left x right else bridge join left right

let found = function
  | Some x -> x
  | None -> raise Not_found

(* The tree's elements in order, or in reverse, followed by [later]. *)
let rec ascending tree later () =
  match tree with
  | Leaf -> later ()
  | Node (left, x, right, _) -> ascending left (Seq.cons x (ascending right later)) ()

let rec descending tree later () =
  match tree with
  | Leaf -> later ()
  | Node (left, x, right, _) -> descending right (Seq.cons x (descending left later)) ()

let rec of_sorted elements start count =
  if count = 0 then Leaf
  else
    let middle = start + (count / 2) in
    node (of_sorted elements start (count / 2)) elements.(middle) (of_sorted elements (middle + 1) ((count - 1) / 2))

module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) = struct
  type elt = Ord.t
  type t = elt tree

  let empty = Leaf
  let is_empty set = set == Leaf
  let singleton x = Node (Leaf, x, Leaf, 1)

  let rec find_opt x = function
    | Leaf -> None
    | Node (left, y, right, _) ->
        let order = Ord.compare x y in
        if order = 0 then Some y else find_opt x (if order < 0 then left else right)

  let find x set = found (find_opt x set)
  let mem x set = Option.is_some (find_opt x set)

  let rec put wanted x set =
    match set with
    | Leaf -> if wanted then singleton x else Leaf
    | Node (left, y, right, _) ->
        let order = Ord.compare x y in
        if order < 0 then
          let changed = put wanted x left in
          if changed == left then set else balance changed y right
        else if order > 0 then
          let changed = put wanted x right in
          if changed == right then set else balance left y changed
        else if wanted then set
        else bridge balance left right

  let add x set = put true x set
  let remove x set = put false x set
  let min_elt_opt = least
  let max_elt_opt = greatest
  let min_elt set = found (least set)
  let max_elt set = found (greatest set)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec boundary leftwards test best = function
    | Leaf -> best
    | Node (left, x, right, _) ->
        let passes = test x in
        boundary leftwards test (if passes then Some x else best) (if passes = leftwards then left else right)

  let find_first_opt test set = boundary true test None set
  let find_last_opt test set = boundary false test None set
  let find_first test set = found (find_first_opt test set)
  let find_last test set = found (find_last_opt test set)

  let rec split x = function
    | Leaf -> (Leaf, false, Leaf)
    | Node (left, y, right, _) ->
        let order = Ord.compare x y in
        if order = 0 then (left, true, right)
        else if order < 0 then
          let below, is_there, above = split x left in
          (below, is_there, join above y right)
        else
          let below, is_there, above = split x right in
          (join left y below, is_there, above)

  let rec union a b =
    match (a, b) with
    | Leaf, set | set, Leaf -> set
    | _, Node (_, x, _, 1) -> add x a
    | Node (_, x, _, 1), _ -> add x b
    | Node (left, x, right, h), _ when h >= height b ->
        let below, _, above = split x b in
        join (union left below) x (union right above)
    | _, Node (left, x, right, _) ->
        let below, _, above = split x a in
        join (union below left) x (union above right)

  (* The elements of [a] that are in [b], or those that are not. *)
  let rec select inside a b =
    match a with
    | Node (left, x, right, _) when b != Leaf ->
        let below, is_there, above = split x b in
        join_if (is_there = inside) (select inside left below) x (select inside right above)
    | _ -> if inside then Leaf else a

  let inter a b = select true a b
  let diff a b = select false a b

  let rec iter f = function
    | Leaf -> ()
    | Node (left, x, right, _) ->
        iter f left;
        f x;
        iter f right

  let rec fold f set total =
    match set with
    | Leaf -> total
    | Node (left, x, right, _) -> fold f right (f x (fold f left total))

  let rec cardinal = function
    | Leaf -> 0
    | Node (left, _, right, _) -> cardinal left + 1 + cardinal right

  let elements set = List.rev (fold List.cons set [])

  let rec exists test = function
    | Leaf -> false
    | Node (left, x, right, _) -> test x || exists test left || exists test right

  let for_all test set = not (exists (fun x -> not (test x)) set)
  let subset a b = for_all (fun x -> mem x b) a

  let disjoint a b =
    if height a <= height b then not (exists (fun x -> mem x b) a) else not (exists (fun x -> mem x a) b)

  let rec filter test set =
    match set with
    | Leaf -> Leaf
    | Node (left, x, right, _) ->
        let kept_left = filter test left in
        let stays = test x in
        let kept_right = filter test right in
        if stays && kept_left == left && kept_right == right then set else join_if stays kept_left x kept_right

  let rec partition test = function
    | Leaf -> (Leaf, Leaf)
    | Node (left, x, right, _) ->
        let left_in, left_out = partition test left in
        let is_in = test x in
        let right_in, right_out = partition test right in
        (join_if is_in left_in x right_in, join_if (not is_in) left_out x right_out)

  (* A function may move elements anywhere, so its results can be joined only if they are still in order. *)
  let gather left x right =
    let rises a b =
      match (a, b) with
      | Some a, Some b -> Ord.compare a b < 0
      | _ -> true
    in
    if rises (greatest left) (Some x) && rises (Some x) (least right) then join left x right
    else union left (add x right)

  let rec filter_map f set =
    match set with
    | Leaf -> Leaf
    | Node (left, x, right, _) -> (
        let new_left = filter_map f left in
        let answer = f x in
        let new_right = filter_map f right in
        match answer with
        | Some y -> if new_left == left && y == x && new_right == right then set else gather new_left y new_right
        | None -> bridge gather new_left new_right
      )

  let map f set = filter_map (fun x -> Some (f x)) set
  let to_seq set = ascending set Seq.empty
  let to_rev_seq set = descending set Seq.empty

  let to_seq_from x set =
    let rec descend later = function
      | Leaf -> later
      | Node (left, y, right, _) ->
          let order = Ord.compare y x
          and from_here = Seq.cons y (ascending right later)
          in
          if order = 0 then from_here
          else if order < 0 then descend later right
          else descend from_here left
    in
    descend Seq.empty set

  let compare a b = Seq.compare Ord.compare (to_seq a) (to_seq b)
  let equal a b = compare a b = 0
  let add_seq seq set = Seq.fold_left (fun set x -> add x set) set seq
  let of_seq seq = add_seq seq Leaf
  let to_list = elements

  let of_list xs =
    if List.compare_length_with xs 5 <= 0 then of_seq (List.to_seq xs)
    else
      let sorted = Array.of_list (List.sort_uniq Ord.compare xs) in
      of_sorted sorted 0 (Array.length sorted)
end
