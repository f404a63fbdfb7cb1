(* Every function is a loop, so a list's length is limited by memory and not by the stack. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let rec count_from n = function
  | [] -> n
  | _ :: rest -> count_from (n + 1) rest

let length xs = count_from 0 xs

let rec compare_lengths xs ys =
  match (xs, ys) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: xs, _ :: ys -> compare_lengths xs ys

let rec compare_length_with xs n =
  match xs with
  | [] -> Stdlib.compare 0 n
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

let is_empty = function
  | [] -> true
  | _ :: _ -> false

let cons x xs = x :: xs

let hd = function
  | x :: _ -> x
  | [] -> failwith "hd"

let tl = function
  | _ :: rest -> rest
  | [] -> failwith "tl"

let rec skip n xs =
  match xs with
  | _ :: rest when n > 0 -> skip (n - 1) rest
  | _ -> xs

let nth_opt xs n =
  if n < 0 then invalid_arg "List.nth"
  else
    match skip n xs with
    | x :: _ -> Some x
    | [] -> None

let nth xs n =
  match nth_opt xs n with
  | Some x -> x
  | None -> failwith "nth"

let rec rev_append xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> rev_append rest (x :: ys)

let rev xs = rev_append xs []

(* A list is built from the front by filling in the tail of its last cell, which no program has seen yet. *)
external set_tail : 'a list -> 'tail -> unit = "%setfield1"

let extend last x =
  let cell = [x] in
  set_tail last cell;
  cell

let rec extend_all last = function
  | [] -> last
  | x :: rest -> extend_all (extend last x) rest

let append xs ys =
  match xs with
  | [] -> ys
  | x :: rest ->
      let first = [x] in
      set_tail (extend_all first rest) ys;
      first

let init n f =
  let rec from i made = if i = n then rev made else from (i + 1) (f i :: made) in
  if n < 0 then invalid_arg "List.init" else from 0 []

let rec fold_left f total = function
  | [] -> total
  | x :: rest -> fold_left f (f total x) rest

let rec fold_flipped f total = function
  | [] -> total
  | x :: rest -> fold_flipped f (f x total) rest

let fold_right f xs total = fold_flipped f total (rev xs)
let concat_map f xs = rev (fold_left (fun made x -> rev_append (f x) made) [] xs)
let concat lists = rev (fold_flipped rev_append [] lists)
let flatten = concat

let rec equal same xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> same x y && equal same xs ys
  | [], [] -> true
  | _ -> false

let rec compare order xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> (
      match order x y with
      | 0 -> compare order xs ys
      | verdict -> verdict
    )
  | _ -> compare_lengths xs ys

let rec iter f = function
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

(* Passes 0 to [f] at the first call, 1 at the second, and so on. *)
let numbered f =
  let next = ref 0 in
  fun x ->
    let i = !next in
    next := i + 1;
    f i x

let iteri f xs = iter (numbered f) xs

let rec map_onto made f = function
  | [] -> made
  | x :: rest -> map_onto (f x :: made) f rest

let rev_map f xs = map_onto [] f xs

let rec map_after last f = function
  | [] -> ()
  | x :: rest -> map_after (extend last (f x)) f rest

let map f = function
  | [] -> []
  | x :: rest ->
      let first = [f x] in
      map_after first f rest;
      first

let mapi f xs = map (numbered f) xs

let filter_map f xs =
  rev
    (fold_left
       (fun made x ->
          match f x with
          | Some y -> y :: made
          | None -> made)
       []
       xs)

let fold_left_map f total xs =
  let rec from total made = function
    | [] -> (total, rev made)
    | x :: rest ->
        let total, y = f total x in
        from total (y :: made) rest
  in
  from total [] xs

let rec in_step name f total xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> in_step name f (f total x y) xs ys
  | [], [] -> total
  | _ -> invalid_arg name

let fold_left2 f total xs ys = in_step "List.fold_left2" f total xs ys
let iter2 f xs ys = in_step "List.iter2" (fun () x y -> f x y) () xs ys
let rev_zip name f xs ys = in_step name (fun made x y -> f x y :: made) [] xs ys
let rev_map2 f xs ys = rev_zip "List.rev_map2" f xs ys
let map2 f xs ys = rev (rev_zip "List.map2" f xs ys)
let combine xs ys = rev (rev_zip "List.combine" (fun x y -> (x, y)) xs ys)

let fold_right2 f xs ys total =
  fold_left (fun total (x, y) -> f x y total) total (rev_zip "List.fold_right2" (fun x y -> (x, y)) xs ys)

let split pairs = (map fst pairs, map snd pairs)

let rec for_all test = function
  | [] -> true
  | x :: rest -> test x && for_all test rest

let rec exists test = function
  | [] -> false
  | x :: rest -> test x || exists test rest

let rec some_pair name test xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> test x y || some_pair name test xs ys
  | [], [] -> false
  | _ -> invalid_arg name

let exists2 test xs ys = some_pair "List.exists2" test xs ys
let for_all2 test xs ys = not (some_pair "List.for_all2" (fun x y -> not (test x y)) xs ys)

let rec mem x = function
  | [] -> false
  | y :: rest -> Stdlib.compare y x = 0 || mem x rest

let rec memq x = function
  | [] -> false
  | y :: rest -> y == x || memq x rest

let found = function
  | Some x -> x
  | None -> raise Not_found

let rec find_opt test = function
  | [] -> None
  | x :: rest -> if test x then Some x else find_opt test rest

let find test xs = found (find_opt test xs)

let rec find_map f = function
  | [] -> None
  | x :: rest -> (
      match f x with
      | None -> find_map f rest
      | answer -> answer
    )

let find_mapi f xs = find_map (numbered f) xs
let find_index test xs = find_mapi (fun i x -> if test x then Some i else None) xs

let rec keep_after last test = function
  | [] -> ()
  | x :: rest -> keep_after (if test x then extend last x else last) test rest

let rec filter test = function
  | [] -> []
  | x :: rest when test x ->
      let first = [x] in
      keep_after first test rest;
      first
  | _ :: rest -> filter test rest

let find_all = filter
let filteri test xs = filter (numbered test) xs

(* The elements that pass before one fails, last first, and the rest. *)
let rec span taken test = function
  | x :: rest when test x -> span (x :: taken) test rest
  | rest -> (taken, rest)

let take_while test xs = rev (fst (span [] test xs))

let rec drop_while test = function
  | x :: rest when test x -> drop_while test rest
  | rest -> rest

let take n xs = if n < 0 then invalid_arg "List.take" else take_while (numbered (fun i _ -> i < n)) xs
let drop n xs = if n < 0 then invalid_arg "List.drop" else skip n xs

let partition_map f xs =
  let rec share lefts rights = function
    | [] -> (rev lefts, rev rights)
    | x :: rest -> (
        match f x with
        | Either.Left y -> share (y :: lefts) rights rest
        | Either.Right y -> share lefts (y :: rights) rest
      )
  in
  share [] [] xs

let rec share_after passed failed test = function
  | [] -> ()
  | x :: rest ->
      if test x then share_after (extend passed x) failed test rest else share_after passed (extend failed x) test rest

let partition test = function
  | [] -> ([], [])
  | any :: _ as xs ->
      let passed = [any]
      and failed = [any]
      in
      share_after passed failed test xs;
      (tl passed, tl failed)

let rec assoc_opt key = function
  | [] -> None
  | (k, value) :: rest -> if Stdlib.compare k key = 0 then Some value else assoc_opt key rest

let assoc key pairs = found (assoc_opt key pairs)
let mem_assoc key pairs = Option.is_some (assoc_opt key pairs)
let assq_opt key pairs = find_map (fun (k, value) -> if k == key then Some value else None) pairs
let assq key pairs = found (assq_opt key pairs)
let mem_assq key pairs = Option.is_some (assq_opt key pairs)

let remove_first unless xs =
  let before, rest = span [] unless xs in
  rev_append before (skip 1 rest)

let remove_assoc key pairs = remove_first (fun (k, _) -> Stdlib.compare k key <> 0) pairs
let remove_assq key pairs = remove_first (fun (k, _) -> k != key) pairs

(* Merging onto an accumulator turns the order round, so the sorts below alternate between rising and falling.
   They make the comparisons that OCaml makes, in the same order. *)
let rec merge_onto made rising order xs ys =
  match (xs, ys) with
  | x :: more_xs, y :: more_ys ->
      if order x y <= 0 = rising then merge_onto (x :: made) rising order more_xs ys
      else merge_onto (y :: made) rising order xs more_ys
  | [], rest | rest, [] -> rev_append rest made

let merge order xs ys = rev (merge_onto [] true order xs ys)

let rec sort_first n rising order xs =
  match xs with
  | x :: y :: rest when n <= 3 ->
      let precedes a b = order a b <= 0 = rising in
      let in_order = precedes x y in
      if n = 2 then if in_order then [x; y] else [y; x]
      else
        let low, high = if in_order then (x, y) else (y, x)
        and z = hd rest
        in
        if precedes high z then [low; high; z]
        else if precedes low z then [low; z; high]
        else [z; low; high]
  | _ ->
      let front = sort_first (n / 2) (not rising) order xs in
      merge_onto [] (not rising) order front (sort_first (n - (n / 2)) (not rising) order (skip (n / 2) xs))

let sort order xs =
  match xs with
  | _ :: _ :: _ -> sort_first (length xs) true order xs
  | _ -> xs

let stable_sort = sort
let fast_sort = sort

(* [sign] is 1 for a rising order and -1 for a falling one. *)
let signed sign order x y = sign * Stdlib.compare (order x y) 0

let rec unite_onto made sign order xs ys =
  match (xs, ys) with
  | x :: more_xs, y :: more_ys ->
      let verdict = signed sign order x y in
      unite_onto
        ((if verdict <= 0 then x else y) :: made)
        sign
        order
        (if verdict <= 0 then more_xs else xs)
        (if verdict >= 0 then more_ys else ys)
  | [], rest | rest, [] -> rev_append rest made

let rec unique_first n sign order xs =
  let pair x y =
    match signed sign order x y with
    | 0 -> [x]
    | -1 -> [x; y]
    | _ -> [y; x]
  in
  match xs with
  | x :: y :: _ when n = 2 -> pair x y
  | x :: y :: z :: _ when n = 3 -> (
      match pair x y with
      | [low; high] as both -> (
          match signed sign order high z with
          | 0 -> both
          | -1 -> [low; high; z]
          | _ -> append (pair low z) [high]
        )
      | _ -> pair y z
    )
  | _ ->
      let front = unique_first (n / 2) (-sign) order xs in
      unite_onto [] (-sign) order front (unique_first (n - (n / 2)) (-sign) order (skip (n / 2) xs))

let sort_uniq order xs =
  match xs with
  | _ :: _ :: _ -> unique_first (length xs) 1 order xs
  | _ -> xs

let rec to_seq xs () =
  match xs with
  | [] -> Seq.Nil
  | x :: rest -> Seq.Cons (x, to_seq rest)

let of_seq seq = rev (Seq.fold_left (fun made x -> x :: made) [] seq)
