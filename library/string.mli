(** Immutable strings of bytes. *)

(** Another name for `string`. *)
type t = string

(** A string of `n` copies of the character. *)
val make : int -> char -> string

(** The string of length `n` whose character at `i` is `f i`. *)
val init : int -> (int -> char) -> string

(** The string `""`. *)
val empty : string

(** How many bytes the string has. *)
external length : string -> int = "%string_length" [@@pure]

(** The character at this position, counting from 0; also written `s.[i]`. *)
external get : string -> int -> char = "%string_safe_get"

(** A string with a copy of the bytes. *)
val of_bytes : bytes -> string

(** A copy of the string, as bytes. *)
val to_bytes : string -> bytes

(** `blit s i b j n` copies `n` characters from position `i` of `s` to position `j` of `b`. *)
val blit : string -> int -> bytes -> int -> int -> unit [@@writes]

(** Joins the strings, with the separator between each two. *)
val concat : string -> string list -> string [@@pure]

(** Joins two strings, as `^` does. *)
val cat : string -> string -> string [@@pure]

(** Whether two strings have the same characters. *)
val equal : t -> t -> bool [@@pure]

(** Orders two strings byte by byte. *)
val compare : t -> t -> int [@@pure]

(** Whether the string begins with `~prefix`. *)
val starts_with : prefix:string -> string -> bool [@@pure]

(** Whether the string finishes with `~suffix`. *)
val ends_with : suffix:string -> string -> bool [@@pure]

(** Whether the character occurs at this position or later. *)
val contains_from : string -> int -> char -> bool

(** Whether the character occurs at this position or earlier. *)
val rcontains_from : string -> int -> char -> bool

(** Whether the character occurs in the string. *)
val contains : string -> char -> bool [@@pure]

(** `sub s start length` is that part of `s`; raises `Invalid_argument` if it does not fit. *)
val sub : string -> int -> int -> string

(** The pieces between occurrences of the character, empty ones included. *)
val split_on_char : char -> string -> string list [@@pure]

(** Replaces each character with the function's result. *)
val map : (char -> char) -> string -> string

(** Replaces each character with the function's result for its position and itself. *)
val mapi : (int -> char -> char) -> string -> string

(** Passes an accumulator over the characters, first to last. *)
val fold_left : ('acc -> char -> 'acc) -> 'acc -> string -> 'acc

(** Passes an accumulator over the characters, last to first. *)
val fold_right : (char -> 'acc -> 'acc) -> string -> 'acc -> 'acc

(** Whether every character passes the test. *)
val for_all : (char -> bool) -> string -> bool

(** Whether some character passes the test. *)
val exists : (char -> bool) -> string -> bool

(** The string without white space at either end. *)
val trim : string -> string [@@pure]

(** The string as it would be written between double quotes. *)
val escaped : string -> string [@@pure]

(** Turns a to z into capitals. *)
val uppercase_ascii : string -> string [@@pure]

(** Turns A to Z into small letters. *)
val lowercase_ascii : string -> string [@@pure]

(** Makes the first character a capital. *)
val capitalize_ascii : string -> string [@@pure]

(** Makes the first character a small letter. *)
val uncapitalize_ascii : string -> string [@@pure]

(** Calls the function on each character, first to last. *)
val iter : (char -> unit) -> string -> unit

(** Calls the function on each position and character, first to last. *)
val iteri : (int -> char -> unit) -> string -> unit

(** Searches forwards from a position; raises `Not_found` on failure. *)
val index_from : string -> int -> char -> int

(** Searches forwards from a position, and gives `None` on failure. *)
val index_from_opt : string -> int -> char -> int option

(** Searches backwards from a position; raises `Not_found` on failure. *)
val rindex_from : string -> int -> char -> int

(** Searches backwards from a position, and gives `None` on failure. *)
val rindex_from_opt : string -> int -> char -> int option

(** Where the character first occurs; raises `Not_found` if it does not. *)
val index : string -> char -> int

(** Where the character first occurs, or `None`. *)
val index_opt : string -> char -> int option

(** Where the character last occurs; raises `Not_found` if it does not. *)
val rindex : string -> char -> int

(** Where the character last occurs, or `None`. *)
val rindex_opt : string -> char -> int option

(** The characters as a sequence. *)
val to_seq : t -> char Seq.t

(** The characters as a sequence, each with its position. *)
val to_seqi : t -> (int * char) Seq.t

(** The characters of a finite sequence, as a string. *)
val of_seq : char Seq.t -> t

(** Reads the UTF-8 character that starts at this position. *)
val get_utf_8_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-8. *)
val is_valid_utf_8 : t -> bool

(** Reads the UTF-16BE character that starts at this position. *)
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-16BE. *)
val is_valid_utf_16be : t -> bool

(** Reads the UTF-16LE character that starts at this position. *)
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode

(** Whether all of it is well-formed UTF-16LE. *)
val is_valid_utf_16le : t -> bool

(** The unsigned integer of 8 bits at this position. *)
val get_uint8 : string -> int -> int

(** The signed integer of 8 bits at this position. *)
val get_int8 : string -> int -> int

(** The unsigned integer of 16 bits at this position, in the machine's order, which is low byte first. *)
val get_uint16_ne : string -> int -> int

(** The unsigned integer of 16 bits at this position, high byte first. *)
val get_uint16_be : string -> int -> int

(** The unsigned integer of 16 bits at this position, low byte first. *)
val get_uint16_le : string -> int -> int

(** The signed integer of 16 bits at this position, in the machine's order, which is low byte first. *)
val get_int16_ne : string -> int -> int

(** The signed integer of 16 bits at this position, high byte first. *)
val get_int16_be : string -> int -> int

(** The signed integer of 16 bits at this position, low byte first. *)
val get_int16_le : string -> int -> int

(** The signed integer of 32 bits at this position, in the machine's order, which is low byte first. *)
val get_int32_ne : string -> int -> int32

(** `Hashtbl.hash` for strings. *)
val hash : t -> int

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> t -> int

(** The signed integer of 32 bits at this position, high byte first. *)
val get_int32_be : string -> int -> int32

(** The signed integer of 32 bits at this position, low byte first. *)
val get_int32_le : string -> int -> int32

(** The signed integer of 64 bits at this position, in the machine's order, which is low byte first. *)
val get_int64_ne : string -> int -> int64

(** The signed integer of 64 bits at this position, high byte first. *)
val get_int64_be : string -> int -> int64

(** The signed integer of 64 bits at this position, low byte first. *)
val get_int64_le : string -> int -> int64

(** In Weft, the same as `String.get`. *)
val unsafe_get : string -> int -> char

(** The same as `String.blit`. *)
val unsafe_blit : string -> int -> bytes -> int -> int -> unit [@@writes]
