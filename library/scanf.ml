module Scanning = struct
  type in_channel =
    { name : string;
      read : unit -> char;
      close : unit -> unit;
      (* The character that has been read and not yet used. *)
      mutable ahead : char option;
      mutable characters : int;
      mutable lines : int;
      mutable tokens : int }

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
    let block = Bytes.create 1024
    and next = ref 0
    and size = ref 0
    in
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

let demand source =
  match Scanning.peek source with
  | Some c -> c
  | None -> raise End_of_file

let rec expect source c =
  match (c, demand source) with
  | '\n', '\r' ->
      Scanning.advance source;
      expect source c
  | _, found -> if found = c then Scanning.advance source else fail "looking for %C, found %C" c found

let is_blank = function
  | ' ' | '\t' | '\n' | '\r' -> true
  | _ -> false

let rec skip_blanks source =
  match Scanning.peek source with
  | Some c when is_blank c ->
      Scanning.advance source;
      skip_blanks source
  | _ -> ()

(* Tokens *)

(* What one conversion has read, and how many more characters its width allows. *)
type token = { source : Scanning.in_channel; text : Buffer.t; mutable room : int }

let start_token source room = { source; text = Buffer.create 0; room }
let next token = if token.room > 0 then Scanning.peek token.source else None

let skip token =
  Scanning.advance token.source;
  token.room <- token.room - 1

let keep token c =
  Buffer.add_char token.text c;
  skip token

let keep_if test token =
  match next token with
  | Some c when test c ->
      keep token c;
      true
  | _ -> false

let keep_one_of letters token = keep_if (String.contains letters) token

let keep_while test token =
  while keep_if test token do
    ()
  done

let too_short what = fail "scanning of %s failed: the specified length was too short for token" what

let is_digit base = function
  | '0'..'9' as c -> Char.code c - Char.code '0' < base
  | 'a'..'f' | 'A'..'F' -> base = 16
  | _ -> false

let rec more_digits base token =
  keep_while (is_digit base) token;
  match next token with
  | Some '_' ->
      skip token;
      more_digits base token
  | _ -> ()

let digits base token =
  if token.room = 0 then too_short (if base = 10 then "decimal digits" else "digits");
  let c = demand token.source in
  if is_digit base c then more_digits base token
  else
    fail
      "character %C is not a %s digit"
      c
      (match base with
       | 2 -> "valid binary"
       | 8 -> "valid octal"
       | 10 -> "decimal"
       | _ -> "valid hexadecimal")

let sign token =
  ignore (demand token.source);
  ignore (keep_one_of "+-" token)

(* An integer, as text for [int_of_string]. *)
let integer letter token =
  let with_prefix prefix base =
    Buffer.add_string token.text prefix;
    digits base token
  in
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
       else more_digits 10 token);
  Buffer.contents token.text

let fraction base precision token =
  let withheld = max 0 (token.room - precision) in
  token.room <- token.room - withheld;
  if keep_if (is_digit base) token then more_digits base token;
  token.room <- token.room + withheld

let real letter precision token =
  sign token;
  if String.contains "hH" letter && keep_one_of "nNiI" token then keep_while (String.contains "anfityANFITY") token
  else (
    let base = if String.contains "FhH" letter && keep_one_of "0" token && keep_one_of "xX" token then 16 else 10 in
    more_digits base token;
    let has_point = keep_one_of "." token in
    if has_point then fraction base precision token;
    if keep_one_of (if base = 16 then "pP" else "eE") token then (sign token; digits 10 token)
    else if letter = 'F' && base = 10 && not has_point then fail "no dot or exponent part found in float token"
  );
  float_of_string (Buffer.contents token.text)

let boolean token =
  (match demand token.source with
   | 't' -> token.room <- 4
   | 'f' -> token.room <- 5
   | c -> fail "the character %C cannot start a boolean" c);
  keep_while (fun c -> not (is_blank c)) token;
  let text = Buffer.contents token.text in
  match bool_of_string_opt text with
  | Some b -> b
  | None -> fail "invalid boolean '%s'" text

(* The next character inside a quoted literal. *)
let inside what token =
  if token.room = 0 then too_short what;
  match next token with
  | Some c -> c
  | None -> fail "scanning of %s failed: premature end of file occurred before end of token" what

