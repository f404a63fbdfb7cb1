(** Reading text by a format, the reverse of `Printf`. *)

(** The sources that `Scanf` reads. *)
module Scanning : sig
  (** A source of characters, with one character of look-ahead. *)
  type in_channel

  (** Another name for `Scanning.in_channel`. *)
  type scanbuf = in_channel

  (** The program's input, as `Scanf.scanf` reads it. *)
  val stdin : in_channel

  (** The name of a file. *)
  type file_name = string

  (** A source that reads the file, which `weft exec` must allow. *)
  val open_in : file_name -> in_channel

  (** The same as `Scanning.open_in`. *)
  val open_in_bin : file_name -> in_channel

  (** Closes the channel behind the source, if it has one. *)
  val close_in : in_channel -> unit [@@writes]

  (** The same as `Scanning.open_in`. *)
  val from_file : file_name -> in_channel

  (** The same as `Scanning.open_in`. *)
  val from_file_bin : string -> in_channel

  (** A source that reads the string. *)
  val from_string : string -> in_channel

  (** A source that calls the function for each character, until it raises `End_of_file`. *)
  val from_function : (unit -> char) -> in_channel

  (** A source that reads the channel. *)
  val from_channel : Stdlib.in_channel -> in_channel

  (** Whether nothing is left to read. *)
  val end_of_input : in_channel -> bool [@@writes]

  (** Whether nothing has been read yet. *)
  val beginning_of_input : in_channel -> bool

  (** The file's name, or a few words on what sort of source it is. *)
  val name_of_input : in_channel -> string
end

(** Takes a format, and then the function that gets what was read. *)
type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

(** A `scanner` that gives `None` if the text does not fit. *)
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

(** The text does not fit the format. *)
exception Scan_failure of string

(** Reads from the source as the format says, and passes what it read to the function. *)
val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner [@@writes]

(** `Scanf.bscanf`, with `None` if the text does not fit or ends too soon. *)
val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt [@@writes]

(** Reads from a string, as in `sscanf "3 4" "%d %d" ( + )`. *)
val sscanf : string -> ('a, 'b, 'c, 'd) scanner

(** `Scanf.sscanf`, with `None` if the text does not fit or ends too soon. *)
val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt

(** Reads from the program's input; a space in the format skips any white space. *)
val scanf : ('a, 'b, 'c, 'd) scanner [@@writes]

(** `Scanf.scanf`, with `None` if the text does not fit or ends too soon. *)
val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt [@@writes]

(** `Scanf.bscanf`, which passes a failure to the first function. *)
val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner [@@writes]

(** `Scanf.sscanf`, which passes a failure to the first function. *)
val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner

(** Reads a quoted format with the conversions of the given one, and passes it to the function. *)
val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g [@@writes]

(** `Scanf.bscanf_format` from a string. *)
val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g

(** The string as a format; raises `Scan_failure` unless it has the conversions of the given one. *)
val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6

(** Undoes `String.escaped`. *)
val unescaped : string -> string
