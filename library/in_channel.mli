(** Reading from channels, with `None` at the end in place of an exception. *)

(** Another name for `in_channel`. *)
type t = in_channel

(** A way to open a file. *)
type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

(** The program's input. *)
val stdin : t

(** Opens a file for reading; raises `Sys_error` unless `weft exec` allows that folder. *)
val open_bin : string -> t

(** The same as `In_channel.open_bin`. *)
val open_text : string -> t

(** `In_channel.open_bin` with flags and permissions. *)
val open_gen : open_flag list -> int -> string -> t

(** Opens the file, calls the function, and closes the file even if that raises. *)
val with_open_bin : string -> (t -> 'a) -> 'a

(** The same as `In_channel.with_open_bin`. *)
val with_open_text : string -> (t -> 'a) -> 'a

(** `In_channel.with_open_bin` with flags and permissions. *)
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** Closes the channel; later reads raise `Sys_error`. *)
val close : t -> unit

(** Closes the channel and never raises. *)
val close_noerr : t -> unit

(** The next character, or `None` at the end. *)
val input_char : t -> char option

(** The code of the next character, or `None` at the end. *)
val input_byte : t -> int option

(** The next line without its ending, or `None` at the end. *)
val input_line : t -> string option

(** Exactly this many characters, or `None` if fewer are left. *)
val really_input_string : t -> int -> string option

(** All that is left to read. *)
val input_all : t -> string

(** The lines that are left to read. *)
val input_lines : t -> string list

(** Reads at most this many bytes into this place, and says how many came: 0 at the end. *)
val input : t -> bytes -> int -> int -> int [@@writes]

(** Reads exactly this many bytes into this place, or gives `None`. *)
val really_input : t -> bytes -> int -> int -> unit option [@@writes]

(** Carries a total through the lines that are left to read. *)
val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc

(** Moves to this place in the file, counted in bytes. *)
val seek : t -> int64 -> unit

(** The place, in bytes, at which the channel reads next. *)
val pos : t -> int64

(** The size of the channel's file, in bytes. *)
val length : t -> int64

(** Does nothing, as on Unix. *)
val set_binary_mode : t -> bool -> unit

(** Always `true`, as on Unix. *)
val is_binary_mode : t -> bool

(** Always `false`, so that programs behave alike everywhere. *)
val isatty : t -> bool
