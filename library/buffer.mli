(** Strings that are built piece by piece. *)

(** Text that can grow at its end. *)
type t

(** An empty buffer; the number is a guess at its size, and it grows as needed. *)
val create : int -> t

(** The text so far. *)
val contents : t -> string

(** The text so far, as bytes. *)
val to_bytes : t -> bytes

(** `sub b start length` is that part of the text. *)
val sub : t -> int -> int -> string

(** `blit buffer i b j n` copies `n` characters from position `i` of the buffer to position `j` of `b`. *)
val blit : t -> int -> bytes -> int -> int -> unit [@@writes]

(** The character at this position, counting from 0. *)
val nth : t -> int -> char

(** How many bytes the buffer holds. *)
val length : t -> int

(** Empties the buffer. *)
val clear : t -> unit [@@writes]

(** Empties the buffer, as `Buffer.clear` does. *)
val reset : t -> unit [@@writes]

(** Writes the text so far to the channel. *)
val output_buffer : out_channel -> t -> unit

(** Keeps only the first `n` bytes. *)
val truncate : t -> int -> unit [@@writes]

(** Appends a character. *)
val add_char : t -> char -> unit [@@writes]

(** Appends a Unicode character in UTF-8. *)
val add_utf_8_uchar : t -> Uchar.t -> unit [@@writes]

(** Appends a Unicode character in UTF-16, low byte first. *)
val add_utf_16le_uchar : t -> Uchar.t -> unit [@@writes]

(** Appends a Unicode character in UTF-16, high byte first. *)
val add_utf_16be_uchar : t -> Uchar.t -> unit [@@writes]

(** Appends a string. *)
val add_string : t -> string -> unit [@@writes]

(** Appends bytes. *)
val add_bytes : t -> bytes -> unit [@@writes]

(** Appends part of a string, given by its start and length. *)
val add_substring : t -> string -> int -> int -> unit [@@writes]

(** Appends some of the bytes, given by their start and length. *)
val add_subbytes : t -> bytes -> int -> int -> unit [@@writes]

(** Appends the string, with each `$name`, `$(name)` or `${name}` replaced by the function's answer. *)
val add_substitute : t -> (string -> string) -> string -> unit [@@writes]

(** Appends the second buffer's text to the first. *)
val add_buffer : t -> t -> unit [@@writes]

(** Reads so many bytes from the channel, and appends them. *)
val add_channel : t -> in_channel -> int -> unit [@@writes]

(** The characters as a sequence. *)
val to_seq : t -> char Seq.t

(** The characters as a sequence, each with its position. *)
val to_seqi : t -> (int * char) Seq.t

(** Appends every character of the sequence. *)
val add_seq : t -> char Seq.t -> unit [@@writes]

(** A new buffer that holds the characters of the sequence. *)
val of_seq : char Seq.t -> t

(** Appends an integer as 8 bits. *)
val add_uint8 : t -> int -> unit [@@writes]

(** Appends an integer as 8 bits. *)
val add_int8 : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, in the machine's order, which is low byte first. *)
val add_uint16_ne : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, high byte first. *)
val add_uint16_be : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, low byte first. *)
val add_uint16_le : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, in the machine's order, which is low byte first. *)
val add_int16_ne : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, high byte first. *)
val add_int16_be : t -> int -> unit [@@writes]

(** Appends an integer as 16 bits, low byte first. *)
val add_int16_le : t -> int -> unit [@@writes]

(** Appends an integer as 32 bits, in the machine's order, which is low byte first. *)
val add_int32_ne : t -> int32 -> unit [@@writes]

(** Appends an integer as 32 bits, high byte first. *)
val add_int32_be : t -> int32 -> unit [@@writes]

(** Appends an integer as 32 bits, low byte first. *)
val add_int32_le : t -> int32 -> unit [@@writes]

(** Appends an integer as 64 bits, in the machine's order, which is low byte first. *)
val add_int64_ne : t -> int64 -> unit [@@writes]

(** Appends an integer as 64 bits, high byte first. *)
val add_int64_be : t -> int64 -> unit [@@writes]

(** Appends an integer as 64 bits, low byte first. *)
val add_int64_le : t -> int64 -> unit [@@writes]
