(** Printing with boxes, which break long lines at the places you mark. *)

(** A destination that lays text out in boxes. *)
type formatter

(** Opens a box that breaks where that is needed or lessens the indentation. *)
val pp_open_box : formatter -> int -> unit [@@writes]

(** `pp_open_box` on `std_formatter`. *)
val open_box : int -> unit [@@writes]

(** Closes the innermost box. *)
val pp_close_box : formatter -> unit -> unit [@@writes]

(** `pp_close_box` on `std_formatter`. *)
val close_box : unit -> unit [@@writes]

(** Opens a box that never breaks. *)
val pp_open_hbox : formatter -> unit -> unit [@@writes]

(** `pp_open_hbox` on `std_formatter`. *)
val open_hbox : unit -> unit [@@writes]

(** Opens a box that always breaks. *)
val pp_open_vbox : formatter -> int -> unit [@@writes]

(** `pp_open_vbox` on `std_formatter`. *)
val open_vbox : int -> unit [@@writes]

(** Opens a box that breaks everywhere or nowhere. *)
val pp_open_hvbox : formatter -> int -> unit [@@writes]

(** `pp_open_hvbox` on `std_formatter`. *)
val open_hvbox : int -> unit [@@writes]

(** Opens a box that fills each line. *)
val pp_open_hovbox : formatter -> int -> unit [@@writes]

(** `pp_open_hovbox` on `std_formatter`. *)
val open_hovbox : int -> unit [@@writes]

(** Prints a string. *)
val pp_print_string : formatter -> string -> unit [@@writes]

(** `pp_print_string` on `std_formatter`. *)
val print_string : string -> unit [@@writes]

(** Prints the `~len` characters of the string that start at `~pos`. *)
val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit [@@writes]

(** `pp_print_substring` on `std_formatter`. *)
val print_substring : pos:int -> len:int -> string -> unit [@@writes]

(** Prints bytes. *)
val pp_print_bytes : formatter -> bytes -> unit [@@writes]

(** `pp_print_bytes` on `std_formatter`. *)
val print_bytes : bytes -> unit [@@writes]

(** Prints a string, and lays it out as if it were this wide. *)
val pp_print_as : formatter -> int -> string -> unit [@@writes]

(** `pp_print_as` on `std_formatter`. *)
val print_as : int -> string -> unit [@@writes]

(** `pp_print_as` for the `~len` characters that start at `~pos`. *)
val pp_print_substring_as : pos:int -> len:int -> formatter -> int -> string -> unit [@@writes]

(** `pp_print_substring_as` on `std_formatter`. *)
val print_substring_as : pos:int -> len:int -> int -> string -> unit [@@writes]

(** Prints an integer. *)
val pp_print_int : formatter -> int -> unit [@@writes]

(** `pp_print_int` on `std_formatter`. *)
val print_int : int -> unit [@@writes]

(** Prints a float. *)
val pp_print_float : formatter -> float -> unit [@@writes]

(** `pp_print_float` on `std_formatter`. *)
val print_float : float -> unit [@@writes]

(** Prints a character. *)
val pp_print_char : formatter -> char -> unit [@@writes]

(** `pp_print_char` on `std_formatter`. *)
val print_char : char -> unit [@@writes]

(** Prints a truth value. *)
val pp_print_bool : formatter -> bool -> unit [@@writes]

(** `pp_print_bool` on `std_formatter`. *)
val print_bool : bool -> unit [@@writes]

(** Prints nothing; useful as a `~pp_sep`. *)
val pp_print_nothing : formatter -> unit -> unit [@@writes]

(** Prints a space or a line break. *)
val pp_print_space : formatter -> unit -> unit [@@writes]

(** `pp_print_space` on `std_formatter`. *)
val print_space : unit -> unit [@@writes]

(** Allows a line break. *)
val pp_print_cut : formatter -> unit -> unit [@@writes]

