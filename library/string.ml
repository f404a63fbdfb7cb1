type t = string

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_safe_get"
external unsafe_get : string -> int -> char = "%string_safe_get"
external equal : string -> string -> bool = "%equal"
external compare : string -> string -> int = "%compare"
external make : int -> char -> string = "String.make"
external cat : string -> string -> string = "String.cat"
external sub : string -> int -> int -> string = "String.sub"
external escaped : string -> string = "String.escaped"
external uppercase_ascii : string -> string = "String.uppercase_ascii"
external lowercase_ascii : string -> string = "String.lowercase_ascii"

(* The position of the character, looking forwards or backwards from a position. *)
external next : string -> int -> char -> int option = "String.next"
external previous : string -> int -> char -> int option = "String.previous"

let empty = ""
let of_bytes = Bytes.to_string
let to_bytes = Bytes.of_string
let blit = Bytes.blit_string
let unsafe_blit = blit
let init n f = Bytes.to_string (Bytes.init n f)
let hash = Hashtbl.hash
let seeded_hash = Hashtbl.seeded_hash

let concat separator = function
  | [] -> empty
  | first :: rest ->
      let b = Buffer.create 0 in
      Buffer.add_string b first;
      List.iter
        (fun s ->
           Buffer.add_string b separator;
           Buffer.add_string b s)
        rest;
      Buffer.contents b

let starts_with ~prefix s = length prefix <= length s && sub s 0 (length prefix) = prefix
let ends_with ~suffix s = length suffix <= length s && sub s (length s - length suffix) (length suffix) = suffix
let mapi f s = init (length s) (fun i -> f i s.[i])
let map f s = init (length s) (fun i -> f s.[i])

let iteri f s =
  for i = 0 to length s - 1 do
    f i s.[i]
  done

let iter f s =
  for i = 0 to length s - 1 do
    f s.[i]
  done

let fold_left f total s =
  let rec from i total = if i = length s then total else from (i + 1) (f total s.[i]) in
  from 0 total

let fold_right f s total =
  let rec from i total = if i < 0 then total else from (i - 1) (f s.[i] total) in
  from (length s - 1) total

let exists test s =
  let rec from i = i < length s && (test s.[i] || from (i + 1)) in
  from 0

let for_all test s = not (exists (fun c -> not (test c)) s)

let trim s =
  let is_blank i =
    match s.[i] with
    | ' ' | '\t' | '\n' | '\r' | '\012' -> true
    | _ -> false
  in
  let rec from start stop =
    if start < stop && is_blank start then from (start + 1) stop
    else if start < stop && is_blank (stop - 1) then from start (stop - 1)
    else sub s start (stop - start)
  in
  from 0 (length s)

let split_on_char c s =
  let rec before stop parts =
    match previous s (stop - 1) c with
    | Some i -> before i (sub s (i + 1) (stop - i - 1) :: parts)
    | None -> sub s 0 stop :: parts
  in
  before (length s) []

let with_initial change s = if length s = 0 then s else change (sub s 0 1) ^ sub s 1 (length s - 1)
let capitalize_ascii s = with_initial uppercase_ascii s
let uncapitalize_ascii s = with_initial lowercase_ascii s

(* Searching *)

let found = function
  | Some i -> i
  | None -> raise Not_found

let misplaced name = invalid_arg ("String." ^ name ^ " / Bytes." ^ name)
let forwards name s i c = if i < 0 || i > length s then misplaced name else next s i c
let backwards name s i c = if i < -1 || i >= length s then misplaced name else previous s i c
let index_opt s c = next s 0 c
let rindex_opt s c = previous s (length s - 1) c
let index s c = found (index_opt s c)
let rindex s c = found (rindex_opt s c)
let index_from_opt s i c = forwards "index_from_opt" s i c
let rindex_from_opt s i c = backwards "rindex_from_opt" s i c
let index_from s i c = found (forwards "index_from" s i c)
let rindex_from s i c = found (backwards "rindex_from" s i c)
let contains s c = index_opt s c <> None
let contains_from s i c = forwards "contains_from" s i c <> None
let rcontains_from s i c = if i < 0 then misplaced "rcontains_from" else backwards "rcontains_from" s i c <> None
let to_seq s = Seq.init (length s) (fun i -> s.[i])
let to_seqi s = Seq.init (length s) (fun i -> (i, s.[i]))
let of_seq seq = Buffer.contents (Buffer.of_seq seq)

