(* AVL trees in which the heights of two siblings differ by at most 2. They take the shapes that OCaml's take,
   which [=] and [Hashtbl.hash] can see. An operation that changes nothing gives back the very same tree. *)

type ('k, 'v) tree = Leaf | Node of ('k, 'v) tree * 'k * 'v * ('k, 'v) tree * int

let height = function
  | Leaf -> 0
  | Node (_, _, _, _, h) -> h

let node left k v right = Node (left, k, v, right, 1 + Int.max (height left) (height right))

(* [node] for sides whose heights may differ by 3. *)
let balance left k v right =
  let lean = height left - height right in
  match (left, right) with
  | Node (outer, lk, lv, inner, _), _ when lean > 2 -> (
      match inner with
      | Node (a, ik, iv, b, h) when h > height outer -> node (node outer lk lv a) ik iv (node b k v right)
      | _ -> node outer lk lv (node inner k v right)
    )
  | _, Node (inner, rk, rv, outer, _) when lean < -2 -> (
      match inner with
      | Node (a, ik, iv, b, h) when h > height outer -> node (node left k v a) ik iv (node b rk rv outer)
      | _ -> node (node left k v inner) rk rv outer
    )
  | _ -> node left k v right

(* [node] for sides of any heights. *)
let rec join left k v right =
  match (left, right) with
  | Node (a, lk, lv, b, h), _ when right == Leaf || h > height right + 2 -> balance a lk lv (join b k v right)
  | _, Node (a, rk, rv, b, h) when left == Leaf || h > height left + 2 -> balance (join left k v a) rk rv b
  | _ -> node left k v right

let rec least = function
  | Leaf -> None
  | Node (Leaf, k, v, _, _) -> Some (k, v)
  | Node (left, _, _, _, _) -> least left

let rec greatest = function
  | Leaf -> None
  | Node (_, k, v, Leaf, _) -> Some (k, v)
  | Node (_, _, _, right, _) -> greatest right

let rec without_least = function
  | Leaf -> Leaf
  | Node (Leaf, _, _, right, _) -> right
  | Node (left, k, v, right, _) -> balance (without_least left) k v right

(* Two sides with nothing between them; [link] is [balance] or [join]. *)
let bridge link left right =
  if left == Leaf then right
  else
    match least right with
    | Some (k, v) -> link left k v (without_least right)
    | None -> left

let join_some left k value right =
  match value with
  | Some v -> join left k v right
  | None -> bridge join left right

let found = function
  | Some x -> x
  | None -> raise Not_found

