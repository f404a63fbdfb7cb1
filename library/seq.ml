(* A function that ends in [()] builds a sequence, and does nothing until an element is asked for. *)

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Making sequences *)

let empty () = Nil
let cons x rest () = Cons (x, rest)
let return x = cons x empty

let rec unfold step seed () =
  match step seed with
  | Some (x, seed) -> Cons (x, unfold step seed)
  | None -> Nil

let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)
let rec ints n () = Cons (n, ints (n + 1))
let rec iterate f x () = Cons (x, fun () -> iterate f (f x) ())

let rec of_dispenser next () =
  match next () with
  | Some x -> Cons (x, of_dispenser next)
  | None -> Nil

let init n f =
  let rec from i () = if i = n then Nil else Cons (f i, from (i + 1)) in
  if n < 0 then invalid_arg "Seq.init" else from 0

(* Consuming them *)

let uncons seq =
  match seq () with
  | Cons (x, rest) -> Some (x, rest)
  | Nil -> None

let is_empty seq =
  match seq () with
  | Cons _ -> false
  | Nil -> true

let rec iter f seq =
  match seq () with
  | Cons (x, rest) ->
      f x;
      iter f rest
  | Nil -> ()

let rec fold_left f total seq =
  match seq () with
  | Cons (x, rest) -> fold_left f (f total x) rest
  | Nil -> total

let length seq = fold_left (fun n _ -> n + 1) 0 seq

let rec fold_left2 f total xs ys =
  match xs () with
  | Nil -> total
  | Cons (x, xs) -> (
      match ys () with
      | Nil -> total
      | Cons (y, ys) -> fold_left2 f (f total x y) xs ys
    )

let iter2 f xs ys = fold_left2 (fun () x y -> f x y) () xs ys
let fold_lefti f total seq = fold_left2 f total (ints 0) seq
let iteri f seq = iter2 f (ints 0) seq

let rec exists test seq =
  match seq () with
  | Cons (x, rest) -> test x || exists test rest
  | Nil -> false

let rec for_all test seq =
  match seq () with
  | Cons (x, rest) -> test x && for_all test rest
  | Nil -> true

let find_mapi f seq =
  let rec from i seq =
    match seq () with
    | Nil -> None
    | Cons (x, rest) -> (
        match f i x with
        | None -> from (i + 1) rest
        | answer -> answer
      )
  in
  from 0 seq

let find_map f seq = find_mapi (fun _ x -> f x) seq
let find test seq = find_mapi (fun _ x -> if test x then Some x else None) seq
let find_index test seq = find_mapi (fun i x -> if test x then Some i else None) seq

let rec compare order xs ys =
  let left = xs () in
  match (left, ys ()) with
  | Cons (x, xs), Cons (y, ys) -> (
      match order x y with
      | 0 -> compare order xs ys
      | verdict -> verdict
    )
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1

let equal same xs ys = compare (fun x y -> if same x y then 0 else 1) xs ys = 0

let to_dispenser seq =
  let rest = ref seq in
  fun () ->
    match !rest () with
    | Cons (x, later) ->
        rest := later;
        Some x
    | Nil -> None

(* Changing them *)

let rec map f seq () =
  match seq () with
  | Cons (x, rest) -> Cons (f x, map f rest)
  | Nil -> Nil

let rec map2 f xs ys () =
  match xs () with
  | Nil -> Nil
  | Cons (x, xs) -> (
      match ys () with
      | Nil -> Nil
      | Cons (y, ys) -> Cons (f x y, map2 f xs ys)
    )

let mapi f seq = map2 f (ints 0) seq
let zip xs ys = map2 (fun x y -> (x, y)) xs ys
let exists2 test xs ys = exists Fun.id (map2 test xs ys)
let for_all2 test xs ys = for_all Fun.id (map2 test xs ys)

let rec filter test seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> if test x then Cons (x, filter test rest) else filter test rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> (
      match f x with
      | Some y -> Cons (y, filter_map f rest)
      | None -> filter_map f rest ()
    )

let rec scan f total seq () =
  Cons
    (total,
     fun () ->
       match seq () with
       | Cons (x, rest) -> scan f (f total x) rest ()
       | Nil -> Nil)

let take n seq = if n < 0 then invalid_arg "Seq.take" else map2 (fun () x -> x) (init n ignore) seq

let drop n seq =
  let rec after n seq () =
    match seq () with
    | Cons (_, rest) when n > 0 -> after (n - 1) rest ()
    | node -> node
  in
  if n < 0 then invalid_arg "Seq.drop"
  else if n = 0 then seq
  else after n seq

let rec take_while test seq () =
  match seq () with
  | Cons (x, rest) when test x -> Cons (x, take_while test rest)
  | _ -> Nil

let rec drop_while test seq () =
  match seq () with
  | Cons (x, rest) when test x -> drop_while test rest ()
  | node -> node

let rec group same seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (cons x (take_while (same x) rest), group same (drop_while (same x) rest))

let with_rest change = function
  | Cons (x, rest) -> Cons (x, change rest)
  | Nil -> Nil

let rec memoize seq =
  let node = lazy (with_rest memoize (seq ())) in
  fun () -> Lazy.force node

let rec once seq =
  let is_used = ref false in
  fun () -> if !is_used then raise Forced_twice else (is_used := true; with_rest once (seq ()))

(* Joining and splitting them *)

let rec append xs ys () =
  match xs () with
  | Cons (x, xs) -> Cons (x, append xs ys)
  | Nil -> ys ()

let rec flat_map f seq () =
  match seq () with
  | Cons (x, rest) -> append (f x) (flat_map f rest) ()
  | Nil -> Nil

let concat_map = flat_map
let concat seqs = flat_map Fun.id seqs
let cycle seq () = with_rest (fun rest -> append rest (concat (repeat seq))) (seq ())

let rec interleave xs ys () =
  match xs () with
  | Cons (x, xs) -> Cons (x, interleave ys xs)
  | Nil -> ys ()

let sorted_merge order xs ys () =
  let rec merge left right =
    match (left, right) with
    | Cons (x, xs), Cons (y, ys) ->
        if order x y <= 0 then Cons (x, fun () -> merge (xs ()) right) else Cons (y, fun () -> merge left (ys ()))
    | Nil, node | node, Nil -> node
  in
  let left = xs () in
  merge left (ys ())

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip
let partition test seq = (filter test seq, filter (fun x -> not (test x)) seq)

let partition_map f seq =
  (filter_map (fun x -> Either.find_left (f x)) seq, filter_map (fun x -> Either.find_right (f x)) seq)

let rec transpose rows () =
  let firsts, rests = unzip (filter_map uncons rows) in
  if is_empty firsts then Nil else Cons (firsts, transpose rests)

(* Each round starts one more row, and takes one element from every row that has been started, newest first. *)
let diagonals rows =
  let rec round started waiting () =
    match waiting () with
    | Nil -> transpose started ()
    | Cons (row, waiting) ->
        let firsts, rests = unzip (filter_map uncons (cons row started)) in
        Cons (firsts, round rests waiting)
  in
  concat (round empty rows)

let map_product f xs ys = diagonals (map (fun x -> map (f x) ys) xs)
let product xs ys = map_product (fun x y -> (x, y)) xs ys
