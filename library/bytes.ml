type t = bytes

external create : int -> bytes = "Bytes.create"
external length : bytes -> int = "Bytes.length"
external get : bytes -> int -> char = "Bytes.get"
external set : bytes -> int -> char -> unit = "Bytes.set"
external sub_string : bytes -> int -> int -> string = "Bytes.sub_string"
external fill : bytes -> int -> int -> char -> unit = "Bytes.fill"
external blit : bytes -> int -> bytes -> int -> int -> unit = "Bytes.blit"
external blit_string : string -> int -> bytes -> int -> int -> unit = "Bytes.blit_string"
external equal : bytes -> bytes -> bool = "%equal"
external compare : bytes -> bytes -> int = "%compare"

let empty = create 0

let make n c =
  let b = create n in
  fill b 0 n c;
  b

let init n f =
  let b = create n in
  for i = 0 to n - 1 do
    set b i (f i)
  done;
  b

let of_string s =
  let b = create (String.length s) in
  blit_string s 0 b 0 (String.length s);
  b

let to_string b = sub_string b 0 (length b)
let sub b start n = of_string (sub_string b start n)

let copy b =
  let fresh = create (length b) in
  blit b 0 fresh 0 (length b);
  fresh

let extend b left right =
  let plus m n = if (m < 0) = (n < 0) && (m + n < 0) <> (m < 0) then invalid_arg "Bytes.extend" else m + n in
  let fresh = create (plus (plus (length b) left) right) in
  let from = max 0 (-left)
  and at = max 0 left
  in
  let count = min (length b - from) (length fresh - at) in
  if count > 0 then blit b from fresh at count;
  fresh

let iteri f b =
  for i = 0 to length b - 1 do
    f i (get b i)
  done

let iter f b =
  for i = 0 to length b - 1 do
    f (get b i)
  done

let mapi f b = init (length b) (fun i -> f i (get b i))
let map f b = init (length b) (fun i -> f (get b i))
let to_seq b = Seq.init (length b) (get b)
let to_seqi b = Seq.init (length b) (fun i -> (i, get b i))
let of_seq seq = of_string (String.of_seq seq)
let fold_left f total b = Seq.fold_left f total (to_seq b)
let for_all test b = Seq.for_all test (to_seq b)
let exists test b = Seq.exists test (to_seq b)

let fold_right f b total =
  let rec from i total = if i < 0 then total else from (i - 1) (f (get b i) total) in
  from (length b - 1) total

(* What reads all the bytes anyway is done on a string. *)

let through change b = of_string (change (to_string b))
let concat separator parts = of_string (String.concat (to_string separator) (List.map to_string parts))
let cat a b = of_string (to_string a ^ to_string b)
let trim b = through String.trim b
let escaped b = through String.escaped b
let uppercase_ascii b = through String.uppercase_ascii b
let lowercase_ascii b = through String.lowercase_ascii b
let capitalize_ascii b = through String.capitalize_ascii b
let uncapitalize_ascii b = through String.uncapitalize_ascii b
let split_on_char c b = List.map of_string (String.split_on_char c (to_string b))
let is_valid_utf_8 b = String.is_valid_utf_8 (to_string b)
let is_valid_utf_16be b = String.is_valid_utf_16be (to_string b)
let is_valid_utf_16le b = String.is_valid_utf_16le (to_string b)
let starts_with ~prefix b = length prefix <= length b && sub b 0 (length prefix) = prefix
let ends_with ~suffix b = length suffix <= length b && sub b (length b - length suffix) (length suffix) = suffix

(* Searching *)

let rec search step b i c =
  if i < 0 || i >= length b then None
  else if get b i = c then Some i
  else search step b (i + step) c

let found = function
  | Some i -> i
  | None -> raise Not_found

let check_start name lowest highest i =
  if i < lowest || i > highest then invalid_arg ("String." ^ name ^ " / Bytes." ^ name)

let index_opt b c = search 1 b 0 c
let rindex_opt b c = search (-1) b (length b - 1) c
let index b c = found (index_opt b c)
let rindex b c = found (rindex_opt b c)

