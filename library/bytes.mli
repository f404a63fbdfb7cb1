(** Sequences of bytes that can be changed in place. *)

(** How many bytes there are. *)
val length : bytes -> int

(** The byte at this position, counting from 0; raises `Invalid_argument` out of bounds. *)
val get : bytes -> int -> char

(** Replaces the byte at this position; raises `Invalid_argument` out of bounds. *)
val set : bytes -> int -> char -> unit [@@writes]

(** This many new bytes, whose contents you should set before you read them. *)
val create : int -> bytes

(** This many copies of a character. *)
val make : int -> char -> bytes

(** `init n f` has `f 0`, …, `f (n - 1)` as its bytes. *)
val init : int -> (int -> char) -> bytes

(** No bytes at all. *)
val empty : bytes

(** New bytes with the same contents. *)
val copy : bytes -> bytes

(** New bytes with the contents of the string. *)
val of_string : string -> bytes

(** The present contents, as a string. *)
val to_string : bytes -> string

(** A copy of some of the bytes, given by their start and length. *)
val sub : bytes -> int -> int -> bytes

(** `Bytes.sub` as a string. *)
val sub_string : bytes -> int -> int -> string

(** A copy with this many more bytes on the left and on the right; a negative number cuts. *)
val extend : bytes -> int -> int -> bytes

(** Puts one character in a stretch, given by its start and length. *)
val fill : bytes -> int -> int -> char -> unit [@@writes]

(** `blit a i b j n` copies `n` bytes from position `i` of `a` to position `j` of `b`. *)
val blit : bytes -> int -> bytes -> int -> int -> unit [@@writes]

(** `Bytes.blit` from a string. *)
val blit_string : string -> int -> bytes -> int -> int -> unit [@@writes]

(** Joins the list into new bytes, with the separator between each two. *)
val concat : bytes -> bytes list -> bytes

(** New bytes: the first followed by the second. *)
val cat : bytes -> bytes -> bytes

(** Calls the function on each byte in turn. *)
val iter : (char -> unit) -> bytes -> unit

(** `Bytes.iter`, which also passes each position. *)
val iteri : (int -> char -> unit) -> bytes -> unit

