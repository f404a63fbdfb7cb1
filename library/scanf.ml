module Scanning = struct
  type in_channel = {
    name : string;
    read : unit -> char;
    close : unit -> unit;
    (* The character that has been read and not yet used. *)
    mutable ahead : char option;
    mutable characters : int;
    mutable lines : int;
    mutable tokens : int;
  }

  type scanbuf = in_channel
  type file_name = string

  let make name read close = { name; read; close; ahead = None; characters = 0; lines = 0; tokens = 0 }
  let from_function read = make "unnamed function" read ignore

  let from_string s =
    let next = ref 0 in
    let read () = if !next = String.length s then raise End_of_file else (incr next; s.[!next - 1]) in
    make "unnamed character string" read ignore

  (* As in OCaml, it takes text from the channel a block at a time, so other readers of the channel miss some. *)
  let over name channel =
    let block = Bytes.create 1024 and next = ref 0 and size = ref 0 in
    let read () =
      if !next = !size then (size := input channel block 0 (Bytes.length block); next := 0);
      if !size = 0 then raise End_of_file else (incr next; Bytes.get block (!next - 1))
    in
    make name read (fun () -> Stdlib.close_in channel)

  let from_channel channel = over "unnamed Stdlib input channel" channel
  let stdin = over "-" Stdlib.stdin
  let open_in path = if path = "-" then stdin else over path (Stdlib.open_in path)
  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let close_in source = source.close ()

  let peek source =
    (if source.ahead == None then
       match source.read () with
       | c ->
           source.ahead <- Some c;
           source.characters <- source.characters + 1;
           if c = '\n' then source.lines <- source.lines + 1
       | exception End_of_file -> ());
    source.ahead

  let advance source = source.ahead <- None
  let used source = source.characters - if source.ahead == None then 0 else 1
  let end_of_input source = peek source == None
  let beginning_of_input source = source.characters = 0
  let name_of_input source = source.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
exception Scan_failure of string