(* Integers of so many bytes; the last argument says whether the highest comes first. *)

external read_int64 : string -> int -> int -> bool -> int64 = "String.read_integer"

let read_int s i size is_big_endian = Int64.to_int (read_int64 s i size is_big_endian)
let signed bits n = if n lsr (bits - 1) = 1 then n - (1 lsl bits) else n
let get_uint8 s i = Char.code s.[i]
let get_int8 s i = signed 8 (get_uint8 s i)
let get_uint16_le s i = read_int s i 2 false
let get_int16_le s i = signed 16 (get_uint16_le s i)
let get_int32_le s i = Int32.of_int (read_int s i 4 false)
let get_int64_le s i = read_int64 s i 8 false
let get_uint16_be s i = read_int s i 2 true
let get_int16_be s i = signed 16 (get_uint16_be s i)
let get_int32_be s i = Int32.of_int (read_int s i 4 true)
let get_int64_be s i = read_int64 s i 8 true
let get_uint16_ne = get_uint16_le
let get_int16_ne = get_int16_le
let get_int32_ne = get_int32_le
let get_int64_ne = get_int64_le

(* Unicode *)

(* The narrower ranges for a second byte rule out needlessly long forms, surrogates and codes above 0x10FFFF. *)
let get_utf_8_uchar s i =
  let first = get_uint8 s i in
  let rec gather size code count low high =
    if count = size then Uchar.utf_decode size (Uchar.unsafe_of_int code)
    else
      let byte = if i + count < length s then get_uint8 s (i + count) else 0 in
      if byte < low || byte > high then Uchar.utf_decode_invalid count
      else gather size ((code lsl 6) lor (byte land 0x3f)) (count + 1) 0x80 0xbf
  in
  let low =
    match first with
    | 0xe0 -> 0xa0
    | 0xf0 -> 0x90
    | _ -> 0x80
  in
  let high =
    match first with
    | 0xed -> 0x9f
    | 0xf4 -> 0x8f
    | _ -> 0xbf
  in
  if first < 0x80 then gather 1 first 1 low high
  else if first < 0xc2 || first > 0xf4 then Uchar.utf_decode_invalid 1
  else
    let size =
      if first < 0xe0 then 2
      else if first < 0xf0 then 3
      else 4
    in
    gather size (first land (0x7f lsr size)) 1 low high

let get_utf_16 get_unit s i =
  if i < 0 || i >= length s then invalid_arg "index out of bounds";
  let left = length s - i in
  if left = 1 then Uchar.utf_decode_invalid 1
  else
    let first = get_unit s i in
    if Uchar.is_valid first then Uchar.utf_decode 2 (Uchar.unsafe_of_int first)
    else if first >= 0xdc00 then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let second = get_unit s (i + 2) - 0xdc00 in
      if second < 0 || second > 0x3ff then Uchar.utf_decode_invalid 2
      else Uchar.utf_decode 4 (Uchar.unsafe_of_int (0x10000 + ((first - 0xd800) lsl 10) + second))

let get_utf_16be_uchar s i = get_utf_16 get_uint16_be s i
let get_utf_16le_uchar s i = get_utf_16 get_uint16_le s i

let rec is_valid_from decode s i =
  i >= length s
  || let outcome = decode s i in
     Uchar.utf_decode_is_valid outcome && is_valid_from decode s (i + Uchar.utf_decode_length outcome)

let is_valid_utf_8 s = is_valid_from get_utf_8_uchar s 0
let is_valid_utf_16be s = is_valid_from get_utf_16be_uchar s 0
let is_valid_utf_16le s = is_valid_from get_utf_16le_uchar s 0