(** `pp_print_cut` on `std_formatter`. *)
val print_cut : unit -> unit [@@writes]

(** Prints this many spaces, or a line break with this much more indentation. *)
val pp_print_break : formatter -> int -> int -> unit [@@writes]

(** `pp_print_break` on `std_formatter`. *)
val print_break : int -> int -> unit [@@writes]

(** A break with text before and after it: `~fits` if the line goes on, and `~breaks` if it ends. *)
val pp_print_custom_break : formatter -> fits:string * int * string -> breaks:string * int * string -> unit [@@writes]

(** Starts a new line in the current box. *)
val pp_force_newline : formatter -> unit -> unit [@@writes]

(** `pp_force_newline` on `std_formatter`. *)
val force_newline : unit -> unit [@@writes]

(** Lets the next thing be printed only if a line has just been broken. *)
val pp_print_if_newline : formatter -> unit -> unit [@@writes]

(** `pp_print_if_newline` on `std_formatter`. *)
val print_if_newline : unit -> unit [@@writes]

(** Closes every box and sends the text on. *)
val pp_print_flush : formatter -> unit -> unit [@@writes]

(** `pp_print_flush` on `std_formatter`. *)
val print_flush : unit -> unit [@@writes]

(** Closes every box and ends the line. *)
val pp_print_newline : formatter -> unit -> unit [@@writes]

(** `pp_print_newline` on `std_formatter`. *)
val print_newline : unit -> unit [@@writes]

(** A width that no margin reaches. *)
val pp_infinity : int

(** Sets the width of a line. *)
val pp_set_margin : formatter -> int -> unit [@@writes] [@@state "margin"]

(** `pp_set_margin` on `std_formatter`. *)
val set_margin : int -> unit [@@writes] [@@state "margin"]

(** The width of a line. *)
val pp_get_margin : formatter -> unit -> int [@@writes] [@@state "margin"]

(** `pp_get_margin` on `std_formatter`. *)
val get_margin : unit -> int [@@writes] [@@state "margin"]

(** Sets the column past which no box opens and no line is indented. *)
val pp_set_max_indent : formatter -> int -> unit [@@writes] [@@state "margin"]

(** `pp_set_max_indent` on `std_formatter`. *)
val set_max_indent : int -> unit [@@writes] [@@state "margin"]

(** The column past which no box opens and no line is indented. *)
val pp_get_max_indent : formatter -> unit -> int [@@writes] [@@state "margin"]

(** `pp_get_max_indent` on `std_formatter`. *)
val get_max_indent : unit -> int [@@writes] [@@state "margin"]

(** The greatest indentation and the width of a line. *)
type geometry = { max_indent : int; margin : int }

(** Whether `max_indent` is at least 2 and below `margin`, and that is below `pp_infinity`. *)
val check_geometry : geometry -> bool [@@state "margin"]

(** Sets both measures; raises `Invalid_argument` if `check_geometry` refuses them. *)
val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit [@@writes] [@@state "margin"]

(** `pp_set_geometry` on `std_formatter`. *)
val set_geometry : max_indent:int -> margin:int -> unit [@@writes] [@@state "margin"]

(** Sets both measures, unless `check_geometry` refuses them. *)
val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit [@@writes] [@@state "margin"]

(** `pp_safe_set_geometry` on `std_formatter`. *)
val safe_set_geometry : max_indent:int -> margin:int -> unit [@@writes] [@@state "margin"]

(** Sets the measures to what the function makes of the present ones. *)
val pp_update_geometry : formatter -> (geometry -> geometry) -> unit [@@writes] [@@state "margin"]

(** `pp_update_geometry` on `std_formatter`. *)
val update_geometry : (geometry -> geometry) -> unit [@@writes] [@@state "margin"]

(** The present measures. *)
val pp_get_geometry : formatter -> unit -> geometry [@@writes] [@@state "margin"]

