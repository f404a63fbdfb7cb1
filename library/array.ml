type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_safe_get"
external set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external unsafe_get : 'a array -> int -> 'a = "%array_safe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_safe_set"
external make : int -> 'a -> 'a array = "Array.make"
external sub : 'a array -> int -> int -> 'a array = "Array.sub"
external fill : 'a array -> int -> int -> 'a -> unit = "Array.fill"
external blit : 'a array -> int -> 'a array -> int -> int -> unit = "Array.blit"

let create_float n = make n 0.

let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n = 0 then [||]
  else
    let a = make n (f 0) in
    for i = 1 to n - 1 do
      a.(i) <- f i
    done;
    a

let grid name rows columns row =
  if columns < 0 then invalid_arg name;
  let a = make rows [||] in
  for i = 0 to rows - 1 do
    a.(i) <- row i
  done;
  a

let make_matrix rows columns x = grid "Array.make_matrix" rows columns (fun _ -> make columns x)
let init_matrix rows columns f = grid "Array.init_matrix" rows columns (fun i -> init columns (fun j -> f i j))
let copy a = sub a 0 (length a)

let of_list = function
  | [] -> [||]
  | first :: _ as xs ->
      let a = make (List.length xs) first in
      List.iteri (fun i x -> a.(i) <- x) xs;
      a

let concat arrays =
  match List.find_opt (fun a -> length a > 0) arrays with
  | None -> [||]
  | Some some ->
      let all = make (List.fold_left (fun n a -> n + length a) 0 arrays) some.(0) in
      ignore
        (List.fold_left
           (fun at a ->
              blit a 0 all at (length a);
              at + length a)
           0
           arrays);
      all

let append a b = concat [a; b]

let iteri f a =
  for i = 0 to length a - 1 do
    f i a.(i)
  done

let iter f a =
  for i = 0 to length a - 1 do
    f a.(i)
  done

let mapi f a = init (length a) (fun i -> f i a.(i))
let map f a = init (length a) (fun i -> f a.(i))

let mapi_inplace f a =
  for i = 0 to length a - 1 do
    a.(i) <- f i a.(i)
  done

let map_inplace f a =
  for i = 0 to length a - 1 do
    a.(i) <- f a.(i)
  done

let fold_left f total a =
  let rec from i total = if i = length a then total else from (i + 1) (f total a.(i)) in
  from 0 total

let fold_right f a total =
  let rec from i total = if i < 0 then total else from (i - 1) (f a.(i) total) in
  from (length a - 1) total

let to_list a = fold_right List.cons a []

let fold_left_map f total a =
  let total = ref total in
  let made =
    map
      (fun x ->
         let next, y = f !total x in
         total := next;
         y)
      a
  in
  (!total, made)

let common_length name a b = if length a = length b then length a else invalid_arg name

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f a.(i) b.(i)
  done

let map2 f a b = init (common_length "Array.map2: arrays must have the same length" a b) (fun i -> f a.(i) b.(i))
let combine a b = init (common_length "Array.combine" a b) (fun i -> (a.(i), b.(i)))
let split pairs = (map fst pairs, map snd pairs)
let rec some_index test i n = i < n && (test i || some_index test (i + 1) n)
let exists test a = some_index (fun i -> test a.(i)) 0 (length a)
let for_all test a = not (some_index (fun i -> not (test a.(i))) 0 (length a))
let exists2 test a b = some_index (fun i -> test a.(i) b.(i)) 0 (common_length "Array.exists2" a b)
let for_all2 test a b = not (some_index (fun i -> not (test a.(i) b.(i))) 0 (common_length "Array.for_all2" a b))
let mem x a = exists (fun y -> compare y x = 0) a
let memq x a = exists (fun y -> y == x) a

let find_mapi f a =
  let rec from i =
    if i = length a then None
    else
      match f i a.(i) with
      | None -> from (i + 1)
      | answer -> answer
  in
  from 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt test a = find_mapi (fun _ x -> if test x then Some x else None) a
let find_index test a = find_mapi (fun i x -> if test x then Some i else None) a

(* A heap sort with three children to a node, so that equal elements end up where OCaml puts them. *)
let sort order a =
  let greater i j size = if j < size && order a.(i) a.(j) < 0 then j else i in
  let greatest_child i size = greater (greater ((3 * i) + 1) ((3 * i) + 2) size) ((3 * i) + 3) size in
  let rec sink x i size =
    let child = greatest_child i size in
    if child < size && order a.(child) x > 0 then (a.(i) <- a.(child); sink x child size) else a.(i) <- x
  in
  let rec vacate i size =
    let child = greatest_child i size in
    if child < size then (a.(i) <- a.(child); vacate child size) else i
  in
  let rec rise x i =
    let parent = (i - 1) / 3 in
    if i > 0 && order a.(parent) x < 0 then (a.(i) <- a.(parent); rise x parent) else a.(i) <- x
  in
  for i = ((length a + 1) / 3) - 1 downto 0 do
    sink a.(i) i (length a)
  done;
  for last = length a - 1 downto 1 do
    let x = a.(last) in
    a.(last) <- a.(0);
    rise x (vacate 0 last)
  done

(* A merge sort in which the array and a copy take turns to receive. It compares in OCaml's order. *)
let stable_sort order a =
  let rec insert target start x i =
    if i > start && order target.(i - 1) x > 0 then (target.(i) <- target.(i - 1); insert target start x (i - 1))
    else target.(i) <- x
  in
  let rec sort_into target spare start stop =
    if stop - start <= 5 then
      for i = start + 1 to stop - 1 do
        insert target start target.(i) i
      done
    else
      let middle = (start + stop) / 2 in
      sort_into spare target middle stop;
      sort_into spare target start middle;
      let rec merge i j =
        if i < middle && (j = stop || order spare.(i) spare.(j) <= 0) then (
          target.(i + j - middle) <- spare.(i);
          merge (i + 1) j
        )
        else if j < stop then (target.(i + j - middle) <- spare.(j); merge i (j + 1))
      in
      merge start middle
  in
  sort_into a (copy a) 0 (length a)

let fast_sort = stable_sort

let shuffle ~rand a =
  for last = length a - 1 downto 1 do
    let other = rand (last + 1) in
    if other < 0 || other > last then
      Printf.ksprintf
        invalid_arg
        "Array.shuffle: 'rand %d' returned %d, out of expected range [0; %d]"
        (last + 1)
        other
        last;
    let x = a.(last) in
    a.(last) <- a.(other);
    a.(other) <- x
  done

let to_seq a = Seq.init (length a) (fun i -> a.(i))
let to_seqi a = Seq.init (length a) (fun i -> (i, a.(i)))
let of_seq seq = of_list (List.of_seq seq)