(* What follows a backslash. Its last character is left to skip, so that a fault is reported there. *)
let escape token =
  let look test =
    let c = inside "a Char" token in
    if test c then c else fail "illegal escape character %C" c
  in
  let code count base =
    String.init count (fun i ->
      if i > 0 then skip token;
      look (is_digit base))
  in
  match look (String.contains "\\'\"ntbrx0123456789") with
  | 'n' -> '\n'
  | 't' -> '\t'
  | 'b' -> '\b'
  | 'r' -> '\r'
  | 'x' ->
      skip token;
      Char.chr (int_of_string ("0x" ^ code 2 16))
  | '0'..'9' ->
      let written = code 3 10 in
      if written > "255" then fail "bad character decimal encoding \\%s" written else Char.chr (int_of_string written)
  | c -> c

let quoted_char token =
  expect token.source '\'';
  let c =
    match inside "a Char" token with
    | '\\' ->
        skip token;
        escape token
    | c -> c
  in
  skip token;
  ignore (inside "a Char" token);
  expect token.source '\'';
  c

let quoted_string token =
  expect token.source '"';
  token.room <- token.room - 1;
  let rec more () =
    match inside "a String" token with
    | '"' ->
        skip token;
        Buffer.contents token.text
    | '\\' ->
        skip token;
        if String.contains "\r\n" (inside "a String" token) then (
          expect token.source '\n';
          while next token = Some ' ' do
            skip token
          done
        )
        else keep token (escape token);
        more ()
    | c ->
        keep token c;
        more ()
  in
  more ()

(* The characters that pass the test, up to the stop if there is one, which is dropped. *)
let stretch ~must_stop test stop token =
  keep_while
    (match stop with
     | Some last -> fun c -> c <> last && test c
     | None -> test)
    token;
  (match (stop, next token) with
   | Some c, Some found when found = c || must_stop -> expect token.source c
   | _ -> ());
  Buffer.contents token.text

(* Formats *)

type step =
  | Blanks
  | Literal of char
  | At_end
  | Reader of { is_kept : bool }
  | Look of { is_kept : bool; look : Scanning.in_channel -> InternalFormat.argument }
  | Convert of { is_kept : bool; width : int; read : token -> InternalFormat.argument }
  | Substitute of { is_kept : bool; model : string }

(* The set of a [%[…]] whose contents start at [i], and the position after it. *)
let character_set format i =
  let is_negated = format.[i] = '^' in
  let first = if is_negated then i + 1 else i in
  let last = String.index_from format (first + 1) ']' in
  let past_escape j = if format.[j] = '%' && String.contains "%@" format.[j + 1] then j + 1 else j in
  let rec ranges j =
    let low = if j < last then past_escape j else last in
    if low >= last then []
    else
      let high = if format.[low + 1] = '-' && low + 2 < last then past_escape (low + 2) else low in
      (format.[low], format.[high]) :: ranges (high + 1)
  in
  let ranges = ranges first in
  ((fun c -> List.exists (fun (low, high) -> low <= c && c <= high) ranges <> is_negated), last + 1)

(* The position of the [%)] or [%}] that ends an inner format. *)
let rec inner_end format depth i =
  if format.[i] <> '%' then inner_end format depth (i + 1)
  else
    match format.[i + 1] with
    | ')' | '}' -> if depth = 0 then i else inner_end format (depth - 1) (i + 2)
    | '(' | '{' -> inner_end format (depth + 1) (i + 2)
    | _ -> inner_end format depth (i + 2)

let format_like model text =
  match InternalFormat.signature text with
  | signature when signature = InternalFormat.signature model -> text
  | _ | (exception Invalid_argument _) -> fail "bad input: format type mismatch between %S and %S" text model

let char_at format i = if i < String.length format then format.[i] else '\000'

(* The [@c] after a [%s] or a set, and the position after it. *)
let stop_at format i =
  match (char_at format i, char_at format (i + 1), char_at format (i + 2)) with
  | '@', '%', '%' -> (Some '%', i + 3)
  | '@', c, _ when c <> '%' && i + 1 < String.length format -> (Some c, i + 2)
  | _ -> (None, i)

