(** Places in source text, and the buffers that lexers from `ocamllex` read. *)

(** A file, a line, the offset at which that line starts, and the offset of the place itself. *)
type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

(** A position that is nowhere. *)
val dummy_pos : position

(** Text that is being cut into tokens, and how far that has come. *)
type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}

(** A buffer that reads the channel. *)
val from_channel : ?with_positions:bool -> in_channel -> lexbuf

(** A buffer that reads the string. *)
val from_string : ?with_positions:bool -> string -> lexbuf

(** A buffer that asks the function to fill bytes; an answer of 0 ends it. *)
val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf

(** Says at which position the buffer now stands; the file's name stays. *)
val set_position : lexbuf -> position -> unit [@@writes]

(** Sets the file's name in the buffer's position. *)
val set_filename : lexbuf -> string -> unit [@@writes]

(** Whether the buffer keeps its positions up to date. *)
val with_positions : lexbuf -> bool

(** The text of the last token. *)
val lexeme : lexbuf -> string

(** The character at this position of the last token. *)
val lexeme_char : lexbuf -> int -> char

(** The offset at which the last token starts. *)
val lexeme_start : lexbuf -> int

(** The offset just after the last token. *)
val lexeme_end : lexbuf -> int

(** The position at which the last token starts. *)
val lexeme_start_p : lexbuf -> position

(** The position just after the last token. *)
val lexeme_end_p : lexbuf -> position

(** Records that a new line starts here. *)
val new_line : lexbuf -> unit [@@writes]

(** Drops the text that the buffer holds, and counts from 0 again. *)
val flush_input : lexbuf -> unit [@@writes]

(** For generated lexers: the text between two places of the buffer. *)
val sub_lexeme : lexbuf -> int -> int -> string

(** For generated lexers: `sub_lexeme`, or `None` for a negative place. *)
val sub_lexeme_opt : lexbuf -> int -> int -> string option

(** For generated lexers: the character at a place of the buffer. *)
val sub_lexeme_char : lexbuf -> int -> char

(** For generated lexers: `sub_lexeme_char`, or `None` for a negative place. *)
val sub_lexeme_char_opt : lexbuf -> int -> char option

(** The automaton that `ocamllex` writes. *)
type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}

(** For generated lexers: runs the automaton from this state, and gives the rule that matched. *)
val engine : lex_tables -> int -> lexbuf -> int [@@writes]

(** For generated lexers: `engine` for rules that name parts of a token with `as`. *)
val new_engine : lex_tables -> int -> lexbuf -> int [@@writes]
