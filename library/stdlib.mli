(** The values that every program can use without a module name. *)

(** Throws the exception to the nearest handler that fits it. *)
external raise : exn -> 'a = "%raise"

(** The same as `raise`. *)
external raise_notrace : exn -> 'a = "%raise"

(** Raises `Invalid_argument` with this message. *)
val invalid_arg : string -> 'a

(** Raises `Failure` with this message. *)
val failwith : string -> 'a

(** Free for a program's own use, often to leave a loop. *)
exception Exit

(** No case fitted; it carries the file, line and column. *)
exception Match_failure of (string * int * int)

(** An `assert` was false; it carries the file, line and column. *)
exception Assert_failure of (string * int * int)

(** A function got an argument that it does not accept. *)
exception Invalid_argument of string

(** A function has no answer; `failwith` raises it. *)
exception Failure of string

(** A search found nothing. *)
exception Not_found

(** The program needs more memory than it may have. *)
exception Out_of_memory

(** Too many calls are waiting for a result. *)
exception Stack_overflow

(** A request to the operating system failed. *)
exception Sys_error of string

(** There is nothing left to read. *)
exception End_of_file

(** An integer was divided by 0. *)
exception Division_by_zero

(** A channel was not ready; Weft's library never raises it. *)
exception Sys_blocked_io

(** Concerns OCaml's modules; Weft's library never raises it. *)
exception Undefined_recursive_module of (string * int * int)

(** Whether two values have the same shape and contents; functions cannot be compared. *)
external ( = ) : 'a -> 'a -> bool = "%equal" [@@compares]

(** Whether two values differ in shape or contents. *)
external ( <> ) : 'a -> 'a -> bool = "%notequal" [@@compares]

(** Whether the left value comes before the right one. *)
external ( < ) : 'a -> 'a -> bool = "%lessthan" [@@compares]

(** Whether the left value comes after the right one. *)
external ( > ) : 'a -> 'a -> bool = "%greaterthan" [@@compares]

(** Whether the left value comes before the right one or equals it. *)
external ( <= ) : 'a -> 'a -> bool = "%lessequal" [@@compares]

(** Whether the left value comes after the right one or equals it. *)
external ( >= ) : 'a -> 'a -> bool = "%greaterequal" [@@compares]

(** -1, 0 or 1 as the first value is below, equal to or above the second. *)
external compare : 'a -> 'a -> int = "%compare" [@@compares]

(** The lesser of two values. *)
val min : 'a -> 'a -> 'a [@@compares]

(** The greater of two values. *)
val max : 'a -> 'a -> 'a [@@compares]

(** Whether both sides are one object in memory; you usually want `=`. *)
external ( == ) : 'a -> 'a -> bool = "%eq" [@@identity]

(** Whether the sides are two objects in memory; you usually want `<>`. *)
external ( != ) : 'a -> 'a -> bool = "%noteq" [@@identity]

(** Turns `true` into `false`, and the other way round. *)
external not : bool -> bool = "%boolnot" [@@pure]

(** Whether both hold; the right side runs only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand" [@@pure]

(** Whether either holds; the right side runs only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor" [@@pure]

(** Where this name is written: the file, line and characters, as text. *)
external __LOC__ : string = "%loc_LOC"

(** The name of the file in which this name is written. *)
external __FILE__ : string = "%loc_FILE"

(** The number of the line on which this name is written. *)
external __LINE__ : int = "%loc_LINE"

(** The name of the module of the file in which this name is written. *)
external __MODULE__ : string = "%loc_MODULE"

(** Where this name is written: the file, the line, and the first and last column. *)
external __POS__ : string * int * int * int = "%loc_POS"

(** The full name of the definition in which this name is written. *)
external __FUNCTION__ : string = "%loc_FUNCTION"

(** Pairs the argument's place, as `__LOC__` words it, with its value. *)
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"

(** Pairs the number of the current line with the argument. *)
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"

(** Pairs the argument's place, as `__POS__` gives it, with its value. *)
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

(** `x |> f` is `f x`, so that steps read from left to right. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"

(** `f @@ x` is `f x`, and saves a pair of parentheses. *)
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(** Flips an integer's sign; usually written `-x`. *)
external ( ~- ) : int -> int = "%negint" [@@pure]

(** Gives the integer unchanged; usually written `+x`. *)
external ( ~+ ) : int -> int = "%identity" [@@pure]

(** The integer plus 1. *)
external succ : int -> int = "%succint" [@@pure]

(** The integer minus 1. *)
external pred : int -> int = "%predint" [@@pure]

(** Adds two integers. *)
external ( + ) : int -> int -> int = "%addint" [@@pure]

(** Subtracts the right integer from the left. *)
external ( - ) : int -> int -> int = "%subint" [@@pure]

(** Multiplies two integers. *)
external ( * ) : int -> int -> int = "%mulint" [@@pure]

(** Divides integers and drops the fraction; raises `Division_by_zero` for 0. *)
external ( / ) : int -> int -> int = "%divint"

(** What is left after dividing; it has the sign of the left side. *)
external ( mod ) : int -> int -> int = "%modint"

(** The integer without its sign. *)
val abs : int -> int [@@pure]

(** The top of the integers' range, 2^62 - 1. *)
val max_int : int

(** The bottom of the integers' range, -2^62. *)
val min_int : int

(** The bits set in both integers. *)
external ( land ) : int -> int -> int = "%andint" [@@pure]

(** The bits set in either integer. *)
external ( lor ) : int -> int -> int = "%orint" [@@pure]

(** The bits set in just one of the integers. *)
external ( lxor ) : int -> int -> int = "%xorint" [@@pure]

(** Flips every bit. *)
val lnot : int -> int [@@pure]

(** Moves the bits this many places to the left. *)
external ( lsl ) : int -> int -> int = "%lslint" [@@pure]

(** Moves the bits to the right, bringing in zeros. *)
external ( lsr ) : int -> int -> int = "%lsrint" [@@pure]

(** Moves the bits to the right, keeping the sign. *)
external ( asr ) : int -> int -> int = "%asrint" [@@pure]

(** Flips a float's sign; usually written `-.x`. *)
external ( ~-. ) : float -> float = "%negfloat" [@@pure]

(** Gives the float unchanged; usually written `+.x`. *)
external ( ~+. ) : float -> float = "%identity" [@@pure]

(** Adds two floats. *)
external ( +. ) : float -> float -> float = "%addfloat" [@@pure]

(** Subtracts the right float from the left. *)
external ( -. ) : float -> float -> float = "%subfloat" [@@pure]

(** Multiplies two floats. *)
external ( *. ) : float -> float -> float = "%mulfloat" [@@pure]

(** Divides floats; dividing by zero gives an infinity or `nan`. *)
external ( /. ) : float -> float -> float = "%divfloat" [@@pure]

(** The left float to the power of the right. *)
val ( ** ) : float -> float -> float [@@pure]

(** The number whose square is this one; `nan` below zero. *)
val sqrt : float -> float [@@pure]

(** The number e to this power. *)
val exp : float -> float [@@pure]

(** The power of e that gives this number. *)
val log : float -> float [@@pure]

(** The power of 10 that gives this number. *)
val log10 : float -> float [@@pure]

(** `exp x -. 1.`, without losing digits near zero. *)
val expm1 : float -> float

(** `log (1. +. x)`, without losing digits near zero. *)
val log1p : float -> float

(** The cosine of an angle in radians. *)
val cos : float -> float [@@pure]

(** The sine of an angle in radians. *)
val sin : float -> float [@@pure]

(** The tangent of an angle in radians. *)
val tan : float -> float [@@pure]

(** The angle, in radians, that has this cosine. *)
val acos : float -> float [@@pure]

(** The angle, in radians, that has this sine. *)
val asin : float -> float [@@pure]

(** The angle, in radians, that has this tangent. *)
val atan : float -> float [@@pure]

(** `atan2 y x` is the direction of the point (x, y), in radians. *)
val atan2 : float -> float -> float [@@pure]

(** The distance from the origin to the point with these coordinates. *)
val hypot : float -> float -> float [@@pure]

(** The mean of `exp x` and `exp (-.x)`. *)
val cosh : float -> float [@@pure]

(** Half of `exp x -. exp (-.x)`. *)
val sinh : float -> float [@@pure]

(** `sinh x /. cosh x`. *)
val tanh : float -> float [@@pure]

(** Undoes `cosh`. *)
val acosh : float -> float

(** Undoes `sinh`. *)
val asinh : float -> float

(** Undoes `tanh`. *)
val atanh : float -> float

(** Rounds up to a whole number. *)
val ceil : float -> float [@@pure]

(** Rounds down to a whole number. *)
val floor : float -> float [@@pure]

(** The float without its sign. *)
val abs_float : float -> float [@@pure]

(** The first float with the sign of the second. *)
val copysign : float -> float -> float

(** What is left after dividing two floats; it has the sign of the first. *)
val mod_float : float -> float -> float [@@pure]

(** Splits a float into a fraction and a power of 2. *)
val frexp : float -> float * int

(** `ldexp x n` is `x` times 2 to the power `n`. *)
val ldexp : float -> int -> float

(** Splits a float into its fraction and its whole part. *)
val modf : float -> float * float

(** The same as `float_of_int`. *)
external float : int -> float = "%floatofint" [@@pure]

(** The integer as a float. *)
external float_of_int : int -> float = "%floatofint" [@@pure]

(** The same as `int_of_float`. *)
external truncate : float -> int = "%intoffloat" [@@pure]

(** The float without its fraction, as an integer. *)
external int_of_float : float -> int = "%intoffloat" [@@pure]

(** The float above all others. *)
val infinity : float

(** The float below all others. *)
val neg_infinity : float

(** The result of a sum with no answer, such as `0. /. 0.`; it does not equal itself. *)
val nan : float

(** The last float before `infinity`. *)
val max_float : float

(** The least positive float with full precision. *)
val min_float : float

(** The gap between 1.0 and the next float. *)
val epsilon_float : float

(** The five sorts of float. *)
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(** Which of the five sorts of float this is. *)
val classify_float : float -> fpclass

(** Joins two strings. *)
val ( ^ ) : string -> string -> string [@@pure]

(** The character's code, from 0 to 255. *)
external int_of_char : char -> int = "%identity" [@@pure]

(** The character with this code; raises `Invalid_argument` outside 0 to 255. *)
val char_of_int : int -> char

(** Throws a value away. *)
external ignore : 'a -> unit = "%ignore" [@@pure]

(** `"true"` or `"false"`. *)
val string_of_bool : bool -> string [@@pure]

(** Reads `"true"` or `"false"`, or gives `None`. *)
val bool_of_string_opt : string -> bool option [@@pure]

(** Reads `"true"` or `"false"`; raises `Invalid_argument` on anything else. *)
val bool_of_string : string -> bool

(** The integer in decimal digits. *)
val string_of_int : int -> string [@@pure]

(** Reads an integer, or gives `None`. *)
val int_of_string_opt : string -> int option [@@pure]

(** Reads an integer; raises `Failure` if the text is not one. *)
val int_of_string : string -> int

(** The float as text, to 12 digits. *)
val string_of_float : float -> string [@@pure]

(** Reads a float, or gives `None`. *)
val float_of_string_opt : string -> float option [@@pure]

(** Reads a float; raises `Failure` if the text is not one. *)
val float_of_string : string -> float

(** The left half of a pair. *)
external fst : 'a * 'b -> 'a = "%field0" [@@pure]

(** The right half of a pair. *)
external snd : 'a * 'b -> 'b = "%field1" [@@pure]

(** Joins two lists, in time proportional to the left one. *)
val ( @ ) : 'a list -> 'a list -> 'a list [@@pure]

(** A source of text. *)
type in_channel

(** A destination for text. *)
type out_channel

(** The program's input. *)
val stdin : in_channel

(** The program's output. *)
val stdout : out_channel

(** The program's output for errors. *)
val stderr : out_channel

(** Prints a character. *)
val print_char : char -> unit

(** Prints a string. *)
val print_string : string -> unit

(** Prints bytes. *)
val print_bytes : bytes -> unit

(** Prints an integer. *)
val print_int : int -> unit

(** Prints a float. *)
val print_float : float -> unit

(** Prints a string and ends the line. *)
val print_endline : string -> unit

(** Ends the line. *)
val print_newline : unit -> unit

(** Prints a character on `stderr`. *)
val prerr_char : char -> unit

(** Prints a string on `stderr`. *)
val prerr_string : string -> unit

(** Prints bytes on `stderr`. *)
val prerr_bytes : bytes -> unit

(** Prints an integer on `stderr`. *)
val prerr_int : int -> unit

(** Prints a float on `stderr`. *)
val prerr_float : float -> unit

(** Prints a string on `stderr` and ends the line. *)
val prerr_endline : string -> unit

(** Ends the line on `stderr`. *)
val prerr_newline : unit -> unit

(** The next line of input; raises `End_of_file` if there is none. *)
val read_line : unit -> string

(** The next line of input as an integer, or `None` if it is not one. *)
val read_int_opt : unit -> int option

(** The next line of input, as an integer. *)
val read_int : unit -> int

(** The next line of input as a float, or `None` if it is not one. *)
val read_float_opt : unit -> float option

(** The next line of input, as a float. *)
val read_float : unit -> float

(** A way to open a file. *)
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

(** Opens a file for writing and empties it; raises `Sys_error` unless `weft exec` allows that folder. *)
val open_out : string -> out_channel

(** The same as `open_out`. *)
val open_out_bin : string -> out_channel

(** `open_out` with flags and permissions. *)
val open_out_gen : open_flag list -> int -> string -> out_channel

(** Sends on whatever the channel is holding back. *)
val flush : out_channel -> unit

(** Sends on whatever any channel is holding back. *)
val flush_all : unit -> unit

(** Writes a character to the channel. *)
val output_char : out_channel -> char -> unit

(** Writes a string to the channel. *)
val output_string : out_channel -> string -> unit

(** Writes bytes to the channel. *)
val output_bytes : out_channel -> bytes -> unit

(** Writes some of the bytes, given by their start and length. *)
val output : out_channel -> bytes -> int -> int -> unit

(** Writes part of a string, given by its start and length. *)
val output_substring : out_channel -> string -> int -> int -> unit

(** Writes the character with this code, modulo 256. *)
val output_byte : out_channel -> int -> unit

(** Writes the low 32 bits of the integer as four bytes, highest first. *)
val output_binary_int : out_channel -> int -> unit

(** Writes a value without functions for `input_value`, in a format of Weft's own. *)
val output_value : out_channel -> 'a -> unit

(** Moves to this place in the file, counted in bytes. *)
val seek_out : out_channel -> int -> unit

(** The place, in bytes, at which the channel writes next. *)
val pos_out : out_channel -> int

(** The size of the channel's file, in bytes. *)
val out_channel_length : out_channel -> int

(** Closes the channel; later writes raise `Sys_error`. *)
val close_out : out_channel -> unit

(** Closes the channel and never raises. *)
val close_out_noerr : out_channel -> unit

(** Does nothing, as on Unix. *)
val set_binary_mode_out : out_channel -> bool -> unit

(** Opens a file for reading; raises `Sys_error` unless `weft exec` allows that folder. *)
val open_in : string -> in_channel

(** The same as `open_in`. *)
val open_in_bin : string -> in_channel

(** `open_in` with flags and permissions. *)
val open_in_gen : open_flag list -> int -> string -> in_channel

(** The channel's next character; raises `End_of_file` if there is none. *)
val input_char : in_channel -> char

(** The channel's next line; raises `End_of_file` if there is none. *)
val input_line : in_channel -> string

(** Reads at most this many bytes into this place, and says how many came: 0 at the end. *)
val input : in_channel -> bytes -> int -> int -> int [@@writes]

(** Reads exactly this many bytes into this place, or raises `End_of_file`. *)
val really_input : in_channel -> bytes -> int -> int -> unit [@@writes]

(** Exactly this many characters from the channel, or `End_of_file`. *)
val really_input_string : in_channel -> int -> string

(** The code of the channel's next character. *)
val input_byte : in_channel -> int

(** Reads the four bytes that `output_binary_int` writes. *)
val input_binary_int : in_channel -> int

(** Reads what `output_value` wrote. Nothing checks that it has the type you expect. *)
val input_value : in_channel -> 'a

(** Moves to this place in the file, counted in bytes. *)
val seek_in : in_channel -> int -> unit

(** The place, in bytes, at which the channel reads next. *)
val pos_in : in_channel -> int

(** The size of the channel's file, in bytes. *)
val in_channel_length : in_channel -> int

(** Closes the channel; later reads raise `Sys_error`. *)
val close_in : in_channel -> unit

(** Closes the channel and never raises. *)
val close_in_noerr : in_channel -> unit

(** Does nothing, as on Unix. *)
val set_binary_mode_in : in_channel -> bool -> unit

(** Places and sizes in files as `int64`. *)
module LargeFile : sig
  (** `seek_out` with an `int64`. *)
  val seek_out : out_channel -> int64 -> unit

  (** `pos_out` as an `int64`. *)
  val pos_out : out_channel -> int64

  (** `out_channel_length` as an `int64`. *)
  val out_channel_length : out_channel -> int64

  (** `seek_in` with an `int64`. *)
  val seek_in : in_channel -> int64 -> unit

  (** `pos_in` as an `int64`. *)
  val pos_in : in_channel -> int64

  (** `in_channel_length` as an `int64`. *)
  val in_channel_length : in_channel -> int64
end

(** A cell whose value can be replaced. *)
type 'a ref = { mutable contents : 'a }

(** A new cell that holds this value. *)
external ref : 'a -> 'a ref = "%makemutable"

(** What the cell holds now. *)
external ( ! ) : 'a ref -> 'a = "%field0"

(** Puts a new value in the cell. *)
external ( := ) : 'a ref -> 'a -> unit = "%setfield0" [@@writes]

(** Adds 1 to the cell's integer. *)
external incr : int ref -> unit = "%incr" [@@writes]

(** Takes 1 from the cell's integer. *)
external decr : int ref -> unit = "%decr" [@@writes]

(** Either a success or the reason for a failure. *)
type ('a, 'b) result = Ok of 'a | Error of 'b

(** A format string, with the type of its final result apart. *)
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6

(** A format string: its arguments, where it writes, and its result. *)
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

(** The text of a format. *)
val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string

(** Makes a string literal a format, so that it can be given a name. *)
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

(** Joins two formats; the result takes the arguments of both. *)
val ( ^^ ) : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6

(** Ends the program with this status. *)
val exit : int -> 'a

(** Asks for the function to be called when the program ends. *)
val at_exit : (unit -> unit) -> unit

(** Puts a point after digits that would otherwise read as an integer. *)
val valid_float_lexem : string -> string

(** The same as `really_input`. *)
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit [@@writes]

(** Calls the functions given to `at_exit` now, each at most once. *)
val do_at_exit : unit -> unit

(** Holds a function that `do_at_exit` calls first. *)
val do_domain_local_at_exit : (unit -> unit) ref