(** `pp_get_geometry` on `std_formatter`. *)
val get_geometry : unit -> geometry [@@writes] [@@state "margin"]

(** Sets the depth from which boxes are shown only as the ellipsis. *)
val pp_set_max_boxes : formatter -> int -> unit [@@writes] [@@state "margin"]

(** `pp_set_max_boxes` on `std_formatter`. *)
val set_max_boxes : int -> unit [@@writes] [@@state "margin"]

(** The depth from which boxes are shown only as the ellipsis. *)
val pp_get_max_boxes : formatter -> unit -> int [@@writes] [@@state "margin"]

(** `pp_get_max_boxes` on `std_formatter`. *)
val get_max_boxes : unit -> int [@@writes] [@@state "margin"]

(** Whether the open boxes have just reached that depth. *)
val pp_over_max_boxes : formatter -> unit -> bool [@@writes] [@@state "margin"]

(** `pp_over_max_boxes` on `std_formatter`. *)
val over_max_boxes : unit -> bool [@@writes] [@@state "margin"]

(** Opens a box that lines text up at tab stops. *)
val pp_open_tbox : formatter -> unit -> unit [@@writes]

(** `pp_open_tbox` on `std_formatter`. *)
val open_tbox : unit -> unit [@@writes]

(** Closes the innermost box with tab stops. *)
val pp_close_tbox : formatter -> unit -> unit [@@writes]

(** `pp_close_tbox` on `std_formatter`. *)
val close_tbox : unit -> unit [@@writes]

(** Puts a tab stop at the current column. *)
val pp_set_tab : formatter -> unit -> unit [@@writes]

(** `pp_set_tab` on `std_formatter`. *)
val set_tab : unit -> unit [@@writes]

(** Moves on to the next tab stop. *)
val pp_print_tab : formatter -> unit -> unit [@@writes]

(** `pp_print_tab` on `std_formatter`. *)
val print_tab : unit -> unit [@@writes]

(** Moves this far past the next tab stop; or to the first stop of a new line, plus the second number. *)
val pp_print_tbreak : formatter -> int -> int -> unit [@@writes]

(** `pp_print_tbreak` on `std_formatter`. *)
val print_tbreak : int -> int -> unit [@@writes]

(** Sets the text that stands for a box that is too deep. *)
val pp_set_ellipsis_text : formatter -> string -> unit [@@writes] [@@state "margin"]

(** `pp_set_ellipsis_text` on `std_formatter`. *)
val set_ellipsis_text : string -> unit [@@writes] [@@state "margin"]

(** The text that stands for a box that is too deep. *)
val pp_get_ellipsis_text : formatter -> unit -> string [@@writes] [@@state "margin"]

(** `pp_get_ellipsis_text` on `std_formatter`. *)
val get_ellipsis_text : unit -> string [@@writes] [@@state "margin"]

(** The name of a tag. *)
type tag = string

(** A mark on a stretch of text, as `@{<name>` makes it. In Weft it has only this case. *)
type stag = String_tag of tag

(** Starts a stretch of text with this tag. *)
val pp_open_stag : formatter -> stag -> unit [@@writes]

(** `pp_open_stag` on `std_formatter`. *)
val open_stag : stag -> unit [@@writes]

(** Ends the innermost tagged stretch. *)
val pp_close_stag : formatter -> unit -> unit [@@writes]

(** `pp_close_stag` on `std_formatter`. *)
val close_stag : unit -> unit [@@writes]

(** Turns both the printing and the marking of tags on or off. *)
val pp_set_tags : formatter -> bool -> unit [@@writes] [@@state "margin"]

(** `pp_set_tags` on `std_formatter`. *)
val set_tags : bool -> unit [@@writes] [@@state "margin"]

(** Sets whether tags call `print_open_stag` and `print_close_stag`. *)
val pp_set_print_tags : formatter -> bool -> unit [@@writes] [@@state "margin"]

