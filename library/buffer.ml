type t = { mutable store : bytes; mutable used : int }

let create _guess = { store = Bytes.create 32; used = 0 }
let length b = b.used
let check_part name size start count = if start < 0 || count < 0 || start > size - count then invalid_arg name

let sub b start count =
  check_part "Buffer.sub" b.used start count;
  Bytes.sub_string b.store start count

let contents b = Bytes.sub_string b.store 0 b.used
let to_bytes b = Bytes.sub b.store 0 b.used

let nth b i =
  check_part "Buffer.nth" b.used i 1;
  Bytes.get b.store i

let blit b from target at count =
  check_part "Buffer.blit" b.used from count;
  check_part "Buffer.blit" (Bytes.length target) at count;
  Bytes.blit b.store from target at count

let clear b = b.used <- 0

let reset b =
  clear b;
  b.store <- Bytes.create 32

let truncate b count =
  check_part "Buffer.truncate" b.used 0 count;
  b.used <- count

let output_buffer channel b = output_string channel (contents b)

(* Takes this many more bytes into use, and gives the position of the first. *)
let claim b count =
  let at = b.used in
  if at + count > Bytes.length b.store then (
    let larger = Bytes.create (max (at + count) (2 * at)) in
    Bytes.blit b.store 0 larger 0 at;
    b.store <- larger
  );
  b.used <- at + count;
  at

let add_char b c =
  let at = claim b 1 in
  Bytes.set b.store at c

let add_string b s =
  let at = claim b (String.length s) in
  Bytes.blit_string s 0 b.store at (String.length s)

let add_bytes b bytes = add_string b (Bytes.to_string bytes)
let add_buffer b other = add_string b (contents other)

let add_substring b s start count =
  check_part "Buffer.add_substring" (String.length s) start count;
  add_string b (String.sub s start count)

let add_subbytes b bytes start count =
  check_part "Buffer.add_subbytes" (Bytes.length bytes) start count;
  add_string b (Bytes.sub_string bytes start count)

let add_channel b channel count =
  if count < 0 || count > Sys.max_string_length then invalid_arg "Buffer.add_channel";
  for _ = 1 to count do
    add_char b (input_char channel)
  done

let add_substitute b lookup s =
  let size = String.length s in
  let rec word_end i =
    match if i < size then s.[i] else ' ' with
    | 'a'..'z' | 'A'..'Z' | '0'..'9' | '_' -> word_end (i + 1)
    | _ -> i
  in
  let rec closer opening closing depth i =
    if i >= size then None
    else if s.[i] = closing then if depth = 0 then Some i else closer opening closing (depth - 1) (i + 1)
    else closer opening closing (if s.[i] = opening then depth + 1 else depth) (i + 1)
  in
  (* The name that starts at [i], and the position after it. *)
  let name_at i =
    match if i < size then s.[i] else ' ' with
    | ('(' | '{') as opening ->
        closer opening (if opening = '(' then ')' else '}') 0 (i + 1)
        |> Option.map (fun stop -> (String.sub s (i + 1) (stop - i - 1), stop + 1))
    | _ -> if word_end i = i then None else Some (String.sub s i (word_end i - i), word_end i)
  in
  let rec from i =
    if i < size then
      if s.[i] = '\\' && i + 1 < size && s.[i + 1] = '$' then (add_char b '$'; from (i + 2))
      else
        match if s.[i] = '$' then name_at (i + 1) else None with
        | Some (name, next) ->
            add_string b (lookup name);
            from next
        | None ->
            add_char b s.[i];
            from (i + 1)
  in
  from 0

let rec positions b i () = if i >= b.used then Seq.Nil else Seq.Cons (i, positions b (i + 1))
let to_seq b = Seq.map (nth b) (positions b 0)
let to_seqi b = Seq.map (fun i -> (i, nth b i)) (positions b 0)
let add_seq b seq = Seq.iter (add_char b) seq

let of_seq seq =
  let b = create 0 in
  add_seq b seq;
  b

let add_with set size b n =
  let at = claim b size in
  set b.store at n

let add_uint8 b n = add_with Bytes.set_uint8 1 b n
let add_int8 b n = add_with Bytes.set_int8 1 b n
let add_uint16_le b n = add_with Bytes.set_uint16_le 2 b n
let add_uint16_be b n = add_with Bytes.set_uint16_be 2 b n
let add_uint16_ne b n = add_with Bytes.set_uint16_ne 2 b n
let add_int16_le b n = add_with Bytes.set_int16_le 2 b n
let add_int16_be b n = add_with Bytes.set_int16_be 2 b n
let add_int16_ne b n = add_with Bytes.set_int16_ne 2 b n
let add_int32_le b n = add_with Bytes.set_int32_le 4 b n
let add_int32_be b n = add_with Bytes.set_int32_be 4 b n
let add_int32_ne b n = add_with Bytes.set_int32_ne 4 b n
let add_int64_le b n = add_with Bytes.set_int64_le 8 b n
let add_int64_be b n = add_with Bytes.set_int64_be 8 b n
let add_int64_ne b n = add_with Bytes.set_int64_ne 8 b n

let add_utf_8_uchar b u =
  let code = Uchar.to_int u
  and more = Uchar.utf_8_byte_length u - 1
  in
  add_uint8 b (if more = 0 then code else (0xff80 lsr more) lor (code lsr (6 * more)));
  for left = more - 1 downto 0 do
    add_uint8 b (0x80 lor ((code lsr (6 * left)) land 0x3f))
  done

let add_utf_16 add_unit b u =
  let excess = Uchar.to_int u - 0x10000 in
  if excess < 0 then add_unit b (Uchar.to_int u)
  else (add_unit b (0xd800 + (excess lsr 10)); add_unit b (0xdc00 + (excess land 0x3ff)))

let add_utf_16le_uchar b u = add_utf_16 add_uint16_le b u
let add_utf_16be_uchar b u = add_utf_16 add_uint16_be b u
