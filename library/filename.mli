(** The names of files, as Unix writes them. *)

(** The name of the current folder, `"."`. *)
val current_dir_name : string

(** The name of the folder above, `".."`. *)
val parent_dir_name : string

(** What stands between the parts of a name, `"/"`. *)
val dir_sep : string

(** The name of this file inside this folder. *)
val concat : string -> string -> string

(** Whether the name starts from the current folder and not from the root. *)
val is_relative : string -> bool

(** Whether the name is relative and begins with neither `./` nor `../`. *)
val is_implicit : string -> bool

(** Whether the name ends with this suffix. *)
val check_suffix : string -> string -> bool

(** The name without this suffix; raises `Invalid_argument` if it ends otherwise. *)
val chop_suffix : string -> string -> string

(** The name without `~suffix`, or `None` if it ends otherwise. *)
val chop_suffix_opt : suffix:string -> string -> string option

(** The last dot of the file's own name and what follows it, or the empty string. *)
val extension : string -> string

(** The name without its extension, if it has one. *)
val remove_extension : string -> string

(** The name without its extension; raises `Invalid_argument` if it has none. *)
val chop_extension : string -> string

(** The last part of the name. *)
val basename : string -> string

(** All but the last part of the name. *)
val dirname : string -> string

(** The name of the file that swallows output, `"/dev/null"`. *)
val null : string

(** Makes an empty file with a new name between this prefix and suffix, where `weft exec` allows it. *)
val temp_file : ?temp_dir:string -> string -> string -> string [@@state "temporary"]

(** `Filename.temp_file`, which also gives a channel to the file. *)
val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel
  [@@state "temporary"]

(** Makes a folder with a new name between this prefix and suffix, where `weft exec` allows it. *)
val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string [@@state "temporary"]

(** The folder for temporary files; at first `"/tmp"`. *)
val get_temp_dir_name : unit -> string [@@state "temporary"]

(** Sets the folder for temporary files. *)
val set_temp_dir_name : string -> unit [@@writes] [@@state "temporary"]

(** The name in quotes, so that a shell takes it as one word. *)
val quote : string -> string

(** A command, its arguments and its redirections as a line for a shell. *)
val quote_command : string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