(** New bytes, of the function's answer for each byte. *)
val map : (char -> char) -> bytes -> bytes

(** `Bytes.map`, which also passes each position. *)
val mapi : (int -> char -> char) -> bytes -> bytes

(** Carries a total through the bytes, from the first to the last. *)
val fold_left : ('acc -> char -> 'acc) -> 'acc -> bytes -> 'acc

(** Carries a total through the bytes, from the last to the first. *)
val fold_right : (char -> 'acc -> 'acc) -> bytes -> 'acc -> 'acc

(** Whether the test accepts every byte. *)
val for_all : (char -> bool) -> bytes -> bool

(** Whether the test accepts some byte. *)
val exists : (char -> bool) -> bytes -> bool

(** A copy without the white space at either end. *)
val trim : bytes -> bytes

(** A copy with special characters written as in a string literal. *)
val escaped : bytes -> bytes

(** The first position of the character; raises `Not_found` if there is none. *)
val index : bytes -> char -> int

(** The first position of the character, or `None`. *)
val index_opt : bytes -> char -> int option

(** The last position of the character; raises `Not_found` if there is none. *)
val rindex : bytes -> char -> int

(** The last position of the character, or `None`. *)
val rindex_opt : bytes -> char -> int option

(** `Bytes.index`, looking forwards from this position. *)
val index_from : bytes -> int -> char -> int

(** `Bytes.index_opt`, looking forwards from this position. *)
val index_from_opt : bytes -> int -> char -> int option

(** `Bytes.rindex`, looking backwards from this position. *)
val rindex_from : bytes -> int -> char -> int

(** `Bytes.rindex_opt`, looking backwards from this position. *)
val rindex_from_opt : bytes -> int -> char -> int option

(** Whether the character occurs. *)
val contains : bytes -> char -> bool

(** Whether the character occurs at this position or later. *)
val contains_from : bytes -> int -> char -> bool

(** Whether the character occurs at this position or earlier. *)
val rcontains_from : bytes -> int -> char -> bool

(** A copy with `a` to `z` as capitals. *)
val uppercase_ascii : bytes -> bytes

(** A copy with `A` to `Z` as small letters. *)
val lowercase_ascii : bytes -> bytes

(** A copy whose first letter is a capital. *)
val capitalize_ascii : bytes -> bytes

(** A copy whose first letter is small. *)
val uncapitalize_ascii : bytes -> bytes

(** Another name for `bytes`. *)
type t = bytes

(** Orders by contents, as a dictionary does. *)
val compare : t -> t -> int

(** Whether both have the same contents. *)
val equal : t -> t -> bool

(** Whether the bytes begin with `~prefix`. *)
val starts_with : prefix:bytes -> bytes -> bool

(** Whether the bytes finish with `~suffix`. *)
val ends_with : suffix:bytes -> bytes -> bool

(** In Weft, the same as `Bytes.to_string`. *)
val unsafe_to_string : bytes -> string

(** In Weft, the same as `Bytes.of_string`. *)
val unsafe_of_string : string -> bytes

(** Copies of the parts between occurrences of the character. *)
val split_on_char : char -> bytes -> bytes list

(** The bytes as a sequence, each read when it is reached. *)
val to_seq : t -> char Seq.t

(** The bytes as a sequence, each with its position. *)
val to_seqi : t -> (int * char) Seq.t

(** The characters of a finite sequence, as bytes. *)
val of_seq : char Seq.t -> t

(** Reads the UTF-8 character that starts at this position. *)
val get_utf_8_uchar : t -> int -> Uchar.utf_decode

(** Writes a character in UTF-8 at this position; gives the bytes it took, or 0 if there is no room. *)
val set_utf_8_uchar : t -> int -> Uchar.t -> int [@@writes]

(** Whether all of it is well-formed UTF-8. *)
val is_valid_utf_8 : t -> bool

(** Reads the UTF-16BE character that starts at this position. *)
val get_utf_16be_uchar : t -> int -> Uchar.utf_decode

(** Writes a character in UTF-16BE at this position; gives the bytes it took, or 0 if there is no room. *)
val set_utf_16be_uchar : t -> int -> Uchar.t -> int [@@writes]

(** Whether all of it is well-formed UTF-16BE. *)
val is_valid_utf_16be : t -> bool

(** Reads the UTF-16LE character that starts at this position. *)
val get_utf_16le_uchar : t -> int -> Uchar.utf_decode

(** Writes a character in UTF-16LE at this position; gives the bytes it took, or 0 if there is no room. *)
val set_utf_16le_uchar : t -> int -> Uchar.t -> int [@@writes]

(** Whether all of it is well-formed UTF-16LE. *)
val is_valid_utf_16le : t -> bool

(** The unsigned integer of 8 bits at this position. *)
val get_uint8 : bytes -> int -> int

(** The signed integer of 8 bits at this position. *)
val get_int8 : bytes -> int -> int

(** The unsigned integer of 16 bits at this position, in the machine's order, which is low byte first. *)
val get_uint16_ne : bytes -> int -> int

(** The unsigned integer of 16 bits at this position, high byte first. *)
val get_uint16_be : bytes -> int -> int

(** The unsigned integer of 16 bits at this position, low byte first. *)
val get_uint16_le : bytes -> int -> int

(** The signed integer of 16 bits at this position, in the machine's order, which is low byte first. *)
val get_int16_ne : bytes -> int -> int

(** The signed integer of 16 bits at this position, high byte first. *)
val get_int16_be : bytes -> int -> int

(** The signed integer of 16 bits at this position, low byte first. *)
val get_int16_le : bytes -> int -> int

(** The signed integer of 32 bits at this position, in the machine's order, which is low byte first. *)
val get_int32_ne : bytes -> int -> int32

(** The signed integer of 32 bits at this position, high byte first. *)
val get_int32_be : bytes -> int -> int32

(** The signed integer of 32 bits at this position, low byte first. *)
val get_int32_le : bytes -> int -> int32

(** The signed integer of 64 bits at this position, in the machine's order, which is low byte first. *)
val get_int64_ne : bytes -> int -> int64

(** The signed integer of 64 bits at this position, high byte first. *)
val get_int64_be : bytes -> int -> int64

(** The signed integer of 64 bits at this position, low byte first. *)
val get_int64_le : bytes -> int -> int64

(** Writes an integer as 8 bits at this position. *)
val set_uint8 : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 8 bits at this position. *)
val set_int8 : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, in the machine's order, which is low byte first. *)
val set_uint16_ne : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, high byte first. *)
val set_uint16_be : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, low byte first. *)
val set_uint16_le : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, in the machine's order, which is low byte first. *)
val set_int16_ne : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, high byte first. *)
val set_int16_be : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 16 bits at this position, low byte first. *)
val set_int16_le : bytes -> int -> int -> unit [@@writes]

(** Writes an integer as 32 bits at this position, in the machine's order, which is low byte first. *)
val set_int32_ne : bytes -> int -> int32 -> unit [@@writes]

(** Writes an integer as 32 bits at this position, high byte first. *)
val set_int32_be : bytes -> int -> int32 -> unit [@@writes]

(** Writes an integer as 32 bits at this position, low byte first. *)
val set_int32_le : bytes -> int -> int32 -> unit [@@writes]

(** Writes an integer as 64 bits at this position, in the machine's order, which is low byte first. *)
val set_int64_ne : bytes -> int -> int64 -> unit [@@writes]

(** Writes an integer as 64 bits at this position, high byte first. *)
val set_int64_be : bytes -> int -> int64 -> unit [@@writes]

(** Writes an integer as 64 bits at this position, low byte first. *)
val set_int64_le : bytes -> int -> int64 -> unit [@@writes]

(** The same as `Bytes.get`. *)
val unsafe_get : bytes -> int -> char

(** The same as `Bytes.set`. *)
val unsafe_set : bytes -> int -> char -> unit [@@writes]

(** The same as `Bytes.blit`. *)
val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit [@@writes]

(** The same as `Bytes.blit_string`. *)
val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit [@@writes]

(** The same as `Bytes.fill`. *)
val unsafe_fill : bytes -> int -> int -> char -> unit [@@writes]

(** The same as `Bytes.escaped`. *)
val unsafe_escape : bytes -> bytes
