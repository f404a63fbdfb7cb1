exception Exit
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
type in_channel
type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%notequal"
external ( < ) : 'a -> 'a -> bool = "%lessthan"
external ( > ) : 'a -> 'a -> bool = "%greaterthan"
external ( <= ) : 'a -> 'a -> bool = "%lessequal"
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%eq"
external ( != ) : 'a -> 'a -> bool = "%noteq"
external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ( ~- ) : int -> int = "%negint"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external ( + ) : int -> int -> int = "%addint"
external ( - ) : int -> int -> int = "%subint"
external ( * ) : int -> int -> int = "%mulint"
external ( / ) : int -> int -> int = "%divint"
external ( mod ) : int -> int -> int = "%modint"
external ( land ) : int -> int -> int = "%andint"
external ( lor ) : int -> int -> int = "%orint"
external ( lxor ) : int -> int -> int = "%xorint"
external ( lsl ) : int -> int -> int = "%lslint"
external ( lsr ) : int -> int -> int = "%lsrint"
external ( asr ) : int -> int -> int = "%asrint"
external ( ~-. ) : float -> float = "%negfloat"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%addfloat"
external ( -. ) : float -> float -> float = "%subfloat"
external ( *. ) : float -> float -> float = "%mulfloat"
external ( /. ) : float -> float -> float = "%divfloat"
external float : int -> float = "%floatofint"
external float_of_int : int -> float = "%floatofint"
external truncate : float -> int = "%intoffloat"
external int_of_float : float -> int = "%intoffloat"
external int_of_char : char -> int = "%identity"
external ignore : 'a -> unit = "%ignore"
external fst : 'a * 'b -> 'a = "%field0"
external snd : 'a * 'b -> 'b = "%field1"
external ref : 'a -> 'a ref = "%makemutable"
external ( ! ) : 'a ref -> 'a = "%field0"
external ( := ) : 'a ref -> 'a -> unit = "%setfield0"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

(* Failures and comparisons *)

let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b

(* Numbers *)

external sqrt : float -> float = "Float.sqrt"
external exp : float -> float = "Float.exp"
external log : float -> float = "Float.log"
external log10 : float -> float = "Float.log10"
external expm1 : float -> float = "Float.expm1"
external log1p : float -> float = "Float.log1p"
external cos : float -> float = "Float.cos"
external sin : float -> float = "Float.sin"
external tan : float -> float = "Float.tan"
external acos : float -> float = "Float.acos"
external asin : float -> float = "Float.asin"
external atan : float -> float = "Float.atan"
external cosh : float -> float = "Float.cosh"
external sinh : float -> float = "Float.sinh"
external tanh : float -> float = "Float.tanh"
external acosh : float -> float = "Float.acosh"
external asinh : float -> float = "Float.asinh"
external atanh : float -> float = "Float.atanh"
external ceil : float -> float = "Float.ceil"
external floor : float -> float = "Float.floor"
external atan2 : float -> float -> float = "Float.atan2"
external hypot : float -> float -> float = "Float.hypot"
external frexp : float -> float * int = "Float.frexp"
external ldexp : float -> int -> float = "Float.ldexp"
external modf : float -> float * float = "Float.modf"
external classify_float : float -> fpclass = "Float.classify_float"
external ( ** ) : float -> float -> float = "Float.pow"
external abs_float : float -> float = "%absfloat"
external copysign : float -> float -> float = "Float.copy_sign"
external mod_float : float -> float -> float = "Float.rem"

let abs n = if n < 0 then -n else n
let max_int = 0x3fff_ffff_ffff_ffff
let min_int = -max_int - 1
let lnot n = n lxor -1
let infinity = 1. /. 0.
let neg_infinity = -1. /. 0.
let nan = 0. /. 0.
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

(* Strings and lists *)

external ( ^ ) : string -> string -> string = "String.cat"
external string_of_int : int -> string = "Int.to_string"
external int_of_string_opt : string -> int option = "Int.of_string_opt"
external string_of_float : float -> string = "Float.to_string"
external float_of_string_opt : string -> float option = "Float.of_string_opt"

let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else Char.unsafe_chr n
let string_of_bool = Bool.to_string

let bool_of_string_opt = function
  | "true" -> Some true
  | "false" -> Some false
  | _ -> None

let bool_of_string s =
  match bool_of_string_opt s with
  | Some b -> b
  | None -> invalid_arg "bool_of_string"

let int_of_string s =
  match int_of_string_opt s with
  | Some n -> n
  | None -> failwith "int_of_string"

let float_of_string s =
  match float_of_string_opt s with
  | Some x -> x
  | None -> failwith "float_of_string"

let valid_float_lexem s = if String.for_all (fun c -> c = '-' || (c >= '0' && c <= '9')) s then s ^ "." else s
let ( @ ) = List.append

(* A format is held as its text. *)

external string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string = "%identity"
external format_of_text : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

let ( ^^ ) a b = format_of_text (string_of_format a ^ "%," ^ string_of_format b)

