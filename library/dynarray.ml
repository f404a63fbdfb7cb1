(* The cells past [size] are [None], so that removed elements can be freed. *)
type 'a t = { mutable size : int; mutable cells : 'a option array }

let refuse name format = Printf.ksprintf (fun message -> invalid_arg ("Dynarray." ^ name ^ ": " ^ message)) format
let check_length name n = if n < 0 then refuse name "negative length %d requested" n
let check_capacity name n = if n < 0 then refuse name "negative capacity %d requested" n

let element name a i =
  match a.cells.(i) with
  | Some x -> x
  | None when a.size = 0 -> refuse name "index %d out of bounds (empty dynarray)" i
  | None -> refuse name "index %d out of bounds (0..%d)" i (a.size - 1)

let check_unchanged name a size =
  if a.size <> size then refuse name "a length change from %d to %d occurred during iteration" size a.size

let of_cells cells = { size = Array.length cells; cells }
let create () = of_cells [||]

let make n x =
  check_length "make" n;
  of_cells (Array.make n (Some x))

let init n f =
  check_length "init" n;
  of_cells (Array.init n (fun i -> Some (f i)))

let length a = a.size
let is_empty a = a.size = 0
let get a i = element "get" a i

let set a i x =
  ignore (element "set" a i);
  a.cells.(i) <- Some x

let find_last a = if a.size = 0 then None else a.cells.(a.size - 1)

let get_last a =
  match find_last a with
  | Some x -> x
  | None -> refuse "get_last" "empty array"

let copy a = of_cells (Array.sub a.cells 0 a.size)

(* Room *)

let capacity a = Array.length a.cells

let set_capacity a n =
  check_capacity "set_capacity" n;
  if n <> capacity a then (
    let cells = Array.make n None in
    a.size <- min a.size n;
    Array.blit a.cells 0 cells 0 a.size;
    a.cells <- cells
  )

let ensure_capacity a n =
  check_capacity "ensure_capacity" n;
  if n > Sys.max_array_length then
    refuse "ensure_capacity" "cannot grow to requested length %d (max_array_length is %d)" n Sys.max_array_length;
  let now = capacity a in
  if n > now then set_capacity a (max (max n 8) (if now <= 512 then 2 * now else now + (now / 2)))

let ensure_extra_capacity a n = ensure_capacity a (a.size + n)
let fit_capacity a = set_capacity a a.size
let reset a = set_capacity a 0

(* Removing *)

let truncate a n =
  check_length "truncate" n;
  if n < a.size then (Array.fill a.cells n (a.size - n) None; a.size <- n)

let clear a = truncate a 0
let remove_last a = if a.size > 0 then (a.size <- a.size - 1; a.cells.(a.size) <- None)

let pop_last_opt a =
  let last = find_last a in
  remove_last a;
  last

let pop_last a =
  match pop_last_opt a with
  | Some x -> x
  | None -> raise Not_found

(* Walking. The first answer that is [Some] ends the walk. *)

let walk name f a =
  let size = a.size in
  let rec from i =
    if i = size || i >= a.size then None
    else
      match f i (get a i) with
      | None -> from (i + 1)
      | answer -> answer
  in
  let answer = from 0 in
  check_unchanged name a size;
  answer

let each name f a =
  ignore
    (walk
       name
       (fun i x ->
          f i x;
          None)
       a)

let first name test a = walk name (fun i x -> if test x then Some (i, x) else None) a
let iteri f a = each "iteri" f a
let iter f a = each "iter" (fun _ x -> f x) a
let find_mapi f a = walk "find_mapi" f a
let find_map f a = walk "find_map" (fun _ x -> f x) a
let find_opt test a = Option.map snd (first "find_opt" test a)
let find_index test a = Option.map fst (first "find_index" test a)
let exists test a = Option.is_some (first "exists" test a)
let for_all test a = Option.is_none (first "for_all" (Fun.negate test) a)
let mem x a = exists (fun y -> Stdlib.compare y x = 0) a
let memq x a = exists (fun y -> y == x) a

let fold_left f total a =
  let total = ref total in
  each "fold_left" (fun _ x -> total := f !total x) a;
  !total

let fold_right f a total =
  let size = a.size in
  let rec from i total = if i < 0 || i >= a.size then total else from (i - 1) (f (get a i) total) in
  let total = from (size - 1) total in
  check_unchanged "fold_right" a size;
  total

let compare order a b =
  let differ i x =
    match order x (get b i) with
    | 0 -> None
    | verdict -> Some verdict
  in
  if a.size <> b.size then a.size - b.size else Option.value (walk "compare" differ a) ~default:0

let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0

(* Adding *)

let add_last a x =
  if a.size = capacity a then ensure_extra_capacity a 1;
  a.cells.(a.size) <- Some x;
  a.size <- a.size + 1

let append_iter a iter collection = iter (add_last a) collection
let append_list a xs = append_iter a List.iter xs
let append_seq a seq = append_iter a Seq.iter seq

let append_array a xs =
  ensure_extra_capacity a (Array.length xs);
  append_iter a Array.iter xs

let append a b =
  ensure_extra_capacity a b.size;
  each "append" (fun _ x -> add_last a x) b

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  if len < 0 then refuse "blit" "invalid blit length (%d)" len;
  if src_pos < 0 || src_pos + len > src.size then
    refuse "blit" "invalid source region (%d..%d) in source dynarray of length %d" src_pos (src_pos + len) src.size;
  if dst_pos < 0 || dst_pos > dst.size then
    refuse "blit" "invalid target region (%d..%d) in target dynarray of length %d" dst_pos (dst_pos + len) dst.size;
  ensure_capacity dst (dst_pos + len);
  Array.blit src.cells src_pos dst.cells dst_pos len;
  dst.size <- max dst.size (dst_pos + len)

let collect name room f a =
  let made = { size = 0; cells = Array.make room None } in
  each name (fun i x -> Option.iter (add_last made) (f i x)) a;
  made

let mapi f a = collect "mapi" a.size (fun i x -> Some (f i x)) a
let map f a = collect "map" a.size (fun _ x -> Some (f x)) a
let filter test a = collect "filter" 0 (fun _ x -> if test x then Some x else None) a
let filter_map f a = collect "filter_map" 0 (fun _ x -> f x) a

(* Other collections *)

let of_array xs = of_cells (Array.map Option.some xs)
let to_array a = Array.init a.size (get a)
let of_list xs = of_array (Array.of_list xs)
let to_list a = List.init a.size (get a)

let of_seq seq =
  let a = create () in
  append_seq a seq;
  a

let rec elements_from check step a i () =
  check ();
  if i >= 0 && i < a.size then Seq.Cons (get a i, elements_from check step a (i + step))
  else if step < 0 && i > 0 then elements_from check step a (a.size - 1) ()
  else Seq.Nil

let watching name a =
  let size = a.size in
  fun () -> check_unchanged name a size

let to_seq a = elements_from (watching "to_seq" a) 1 a 0
let to_seq_rev a = elements_from (watching "to_seq_rev" a) (-1) a (a.size - 1)
let to_seq_reentrant a = elements_from ignore 1 a 0
let to_seq_rev_reentrant a = elements_from ignore (-1) a (a.size - 1)