(* The tree's bindings in order, or in reverse, followed by [later]. *)
let rec ascending tree later () =
  match tree with
  | Leaf -> later ()
  | Node (left, k, v, right, _) -> ascending left (Seq.cons (k, v) (ascending right later)) ()

let rec descending tree later () =
  match tree with
  | Leaf -> later ()
  | Node (left, k, v, right, _) -> descending right (Seq.cons (k, v) (descending left later)) ()

module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +!'a t
  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) = struct
  type key = Ord.t
  type 'a t = (key, 'a) tree

  let empty = Leaf

  let is_empty = function
    | Leaf -> true
    | Node _ -> false

  let singleton key value = Node (Leaf, key, value, Leaf, 1)

  let rec find_opt key = function
    | Leaf -> None
    | Node (left, k, v, right, _) ->
        let order = Ord.compare key k in
        if order = 0 then Some v else find_opt key (if order < 0 then left else right)

  let find key map = found (find_opt key map)
  let mem key map = Option.is_some (find_opt key map)

  let rec update key change map =
    match map with
    | Leaf -> (
        match change None with
        | Some value -> singleton key value
        | None -> Leaf
      )
    | Node (left, k, v, right, h) -> (
        let order = Ord.compare key k in
        if order < 0 then
          let changed = update key change left in
          if changed == left then map else balance changed k v right
        else if order > 0 then
          let changed = update key change right in
          if changed == right then map else balance left k v changed
        else
          match change (Some v) with
          | Some value -> if value == v then map else Node (left, key, value, right, h)
          | None -> bridge balance left right
      )

  let add key value map = update key (fun _ -> Some value) map
  let remove key map = update key (fun _ -> None) map
  let add_to_list key x map = update key (fun old -> Some (x :: Option.value old ~default:[])) map
  let min_binding_opt = least
  let max_binding_opt = greatest
  let min_binding map = found (least map)
  let max_binding map = found (greatest map)
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec boundary leftwards test best = function
    | Leaf -> best
    | Node (left, k, v, right, _) ->
        let passes = test k in
        boundary leftwards test (if passes then Some (k, v) else best) (if passes = leftwards then left else right)

  let find_first_opt test map = boundary true test None map
  let find_last_opt test map = boundary false test None map
  let find_first test map = found (find_first_opt test map)
  let find_last test map = found (find_last_opt test map)

  let rec iter f = function
    | Leaf -> ()
    | Node (left, k, v, right, _) ->
        iter f left;
        f k v;
        iter f right

  let rec fold f map total =
    match map with
    | Leaf -> total
    | Node (left, k, v, right, _) -> fold f right (f k v (fold f left total))

  let rec cardinal = function
    | Leaf -> 0
    | Node (left, _, _, right, _) -> cardinal left + 1 + cardinal right

  let bindings map = List.rev (fold (fun k v made -> (k, v) :: made) map [])

  let rec exists test = function
    | Leaf -> false
    | Node (left, k, v, right, _) -> test k v || exists test left || exists test right

  let for_all test map = not (exists (fun k v -> not (test k v)) map)

  let rec mapi f = function
    | Leaf -> Leaf
    | Node (left, k, v, right, h) ->
        let left = mapi f left in
        let v = f k v in
        Node (left, k, v, mapi f right, h)

  let rec filter test map =
    match map with
    | Leaf -> Leaf
    | Node (left, k, v, right, _) ->
        let kept_left = filter test left in
        let stays = test k v in
        let kept_right = filter test right in
        if not stays then bridge join kept_left kept_right
        else if kept_left == left && kept_right == right then map
        else join kept_left k v kept_right

  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (left, k, v, right, _) ->
        let left = filter_map f left in
        let value = f k v in
        join_some left k value (filter_map f right)

  let rec partition test = function
    | Leaf -> (Leaf, Leaf)
    | Node (left, k, v, right, _) ->
        let left_in, left_out = partition test left in
        let is_in = test k v in
        let right_in, right_out = partition test right in
        if is_in then (join left_in k v right_in, bridge join left_out right_out)
        else (bridge join left_in right_in, join left_out k v right_out)

  let rec split key = function
    | Leaf -> (Leaf, None, Leaf)
    | Node (left, k, v, right, _) ->
        let order = Ord.compare key k in
        if order = 0 then (left, Some v, right)
        else if order < 0 then
          let below, own, above = split key left in
          (below, own, join above k v right)
        else
          let below, own, above = split key right in
          (join left k v below, own, above)

  (* Both of these cut the lower tree at the root of the higher. [merge] calls [f] from the greatest key down. *)
  let rec merge f a b =
    let assemble a_left b_left k x y a_right b_right =
      let right = merge f a_right b_right in
      let value = f k x y in
      join_some (merge f a_left b_left) k value right
    in
    match (a, b) with
    | Node (left, k, v, right, h), _ when h >= height b ->
        let below, own, above = split k b in
        assemble left below k (Some v) own right above
    | _, Node (left, k, v, right, _) ->
        let below, own, above = split k a in
        assemble below left k own (Some v) above right
    | _, Leaf -> Leaf

  let rec union f a b =
    let assemble a_left b_left k v other decide a_right b_right =
      let left = union f a_left b_left in
      let right = union f a_right b_right in
      join_some
        left
        k
        (match other with
         | Some w -> decide w
         | None -> Some v)
        right
    in
    match (a, b) with
    | Leaf, map | map, Leaf -> map
    | Node (left, k, v, right, h), _ when h >= height b ->
        let below, own, above = split k b in
        assemble left below k v own (fun w -> f k v w) right above
    | _, Node (left, k, v, right, _) ->
        let below, own, above = split k a in
        assemble below left k v own (fun w -> f k w v) above right

  let to_seq map = ascending map Seq.empty
  let to_rev_seq map = descending map Seq.empty

  let to_seq_from key map =
    let rec descend later = function
      | Leaf -> later
      | Node (left, k, v, right, _) ->
          let order = Ord.compare k key
          and from_here = Seq.cons (k, v) (ascending right later)
          in
          if order = 0 then from_here
          else if order < 0 then descend later right
          else descend from_here left
    in
    descend Seq.empty map

  let equal same a b = Seq.equal (fun (j, x) (k, y) -> Ord.compare j k = 0 && same x y) (to_seq a) (to_seq b)

  let compare order a b =
    let by_binding (j, x) (k, y) =
      match Ord.compare j k with
      | 0 -> order x y
      | verdict -> verdict
    in
    Seq.compare by_binding (to_seq a) (to_seq b)

  let add_seq seq map = Seq.fold_left (fun map (k, v) -> add k v map) map seq
  let of_seq seq = add_seq seq Leaf
  let of_list pairs = of_seq (List.to_seq pairs)
  let to_list = bindings
  let map f map = mapi (fun _ v -> f v) map
end