(** `pp_set_print_tags` on `std_formatter`. *)
val set_print_tags : bool -> unit [@@writes] [@@state "margin"]

(** Sets whether tags are written out as marks, which take no width. *)
val pp_set_mark_tags : formatter -> bool -> unit [@@writes] [@@state "margin"]

(** `pp_set_mark_tags` on `std_formatter`. *)
val set_mark_tags : bool -> unit [@@writes] [@@state "margin"]

(** Whether tags call `print_open_stag` and `print_close_stag`. *)
val pp_get_print_tags : formatter -> unit -> bool [@@writes] [@@state "margin"]

(** `pp_get_print_tags` on `std_formatter`. *)
val get_print_tags : unit -> bool [@@writes] [@@state "margin"]

(** Whether tags are written out as marks. *)
val pp_get_mark_tags : formatter -> unit -> bool [@@writes] [@@state "margin"]

(** `pp_get_mark_tags` on `std_formatter`. *)
val get_mark_tags : unit -> bool [@@writes] [@@state "margin"]

(** Makes the formatter write to this channel from now on. *)
val pp_set_formatter_out_channel : formatter -> out_channel -> unit [@@writes] [@@state "margin"]

(** `pp_set_formatter_out_channel` on `std_formatter`. *)
val set_formatter_out_channel : out_channel -> unit [@@writes] [@@state "margin"]

(** Makes the formatter write with the first function and flush with the second. *)
val pp_set_formatter_output_functions :
  formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit [@@writes] [@@state "margin"]

(** `pp_set_formatter_output_functions` on `std_formatter`. *)
val set_formatter_output_functions :
  (string -> int -> int -> unit) -> (unit -> unit) -> unit [@@writes] [@@state "margin"]

(** The functions with which the formatter writes and flushes. *)
val pp_get_formatter_output_functions :
  formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit) [@@writes] [@@state "margin"]

(** `pp_get_formatter_output_functions` on `std_formatter`. *)
val get_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit) [@@writes] [@@state "margin"]

(** How a formatter writes text, line ends, spaces and indentation, and how it flushes. *)
type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

(** Makes the formatter write with these functions. *)
val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit [@@writes] [@@state "margin"]

(** `pp_set_formatter_out_functions` on `std_formatter`. *)
val set_formatter_out_functions : formatter_out_functions -> unit [@@writes] [@@state "margin"]

(** The functions with which the formatter writes. *)
val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions [@@writes] [@@state "margin"]

(** `pp_get_formatter_out_functions` on `std_formatter`. *)
val get_formatter_out_functions : unit -> formatter_out_functions [@@writes] [@@state "margin"]

(** What a formatter does at the start and end of a tagged stretch. *)
type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(** Makes the formatter treat tags with these functions. *)
val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit [@@writes] [@@state "margin"]

(** `pp_set_formatter_stag_functions` on `std_formatter`. *)
val set_formatter_stag_functions : formatter_stag_functions -> unit [@@writes] [@@state "margin"]

(** The functions with which the formatter treats tags. *)
val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions [@@writes] [@@state "margin"]

(** `pp_get_formatter_stag_functions` on `std_formatter`. *)
val get_formatter_stag_functions : unit -> formatter_stag_functions [@@writes] [@@state "margin"]

(** A formatter that writes to the channel. *)
val formatter_of_out_channel : out_channel -> formatter [@@writes]

(** The formatter that writes to `stdout`. *)
val std_formatter : formatter [@@writes]

(** Gives `std_formatter`. *)
val get_std_formatter : unit -> formatter [@@writes]

(** The formatter that writes to `stderr`. *)
val err_formatter : formatter [@@writes]

(** Gives `err_formatter`. *)
val get_err_formatter : unit -> formatter [@@writes]

(** A formatter that appends to the buffer. *)
val formatter_of_buffer : Buffer.t -> formatter [@@writes]