(* The step for the conversion whose letter is at [i], and the position after it. *)
let conversion format is_kept width precision i =
  let until after read = (Convert { is_kept; width; read = (fun token -> magic (read token)) }, after) in
  let looking look = (Look { is_kept; look = (fun source -> magic (look source)) }, i + 1) in
  let is_integer = String.contains "diuxXo" in
  match (char_at format i, char_at format (i + 1)) with
  | 'l', c when is_integer c -> until (i + 2) (fun token -> Int32.of_string (integer c token))
  | 'L', c when is_integer c -> until (i + 2) (fun token -> Int64.of_string (integer c token))
  | c, _ when is_integer c -> until (i + 1) (fun token -> int_of_string (integer c token))
  | c, _ when String.contains "feEgGFhH" c -> until (i + 1) (real c precision)
  | 'c', _ when width = 0 -> looking demand
  | 'c', _ ->
      until (i + 1) (fun token ->
        let c = demand token.source in
        skip token;
        c)
  | 'C', _ -> until (i + 1) quoted_char
  | 'S', _ -> until (i + 1) quoted_string
  | ('b' | 'B'), _ -> until (i + 1) boolean
  | 's', _ ->
      let stop, after = stop_at format (i + 1) in
      until after (stretch ~must_stop:false (if stop = None then Fun.negate is_blank else Fun.const true) stop)
  | '[', _ ->
      let test, after = character_set format (i + 1) in
      let stop, after = stop_at format after in
      until after (stretch ~must_stop:true test stop)
  | (('{' | '(') as opening), _ ->
      let stop = inner_end format 0 (i + 1) in
      let model = String.sub format (i + 1) (stop - i - 1) in
      if opening = '(' then (Substitute { is_kept; model }, stop + 2)
      else until (stop + 2) (fun token -> format_like model (quoted_string token))
  | 'n', _ -> looking Scanning.used
  | 'l', _ -> looking (fun source -> source.Scanning.lines)
  | ('N' | 'L'), _ -> looking (fun source -> source.Scanning.tokens)
  | 'r', _ -> (Reader { is_kept }, i + 1)
  | c, _ -> Printf.ksprintf invalid_arg "scanf: bad conversion \"%%%c\" in format %S" c format

let parse format =
  let at = char_at format in
  let rec number n i = if is_digit 10 (at i) then number ((10 * n) + Char.code (at i) - 48) (i + 1) else (n, i) in
  let size i = if is_digit 10 (at i) then number 0 i else (max_int, i) in
  let rec past_flags i = if String.contains "_-+ #" (at i) then past_flags (i + 1) else i in
  let rec from i steps =
    if i >= String.length format then List.rev steps
    else
      match (at i, at (i + 1)) with
      | '%', (('%' | '@') as c) -> from (i + 2) (Literal c :: steps)
      | '%', ',' -> from (i + 2) steps
      | '%', '!' -> from (i + 2) (At_end :: steps)
      | '%', flag ->
          let width, i = size (past_flags (i + 1)) in
          let precision, i = if at i = '.' then size (i + 1) else (max_int, i) in
          let step, after = conversion format (flag <> '_') width precision i in
          from after (step :: steps)
      | ' ', _ -> from (i + 1) (Blanks :: steps)
      | c, _ -> from (i + 1) (Literal c :: steps)
  in
  from 0 []

(* The values that the steps read, last first. *)
let rec scan source readers values steps =
  let with_value is_kept value = if is_kept then magic value :: values else values in
  match steps with
  | [] -> values
  | Blanks :: rest ->
      skip_blanks source;
      scan source readers values rest
  | Literal c :: rest ->
      expect source c;
      scan source readers values rest
  | At_end :: rest ->
      if Scanning.end_of_input source then scan source readers values rest else fail "end of input not found"
  | Reader { is_kept } :: rest ->
      scan source (List.tl readers) (with_value is_kept (magic (List.hd readers) source)) rest
  | Look { is_kept; look } :: rest -> scan source readers (with_value is_kept (look source)) rest
  | Convert { is_kept; width; read } :: rest ->
      let value = read (start_token source width) in
      source.Scanning.tokens <- source.Scanning.tokens + 1;
      scan source readers (with_value is_kept value) rest
  | Substitute { is_kept; model } :: rest ->
      let format = format_like model (quoted_string (start_token source max_int)) in
      scan source readers (with_value is_kept format) (parse format @ rest)

(* Takes the format's readers and then the receiver, and gives the receiver's answer to [succeed]. *)
let scanner source on_failure succeed (format : (_, _, _, 'curried, _, _) format6) : 'curried =
  let steps = parse (string_of_format format) in
  let readers =
    List.length
      (List.filter
         (function
          | Reader _ -> true
          | _ -> false)
         steps)
  in
  InternalFormat.gather (readers + 1) (fun args ->
    match scan source (List.rev (List.tl args)) [] steps with
    | values -> succeed (magic (List.fold_right (fun value f -> magic f value) values (List.hd args)))
    | exception ((Scan_failure _ | Failure _ | End_of_file) as e) -> on_failure source e)

let complain source = function
  | Scan_failure message | Failure message ->
      fail "scanf: bad input at char number %i: %s" (Scanning.used source) message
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

let bscanf_format source model f = f (format_from_string (quoted_string (start_token source max_int)) model)
let sscanf_format s model f = bscanf_format (Scanning.from_string s) model f
let unescaped s = sscanf ("\"" ^ s ^ "\"") "%S%!" Fun.id