(* The checker has matched the format's text with its type; here the values only pass through. *)
external magic : 'a -> 'b = "%identity"

let fail format = Printf.ksprintf (fun message -> raise (Scan_failure message)) format
let demand source = match Scanning.peek source with Some c -> c | None -> raise End_of_file

let rec expect source c =
  match (c, demand source) with
  | '\n', '\r' -> Scanning.advance source; expect source c
  | _, found -> if found = c then Scanning.advance source else fail "looking for %C, found %C" c found

let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false

let rec skip_blanks source =
  match Scanning.peek source with Some c when is_blank c -> Scanning.advance source; skip_blanks source | _ -> ()

(* Tokens *)

(* What one conversion has read, and how many more characters its width allows. *)
type token = { source : Scanning.in_channel; text : Buffer.t; mutable room : int }

let next token = if token.room > 0 then Scanning.peek token.source else None
let skip token = Scanning.advance token.source; token.room <- token.room - 1
let keep token c = Buffer.add_char token.text c; skip token
let keep_if test token = match next token with Some c when test c -> keep token c; true | _ -> false
let keep_one_of letters token = keep_if (String.contains letters) token
let keep_while test token = while keep_if test token do () done
let too_short what = fail "scanning of %s failed: the specified length was too short for token" what
let is_digit base c = int_of_string_opt (Printf.sprintf "0x%c" c) |> Option.fold ~none:false ~some:(( > ) base)
let is_decimal c = c >= '0' && c <= '9'

let rec more_digits test token =
  keep_while test token;
  if next token = Some '_' then (skip token; more_digits test token)

let digits base token =
  if token.room = 0 then too_short (if base = 10 then "decimal digits" else "digits");
  let test = if base = 10 then is_decimal else is_digit base and c = demand token.source in
  if test c then more_digits test token
  else if base = 10 then fail "character %C is not a decimal digit" c
  else fail "character %C is not a valid %s digit" c (match base with 2 -> "binary" | 8 -> "octal" | _ -> "hexadecimal")

let sign token = ignore (demand token.source); ignore (keep_one_of "+-" token)

(* An integer, as text for [int_of_string]. *)
let integer letter token =
  let with_prefix prefix base = Buffer.add_string token.text prefix; digits base token in
  (match letter with
  | 'u' -> with_prefix "0u" 10
  | 'o' -> with_prefix "0o" 8
  | 'x' | 'X' -> with_prefix "0x" 16
  | _ ->
      sign token;
      if letter = 'd' || not (keep_one_of "0" token) then digits 10 token
      else if keep_one_of "xX" token then digits 16 token
      else if keep_one_of "o" token then digits 8 token
      else if keep_one_of "b" token then digits 2 token
      else more_digits is_decimal token);
  Buffer.contents token.text

let real letter precision token =
  sign token;
  let may_be_hexadecimal = String.contains "FhH" letter in
  if letter <> 'F' && may_be_hexadecimal && keep_one_of "nNiI" token then keep_while (String.contains "anfityANFITY") token
  else (
    let is_hexadecimal = may_be_hexadecimal && keep_one_of "0" token && keep_one_of "xX" token in
    let test = if is_hexadecimal then is_digit 16 else is_decimal in
    more_digits test token;
    let has_point = keep_one_of "." token in
    if has_point then (
      let withheld = max 0 (token.room - precision) in
      token.room <- token.room - withheld;
      if keep_if test token then more_digits test token;
      token.room <- token.room + withheld);
    if keep_one_of (if is_hexadecimal then "pP" else "eE") token then (sign token; digits 10 token)
    else if letter = 'F' && (not has_point) && not is_hexadecimal then fail "no dot or exponent part found in float token");
  float_of_string (Buffer.contents token.text)

let boolean token =
  token.room <- (match demand token.source with 't' -> 4 | 'f' -> 5 | c -> fail "the character %C cannot start a boolean" c);
  keep_while (fun c -> not (is_blank c)) token;
  let text = Buffer.contents token.text in
  match bool_of_string_opt text with Some b -> b | None -> fail "invalid boolean '%s'" text

(* The next character inside a quoted literal. *)
let inside what token =
  if token.room = 0 then too_short what;
  match next token with
  | Some c -> c
  | None -> fail "scanning of %s failed: premature end of file occurred before end of token" what

(* What follows a backslash. *)
let escape token =
  let take test = let c = inside "a Char" token in if test c then (skip token; c) else fail "illegal escape character %C" c in
  let coded prefix count test =
    let written = String.init count (fun _ -> take test) in
    let code = int_of_string (prefix ^ written) in
    if code > 255 then fail "bad character decimal encoding \\%s" written else Char.chr code
  in
  if is_decimal (inside "a Char" token) then coded "" 3 is_decimal
  else
    match take (String.contains "\\'\"ntbrx") with
    | 'n' -> '\n'
    | 't' -> '\t'
    | 'b' -> '\b'
    | 'r' -> '\r'
    | 'x' -> coded "0x" 2 (is_digit 16)
    | c -> c

let quoted_char token =
  expect token.source '\'';
  let c = inside "a Char" token in
  skip token;
  let c = if c = '\\' then escape token else c in
  ignore (inside "a Char" token);
  expect token.source '\'';
  c

let quoted_string token =
  expect token.source '"';
  token.room <- token.room - 1;
  let rec more () =
    match inside "a String" token with
    | '"' -> skip token; Buffer.contents token.text
    | '\\' ->
        skip token;
        if String.contains "\r\n" (inside "a String" token) then (
          expect token.source '\n';
          while next token = Some ' ' do skip token done)
        else Buffer.add_char token.text (escape token);
        more ()
    | c -> keep token c; more ()
  in
  more ()

(* Formats *)

type conversion = { is_kept : bool; width : int; precision : int; read : int -> token -> InternalFormat.argument }
type step = Blanks | Literal of char | At_end | Reader of { is_kept : bool } | Convert of conversion

(* The characters that pass the test, up to the stop if there is one, which is dropped. *)
let stretch ~must_stop test stop token =
  keep_while (fun c -> test c && Some c <> stop) token;
  (match (stop, next token) with
  | Some c, Some found when found = c || must_stop -> expect token.source c
  | _ -> ());
  Buffer.contents token.text

(* The set of a [%[…]] whose contents start at [i], and the position after it. *)
let character_set format i =
  let is_negated = format.[i] = '^' in
  let first = if is_negated then i + 1 else i in
  let last = String.index_from format (first + 1) ']' in
  let after j = if (format.[j] = '%' || format.[j] = '@') && format.[j - 1] = '%' && j > first then j + 1 else j in
  let rec ranges j =
    if j >= last then []
    else
      let k = after (j + 1) in
      let low = format.[k - 1] in
      if format.[k] = '-' && k + 1 < last then (low, format.[k + 1]) :: ranges (after (k + 2)) else (low, low) :: ranges k
  in
  let ranges = ranges first in
  ((fun c -> List.exists (fun (low, high) -> low <= c && c <= high) ranges <> is_negated), last + 1)

let format_like model text =
  match InternalFormat.signature text with
  | signature when signature = InternalFormat.signature model -> text
  | _ | (exception Invalid_argument _) -> fail "bad input: format type mismatch between %S and %S" text model

let parse format =
  let size = String.length format in
  let at i = if i < size then format.[i] else '\000' in
  let rec number n i = if is_decimal (at i) then number ((10 * n) + Char.code (at i) - 48) (i + 1) else (n, i) in
  let optional_number i = if is_decimal (at i) then number 0 i else (max_int, i) in
  (* The [@c] after a [%s] or a set. *)
  let stop_at i =
    if at i <> '@' || i + 1 = size then (None, i)
    else if at (i + 1) <> '%' then (Some (at (i + 1)), i + 2)
    else if at (i + 2) = '%' then (Some '%', i + 3)
    else (None, i)
  in
  let rec closing depth i =
    if at i <> '%' then closing depth (i + 1)
    else if at (i + 1) = '}' && depth = 0 then i
    else closing (match at (i + 1) with '{' -> depth + 1 | '}' -> depth - 1 | _ -> depth) (i + 2)
  in
  let rec from i steps =
    if i >= size then List.rev steps
    else
      match (at i, at (i + 1)) with
      | '%', (('%' | '@') as c) -> from (i + 2) (Literal c :: steps)
      | '%', ',' -> from (i + 2) steps
      | '%', '!' -> from (i + 2) (At_end :: steps)
      | '%', _ -> conversion (at (i + 1) <> '_') (i + 1) steps
      | ' ', _ -> from (i + 1) (Blanks :: steps)
      | c, _ -> from (i + 1) (Literal c :: steps)
  and conversion is_kept i steps =
    if String.contains "_-+ #" (at i) then conversion is_kept (i + 1) steps
    else
      let width, i = optional_number i in
      let precision, i = if at i = '.' then optional_number (i + 1) else (max_int, i) in
      let until after read = from after (Convert { is_kept; width; precision; read } :: steps) in
      let simple read = until (i + 1) (fun _ token -> read token) in
      let counter count = simple (fun token -> let n = count token.source in token.source.tokens <- token.source.tokens - 1; magic n) in
      match (at i, at (i + 1)) with
      | 'l', (('d' | 'i' | 'u' | 'x' | 'X' | 'o') as c) -> until (i + 2) (fun _ t -> magic (Int32.of_string (integer c t)))
      | 'L', (('d' | 'i' | 'u' | 'x' | 'X' | 'o') as c) -> until (i + 2) (fun _ t -> magic (Int64.of_string (integer c t)))
      | (('d' | 'i' | 'u' | 'x' | 'X' | 'o') as c), _ -> simple (fun t -> magic (int_of_string (integer c t)))
      | (('f' | 'e' | 'E' | 'g' | 'G' | 'F' | 'h' | 'H') as c), _ -> until (i + 1) (fun places t -> magic (real c places t))
      | 'c', _ when width = 0 -> counter (fun source -> Char.code (demand source))
      | 'c', _ -> simple (fun t -> let c = demand t.source in skip t; magic c)
      | 'C', _ -> simple (fun t -> magic (quoted_char t))
      | 'S', _ -> simple (fun t -> magic (quoted_string t))
      | ('b' | 'B'), _ -> simple (fun t -> magic (boolean t))
      | 's', _ ->
          let stop, after = stop_at (i + 1) in
          until after (fun _ t -> magic (stretch ~must_stop:false (fun c -> stop <> None || not (is_blank c)) stop t))
      | '[', _ ->
          let test, after = character_set format (i + 1) in
          let stop, after = stop_at after in
          until after (fun _ t -> magic (stretch ~must_stop:true test stop t))
      | '{', _ ->
          let stop = closing 0 (i + 1) in
          until (stop + 2) (fun _ t -> magic (format_like (String.sub format (i + 1) (stop - i - 1)) (quoted_string t)))
      | 'n', _ -> counter Scanning.used
      | 'l', _ -> counter (fun source -> source.lines)
      | ('N' | 'L'), _ -> counter (fun source -> source.tokens)
      | 'r', _ -> from (i + 1) (Reader { is_kept } :: steps)
      | c, _ -> Printf.ksprintf invalid_arg "scanf: bad conversion \"%%%c\" in format %S" c format
  in
  from 0 []

(* The values that the steps read, last first. *)
let rec scan source readers values = function
  | [] -> values
  | Blanks :: steps -> skip_blanks source; scan source readers values steps
  | Literal c :: steps -> expect source c; scan source readers values steps
  | At_end :: steps -> if Scanning.end_of_input source then scan source readers values steps else fail "end of input not found"
  | Reader { is_kept } :: steps ->
      let value = magic (List.hd readers) source in
      scan source (List.tl readers) (if is_kept then value :: values else values) steps
  | Convert { is_kept; width; precision; read } :: steps ->
      let value = read precision { source; text = Buffer.create 0; room = width } in
      source.tokens <- source.tokens + 1;
      scan source readers (if is_kept then value :: values else values) steps

(* Takes the format's readers and then the receiver, and gives the receiver's answer to [succeed]. *)
let scanner source on_failure succeed (format : (_, _, _, 'c, _, _) format6) : 'c =
  let steps = parse (string_of_format format) in
  let readers = List.length (List.filter (function Reader _ -> true | _ -> false) steps) in
  InternalFormat.gather (readers + 1) (fun args ->
      match scan source (List.rev (List.tl args)) [] steps with
      | values -> succeed (magic (List.fold_right (fun value f -> magic f value) values (List.hd args)))
      | exception ((Scan_failure _ | Failure _ | End_of_file) as e) -> on_failure source e)

let complain source = function
  | Scan_failure message | Failure message -> fail "scanf: bad input at char number %i: %s" (Scanning.used source) message
  | e -> raise e

let kscanf source on_failure format = scanner source on_failure Fun.id format
let ksscanf s on_failure format = kscanf (Scanning.from_string s) on_failure format
let bscanf source format = kscanf source complain format
let sscanf s format = bscanf (Scanning.from_string s) format
let scanf format = bscanf Scanning.stdin format
let bscanf_opt source format = scanner source (fun _ _ -> None) Option.some format
let sscanf_opt s format = bscanf_opt (Scanning.from_string s) format
let scanf_opt format = bscanf_opt Scanning.stdin format
let format_from_string text model = magic (format_like (string_of_format model) text)

let bscanf_format source model f =
  f (format_from_string (quoted_string { source; text = Buffer.create 0; room = max_int }) model)

let sscanf_format s model f = bscanf_format (Scanning.from_string s) model f
let unescaped s = sscanf ("\"" ^ s ^ "\"") "%S%!" Fun.id
