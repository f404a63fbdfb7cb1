(* A bucket holds its newest binding first. Sizes and growth are OCaml's, since they decide the order of [iter]. *)

type ('a, 'b) binding = { mutable key : 'a; mutable value : 'b }
type ('a, 'b) t = { mutable size : int; mutable buckets : ('a, 'b) binding list array; seed : int; first_width : int }
type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

external seeded_hash_param : int -> int -> int -> 'a -> int = "Hashtbl.hash"

let seeded_hash seed key = seeded_hash_param 10 100 seed key
let hash key = seeded_hash_param 10 100 0 key
let hash_param leaves parts key = seeded_hash_param leaves parts 0 key
let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized
let fresh_seed () = Random.State.bits (Random.State.make_self_init ())
let rec power_of_two n least = if n >= least || 2 * n > Sys.max_array_length then n else power_of_two (2 * n) least

let create ?(random = !randomized) guess =
  let first_width = power_of_two 16 guess in
  { size = 0; buckets = Array.make first_width []; seed = (if random then fresh_seed () else 0); first_width }

(* What does not look at keys *)

let length table = table.size
let clear table = if table.size > 0 then (table.size <- 0; Array.fill table.buckets 0 (Array.length table.buckets) [])

let reset table =
  if Array.length table.buckets = table.first_width then clear table
  else (table.size <- 0; table.buckets <- Array.make table.first_width [])

let copy table = { table with buckets = Array.map (List.map (fun { key; value } -> { key; value })) table.buckets }
let iter f table = Array.iter (List.iter (fun { key; value } -> f key value)) table.buckets

let fold f table total =
  Array.fold_left (List.fold_left (fun total { key; value } -> f key value total)) total table.buckets

let filter_map_inplace f table =
  let stays binding =
    match f binding.key binding.value with
    | Some value ->
        binding.value <- value;
        true
    | None -> false
  in
  let sift bucket =
    let kept = List.filter stays bucket in
    table.size <- table.size - List.length bucket + List.length kept;
    kept
  in
  Array.map_inplace sift table.buckets

let stats table =
  let lengths = Array.map List.length table.buckets in
  let max_bucket_length = Array.fold_left max 0 lengths in
  let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
  Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
  { num_bindings = table.size; num_buckets = Array.length lengths; max_bucket_length; bucket_histogram }

let to_seq table =
  Array.to_seq table.buckets |> Seq.flat_map List.to_seq |> Seq.map (fun { key; value } -> (key, value))

let to_seq_keys table = Seq.map fst (to_seq table)
let to_seq_values table = Seq.map snd (to_seq table)

(* What does, given how to hash and compare them *)

type 'a keys = { hash_of : int -> 'a -> int; same : 'a -> 'a -> bool }

let slot keys table key = keys.hash_of table.seed key land (Array.length table.buckets - 1)

let spread keys table width =
  let old = table.buckets in
  table.buckets <- Array.make width [];
  let place binding =
    let i = slot keys table binding.key in
    table.buckets.(i) <- binding :: table.buckets.(i)
  in
  Array.iter (List.iter place) old;
  Array.map_inplace List.rev table.buckets

let insert keys table i key value =
  table.buckets.(i) <- { key; value } :: table.buckets.(i);
  table.size <- table.size + 1;
  if table.size > 2 * Array.length table.buckets then spread keys table (2 * Array.length table.buckets)

(* The bucket from the key's newest binding on. *)
let rec seek keys key = function
  | binding :: rest when not (keys.same binding.key key) -> seek keys key rest
  | rest -> rest

let lookup keys table key = seek keys key table.buckets.(slot keys table key)
let add_by keys table key value = insert keys table (slot keys table key) key value

let find_by keys table key =
  match lookup keys table key with
  | { value; _ } :: _ -> value
  | [] -> raise Not_found

let find_opt_by keys table key =
  match lookup keys table key with
  | { value; _ } :: _ -> Some value
  | [] -> None

let mem_by keys table key = lookup keys table key != []

let find_all_by keys table key =
  let value_of binding = if keys.same binding.key key then Some binding.value else None in
  List.filter_map value_of table.buckets.(slot keys table key)

let replace_by keys table key value =
  let i = slot keys table key in
  match seek keys key table.buckets.(i) with
  | binding :: _ ->
      binding.key <- key;
      binding.value <- value
  | [] -> insert keys table i key value

let remove_by keys table key =
  let i = slot keys table key in
  let rec without passed = function
    | [] -> ()
    | binding :: rest when keys.same binding.key key ->
        table.buckets.(i) <- List.rev_append passed rest;
        table.size <- table.size - 1
    | binding :: rest -> without (binding :: passed) rest
  in
  without [] table.buckets.(i)

let add_seq_by keys table seq = Seq.iter (fun (key, value) -> add_by keys table key value) seq
let replace_seq_by keys table seq = Seq.iter (fun (key, value) -> replace_by keys table key value) seq

(* Tables that compare keys by their structure *)

let structural = { hash_of = seeded_hash; same = (fun a b -> compare a b = 0) }
let add table key value = add_by structural table key value
let find table key = find_by structural table key
let find_opt table key = find_opt_by structural table key
let find_all table key = find_all_by structural table key
let mem table key = mem_by structural table key
let replace table key value = replace_by structural table key value
let remove table key = remove_by structural table key
let add_seq table seq = add_seq_by structural table seq
let replace_seq table seq = replace_seq_by structural table seq

let of_seq seq =
  let table = create 16 in
  replace_seq table seq;
  table

let rebuild ?(random = !randomized) table =
  let fresh = { (copy table) with seed = (if random then fresh_seed () else table.seed) } in
  spread structural fresh (Array.length fresh.buckets);
  fresh

(* Tables with the user's own idea of keys *)

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type SeededS = sig
  type key
  type !'a t
  val create : ?random:bool -> int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  let keys = { hash_of = H.seeded_hash; same = H.equal }
  let create = create
  let clear = clear
  let reset = reset
  let copy = copy
  let add table key value = add_by keys table key value
  let remove table key = remove_by keys table key
  let find table key = find_by keys table key
  let find_opt table key = find_opt_by keys table key
  let find_all table key = find_all_by keys table key
  let replace table key value = replace_by keys table key value
  let mem table key = mem_by keys table key
  let iter = iter
  let filter_map_inplace = filter_map_inplace
  let fold = fold
  let length = length
  let stats = stats
  let to_seq = to_seq
  let to_seq_keys = to_seq_keys
  let to_seq_values = to_seq_values
  let add_seq table seq = add_seq_by keys table seq
  let replace_seq table seq = replace_seq_by keys table seq

  let of_seq seq =
    let table = create 16 in
    replace_seq table seq;
    table
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal
    let seeded_hash _ key = H.hash key
  end)

  let create guess = create ~random:false guess
end
