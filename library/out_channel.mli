(** Writing to channels. *)

(** Another name for `out_channel`. *)
type t = out_channel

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

(** The program's output. *)
val stdout : t

(** The program's output for errors. *)
val stderr : t

(** Opens a file for writing and empties it; raises `Sys_error` unless `weft exec` allows that folder. *)
val open_bin : string -> t

(** The same as `Out_channel.open_bin`. *)
val open_text : string -> t

(** `Out_channel.open_bin` with flags and permissions. *)
val open_gen : open_flag list -> int -> string -> t

(** Opens the file, calls the function, and closes the file even if that raises. *)
val with_open_bin : string -> (t -> 'a) -> 'a

(** The same as `Out_channel.with_open_bin`. *)
val with_open_text : string -> (t -> 'a) -> 'a

(** `Out_channel.with_open_bin` with flags and permissions. *)
val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a

(** Closes the channel; later writes raise `Sys_error`. *)
val close : t -> unit

(** Closes the channel and never raises. *)
val close_noerr : t -> unit

(** Writes a character. *)
val output_char : t -> char -> unit

(** Writes the character with this code, modulo 256. *)
val output_byte : t -> int -> unit

(** Writes a string. *)
val output_string : t -> string -> unit

(** Writes bytes. *)
val output_bytes : t -> bytes -> unit

(** Writes some of the bytes, given by their start and length. *)
val output : t -> bytes -> int -> int -> unit

(** Writes part of a string, given by its start and length. *)
val output_substring : t -> string -> int -> int -> unit

(** Sends on whatever the channel is holding back. *)
val flush : t -> unit

(** Sends on whatever any channel is holding back. *)
val flush_all : unit -> unit

(** Moves to this place in the file, counted in bytes. *)
val seek : t -> int64 -> unit

(** The place, in bytes, at which the channel writes next. *)
val pos : t -> int64

(** The size of the channel's file, in bytes. *)
val length : t -> int64

(** Does nothing, as on Unix. *)
val set_binary_mode : t -> bool -> unit

(** Always `true`, as on Unix. *)
val is_binary_mode : t -> bool

(** Sets whether the channel may hold output back. *)
val set_buffered : t -> bool -> unit

(** Whether the channel may hold output back. *)
val is_buffered : t -> bool

(** Always `false`, so that programs behave alike everywhere. *)
val isatty : t -> bool