(* Output *)

external standard_output : int -> out_channel = "Channel.standard"
external open_for_writing : open_flag list -> string -> out_channel = "Channel.open_out"
external output_string : out_channel -> string -> unit = "Channel.write"
external output_char : out_channel -> char -> unit = "Channel.write_byte"
external flush : out_channel -> unit = "Channel.flush"
external flush_all : unit -> unit = "Channel.flush_all"
external seek_out : out_channel -> int -> unit = "Channel.seek"
external pos_out : out_channel -> int = "Channel.position"
external out_channel_length : out_channel -> int = "Channel.length"
external close_out : out_channel -> unit = "Channel.close"
external encode_value : 'a -> string = "Value.encode"

let stdout = standard_output 1
let stderr = standard_output 2
let open_out_gen flags _permissions path = open_for_writing flags path
let open_out path = open_for_writing [Open_wronly; Open_creat; Open_trunc] path
let open_out_bin = open_out
let close_out_noerr channel = try close_out channel with Sys_error _ -> ()
let set_binary_mode_out _ _ = ()
let check_part name size start length = if start < 0 || length < 0 || start > size - length then invalid_arg name
let output_bytes channel b = output_string channel (Bytes.to_string b)
let output_byte channel code = output_char channel (Char.unsafe_chr code)

let output_binary_int channel n =
  for i = 3 downto 0 do
    output_byte channel (n asr (8 * i))
  done

let output channel b start length =
  check_part "output" (Bytes.length b) start length;
  output_string channel (Bytes.sub_string b start length)

let output_substring channel s start length =
  check_part "output_substring" (String.length s) start length;
  output_string channel (String.sub s start length)

let output_value channel x = output_string channel (encode_value x ^ "\n")
let print_char c = output_char stdout c
let print_string s = output_string stdout s
let print_bytes b = output_bytes stdout b
let print_int n = print_string (string_of_int n)
let print_float x = print_string (string_of_float x)
let print_newline () = print_char '\n'

let print_endline s =
  print_string s;
  print_newline ()

let prerr_char c = output_char stderr c
let prerr_string s = output_string stderr s
let prerr_bytes b = output_bytes stderr b
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_newline () = prerr_char '\n'

let prerr_endline s =
  prerr_string s;
  prerr_newline ()

(* Input *)

external standard_input : int -> in_channel = "Channel.standard"
external open_in : string -> in_channel = "Channel.open_in"
external input_char : in_channel -> char = "Channel.read_byte"
external input_line : in_channel -> string = "Channel.read_line"
external input_at_most : in_channel -> int -> string = "Channel.read"
external seek_in : in_channel -> int -> unit = "Channel.seek"
external pos_in : in_channel -> int = "Channel.position"
external in_channel_length : in_channel -> int = "Channel.length"
external close_in : in_channel -> unit = "Channel.close"
external decode_value : string -> 'a = "Value.decode"

let stdin = standard_input 0
let open_in_bin = open_in

let open_in_gen flags _permissions path =
  if List.mem Open_creat flags && not (Sys.file_exists path) then close_out (open_out path);
  open_in path

let close_in_noerr channel = try close_in channel with Sys_error _ -> ()
let set_binary_mode_in _ _ = ()
let input_byte channel = int_of_char (input_char channel)

let input channel b start length =
  check_part "input" (Bytes.length b) start length;
  let s = input_at_most channel length in
  Bytes.blit_string s 0 b start (String.length s);
  String.length s

let rec really_input channel b start length =
  check_part "really_input" (Bytes.length b) start length;
  if length > 0 then
    match input channel b start length with
    | 0 -> raise End_of_file
    | count -> really_input channel b (start + count) (length - count)

let unsafe_really_input = really_input

let really_input_string channel length =
  let b = Bytes.create length in
  really_input channel b 0 length;
  Bytes.to_string b

let input_binary_int channel = Int32.to_int (String.get_int32_be (really_input_string channel 4) 0)
let input_value channel = decode_value (input_line channel)
let read_line () = input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

module LargeFile = struct
  let seek_out channel place = seek_out channel (Int64.to_int place)
  let pos_out channel = Int64.of_int (pos_out channel)
  let out_channel_length channel = Int64.of_int (out_channel_length channel)
  let seek_in channel place = seek_in channel (Int64.to_int place)
  let pos_in channel = Int64.of_int (pos_in channel)
  let in_channel_length channel = Int64.of_int (in_channel_length channel)
end

(* The end of the program *)

external stop : int -> 'a = "Sys.exit"

let farewells : (unit -> unit) list ref = ref []
let do_domain_local_at_exit = ref (fun () -> ())
let at_exit f = farewells := f :: !farewells

let rec say_farewells () =
  match !farewells with
  | [] -> ()
  | f :: rest ->
      farewells := rest;
      f ();
      say_farewells ()

let do_at_exit () =
  !do_domain_local_at_exit ();
  say_farewells ();
  flush_all ()

let exit status =
  do_at_exit ();
  stop status