(** The buffer to which `str_formatter` writes. *)
val stdbuf : Buffer.t [@@writes] [@@state "text"]

(** Gives `stdbuf`. *)
val get_stdbuf : unit -> Buffer.t [@@writes] [@@state "text"]

(** A formatter whose text `flush_str_formatter` collects. *)
val str_formatter : formatter [@@writes] [@@state "text"]

(** Gives `str_formatter`. *)
val get_str_formatter : unit -> formatter [@@writes] [@@state "text"]

(** Takes the text out of `str_formatter`. *)
val flush_str_formatter : unit -> string [@@writes] [@@state "text"]

(** A formatter that writes with the first function and flushes with the second. *)
val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter [@@writes]

(** A formatter that writes with these functions. *)
val formatter_of_out_functions : formatter_out_functions -> formatter [@@writes]

(** One thing that a formatter has written. *)
type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

(** A record of what a formatter has written. *)
type symbolic_output_buffer

(** An empty record of output. *)
val make_symbolic_output_buffer : unit -> symbolic_output_buffer [@@writes]

(** Empties the record. *)
val clear_symbolic_output_buffer : symbolic_output_buffer -> unit [@@writes]

(** What has been recorded, oldest first. *)
val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list [@@writes]

(** Gives what has been recorded, and empties the record. *)
val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list [@@writes]

(** Adds to the record. *)
val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit [@@writes]

(** A formatter that records what it writes. *)
val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter [@@writes]

(** `pp_print_list` for any collection, given its `iter`. *)
val pp_print_iter :
  ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) ->
  (formatter -> 'a -> unit) -> formatter -> 'b -> unit [@@writes]

(** Prints each element with the printer, with `~pp_sep` or a possible line break between each two. *)
val pp_print_list :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit [@@writes]

(** `pp_print_list` for an array. *)
val pp_print_array :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit [@@writes]

(** `pp_print_list` for a sequence. *)
val pp_print_seq :
  ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit [@@writes]

(** Prints running text: a space may become a line break, and a newline is one. *)
val pp_print_text : formatter -> string -> unit [@@writes]

(** Prints what is inside `Some` with the printer; for `None`, calls `~none` if it is given. *)
val pp_print_option :
  ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit [@@writes]

(** Prints what is inside with `~ok` or `~error`. *)
val pp_print_result :
  ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result -> unit [@@writes]

(** Prints what is inside with `~left` or `~right`. *)
val pp_print_either :
  left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b) Either.t -> unit
  [@@writes]

(** `Format.printf` to a formatter. *)
val fprintf : formatter -> ('a, formatter, unit) format -> 'a [@@writes]

(** Prints a format, in which `@[` and `@]` make a box, `@ ` may break, and `@.` ends the line. *)
val printf : ('a, formatter, unit) format -> 'a [@@writes]

(** `Format.printf` to `stderr`. *)
val eprintf : ('a, formatter, unit) format -> 'a [@@writes]

(** Lays the format out and gives the text as a string. *)
val sprintf : ('a, unit, string) format -> 'a

(** `Format.sprintf`, whose `%a` takes the printers that `fprintf` takes. *)
val asprintf : ('a, formatter, unit, string) format4 -> 'a

(** Takes the format's arguments now, and prints when given a formatter. *)
val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a [@@writes]

(** Takes the arguments of `fprintf` and prints nothing. *)
val ifprintf : formatter -> ('a, formatter, unit) format -> 'a [@@writes]

(** `fprintf`, which then passes the formatter to the function. *)
val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b [@@writes]

(** `dprintf`, which then passes the waiting printer to the function. *)
val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b [@@writes]

(** Takes the arguments of `kfprintf`, prints nothing, and calls the function. *)
val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b [@@writes]

(** `sprintf`, which then passes the string to the function. *)
val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b

(** `asprintf`, which then passes the string to the function. *)
val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