let index_from_opt b i c =
  check_start "index_from_opt" 0 (length b) i;
  search 1 b i c

let rindex_from_opt b i c =
  check_start "rindex_from_opt" (-1) (length b - 1) i;
  search (-1) b i c

let index_from b i c =
  check_start "index_from" 0 (length b) i;
  found (search 1 b i c)

let rindex_from b i c =
  check_start "rindex_from" (-1) (length b - 1) i;
  found (search (-1) b i c)

let contains b c = index_opt b c <> None

let contains_from b i c =
  check_start "contains_from" 0 (length b) i;
  search 1 b i c <> None

let rcontains_from b i c =
  check_start "rcontains_from" 0 (length b - 1) i;
  search (-1) b i c <> None

(* Integers and Unicode characters are read from a string of at most their size. *)

let window b i size =
  if i < 0 || i >= length b then invalid_arg "index out of bounds" else sub_string b i (min size (length b - i))

let get_uint8 b i = String.get_uint8 (window b i 1) 0
let get_int8 b i = String.get_int8 (window b i 1) 0
let get_uint16_le b i = String.get_uint16_le (window b i 2) 0
let get_uint16_be b i = String.get_uint16_be (window b i 2) 0
let get_uint16_ne b i = String.get_uint16_ne (window b i 2) 0
let get_int16_le b i = String.get_int16_le (window b i 2) 0
let get_int16_be b i = String.get_int16_be (window b i 2) 0
let get_int16_ne b i = String.get_int16_ne (window b i 2) 0
let get_int32_le b i = String.get_int32_le (window b i 4) 0
let get_int32_be b i = String.get_int32_be (window b i 4) 0
let get_int32_ne b i = String.get_int32_ne (window b i 4) 0
let get_int64_le b i = String.get_int64_le (window b i 8) 0
let get_int64_be b i = String.get_int64_be (window b i 8) 0
let get_int64_ne b i = String.get_int64_ne (window b i 8) 0
let get_utf_8_uchar b i = String.get_utf_8_uchar (window b i 4) 0
let get_utf_16be_uchar b i = String.get_utf_16be_uchar (window b i 4) 0
let get_utf_16le_uchar b i = String.get_utf_16le_uchar (window b i 4) 0

(* The place, the size, whether the highest byte comes first, and the number. *)
external write : bytes -> int -> int -> bool -> int64 -> unit = "Bytes.write_integer"

let set_int8 b i n = write b i 1 false (Int64.of_int n)
let set_uint8 = set_int8
let set_int16_le b i n = write b i 2 false (Int64.of_int n)
let set_int32_le b i n = write b i 4 false (Int64.of_int32 n)
let set_int64_le b i n = write b i 8 false n
let set_uint16_le = set_int16_le
let set_int16_be b i n = write b i 2 true (Int64.of_int n)
let set_int32_be b i n = write b i 4 true (Int64.of_int32 n)
let set_int64_be b i n = write b i 8 true n
let set_uint16_be = set_int16_be
let set_uint16_ne = set_uint16_le
let set_int16_ne = set_int16_le
let set_int32_ne = set_int32_le
let set_int64_ne = set_int64_le

let set_encoded add b i u =
  if i < 0 || i >= length b then invalid_arg "index out of bounds";
  let encoded = Buffer.create 4 in
  add encoded u;
  let size = Buffer.length encoded in
  if i + size > length b then 0 else (Buffer.blit encoded 0 b i size; size)

let set_utf_8_uchar b i u = set_encoded Buffer.add_utf_8_uchar b i u
let set_utf_16be_uchar b i u = set_encoded Buffer.add_utf_16be_uchar b i u
let set_utf_16le_uchar b i u = set_encoded Buffer.add_utf_16le_uchar b i u

(* Nothing is unsafe in Weft. *)

let unsafe_to_string = to_string
let unsafe_of_string = of_string
let unsafe_get = get
let unsafe_set = set
let unsafe_blit = blit
let unsafe_blit_string = blit_string
let unsafe_fill = fill
let unsafe_escape = escaped
