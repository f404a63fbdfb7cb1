(** Reading a program's options and arguments. *)

(** What an option takes, and what is done with it. *)
type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

(** An option's name, such as `"-v"`. *)
type key = string

(** An option's line of help. *)
type doc = string

(** The text above the list of options. *)
type usage_msg = string

(** What is done with an argument that is no option. *)
type anon_fun = string -> unit

(** Reads `Sys.argv` by these options; on a mistake or `-help`, prints the usage and exits. *)
val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit [@@writes] [@@state "arguments"]

(** `Arg.parse` with options that may change while it reads. *)
val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit [@@writes] [@@state "arguments"]

(** `Arg.parse` on this array; it raises `Bad` or `Help` in place of exiting. *)
val parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
  [@@writes] [@@state "arguments"]

(** `Arg.parse_argv` with options that may change while it reads. *)
val parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  [@@writes] [@@state "arguments"]

(** `Arg.parse_argv_dynamic`, in which `Expand` may insert arguments. *)
val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit
  [@@writes] [@@state "arguments"]

(** `Arg.parse`, in which `Expand` may insert arguments. *)
val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit [@@writes] [@@state "arguments"]

(** The user asked for help; it carries the text. *)
exception Help of string

(** An argument is wrong; it carries the message. *)
exception Bad of string

(** Prints the usage and the options on `stderr`. *)
val usage : (key * spec * doc) list -> usage_msg -> unit

(** The text that `Arg.usage` prints. *)
val usage_string : (key * spec * doc) list -> usage_msg -> string

(** Pads the options' help so that it lines up, from its first tab or space. *)
val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list

(** The position in `Sys.argv` of the argument that is being read. *)
val current : int ref [@@state "arguments"]

(** The lines of a file, as arguments. *)
val read_arg : string -> string array

(** The parts of a file between zero bytes, as arguments. *)
val read_arg0 : string -> string array

(** Writes the arguments to a file, one to a line. *)
val write_arg : string -> string array -> unit

(** Writes the arguments to a file, with a zero byte after each. *)
val write_arg0 : string -> string array -> unit
