(** Unicode characters. *)

(** A Unicode scalar value: a code up to 0x10FFFF, outside 0xD800 to 0xDFFF. *)
type t [@@immutable]

(** The character with code 0. *)
val min : t

(** The character with code 0x10FFFF. *)
val max : t

(** The byte order mark, U+FEFF. *)
val bom : t

(** The replacement character, U+FFFD. *)
val rep : t

(** The next character; raises `Invalid_argument` after the last. *)
val succ : t -> t

(** The previous character; raises `Invalid_argument` before the first. *)
val pred : t -> t

(** Whether some character has this code. *)
val is_valid : int -> bool

(** The character with this code; raises `Invalid_argument` if there is none. *)
val of_int : int -> t

(** `Uchar.of_int` without its check. *)
val unsafe_of_int : int -> t

(** The character's code. *)
val to_int : t -> int

(** Whether the code is below 256. *)
val is_char : t -> bool

(** The Latin-1 character with this byte as its code. *)
val of_char : char -> t

(** The character as a byte; raises `Invalid_argument` if its code is above 255. *)
val to_char : t -> char

(** `Uchar.to_char` without its check. *)
val unsafe_to_char : t -> char

(** Whether two characters are the same. *)
val equal : t -> t -> bool

(** Orders two characters by their codes. *)
val compare : t -> t -> int

(** `hash` with a seed, as `Hashtbl.MakeSeeded` asks. *)
val seeded_hash : int -> t -> int

(** A number for use in hash tables. *)
val hash : t -> int

(** The outcome of reading one character from encoded text. *)
type utf_decode [@@immutable]

(** Whether the bytes were a well-formed character. *)
val utf_decode_is_valid : utf_decode -> bool

(** The character that was read, or `Uchar.rep` if the bytes were malformed. *)
val utf_decode_uchar : utf_decode -> t

(** How many bytes were read. *)
val utf_decode_length : utf_decode -> int

(** The outcome of reading this character from this many bytes. *)
val utf_decode : int -> t -> utf_decode

(** The outcome of reading this many malformed bytes. *)
val utf_decode_invalid : int -> utf_decode

(** How many bytes the character takes in UTF-8. *)
val utf_8_byte_length : t -> int

(** How many bytes the character takes in UTF-16. *)
val utf_16_byte_length : t -> int
