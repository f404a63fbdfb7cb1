(* The layout is native, since the toplevel shares it. Each command to it answers with what is now ready to be written,
   and this file passes that to the formatter's functions. *)

type geometry = { max_indent : int; margin : int }
type tag = string
type stag = String_tag of tag

type formatter_out_functions =
  { out_string : string -> int -> int -> unit;
    out_flush : unit -> unit;
    out_newline : unit -> unit;
    out_spaces : int -> unit;
    out_indent : int -> unit }

type formatter_stag_functions =
  { mark_open_stag : stag -> string;
    mark_close_stag : stag -> string;
    print_open_stag : stag -> unit;
    print_close_stag : stag -> unit }

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = symbolic_output_item list ref
type layout

(* The natives build these by their positions. *)
type ready = Newline | Text of string | Spaces of int | Indent of int | Open_mark of tag | Close_mark of tag

type formatter =
  { layout : layout;
    mutable out : formatter_out_functions;
    mutable on_tags : formatter_stag_functions;
    mutable prints_tags : bool;
    mutable marks_tags : bool;
    mutable open_tags : stag list }

external new_layout : unit -> layout = "Format.create"
external standard_layout : int -> layout = "Format.standard"
external add_text : layout -> int -> string -> ready list = "Format.text"
external add_box : layout -> InternalFormat.box -> int -> ready list = "Format.open"
external add_box_end : layout -> ready list = "Format.close"
external add_break : layout -> string * int * string -> string * int * string -> ready list = "Format.break"
external add_newline : layout -> ready list = "Format.newline"
external add_if_newline : layout -> ready list = "Format.if_newline"
external add_table : layout -> ready list = "Format.open_table"
external add_table_end : layout -> ready list = "Format.close_table"
external add_tab_stop : layout -> ready list = "Format.tab_stop"
external add_tab : layout -> int -> int -> ready list = "Format.tab"
external add_mark : layout -> tag option -> ready list = "Format.mark"
external drain : layout -> ready list = "Format.flush"
external geometry_of : layout -> geometry = "Format.geometry"
external put_margin : layout -> int -> unit = "Format.set_margin"
external put_max_indent : layout -> int -> unit = "Format.set_max_indent"
external max_boxes_of : layout -> int = "Format.max_boxes"
external put_max_boxes : layout -> int -> unit = "Format.set_max_boxes"
external depth_of : layout -> int = "Format.depth"
external ellipsis_of : layout -> string = "Format.ellipsis"
external put_ellipsis : layout -> string -> unit = "Format.set_ellipsis"

let write ppf s = ppf.out.out_string s 0 (String.length s)

let rec emit ppf = function
  | [] -> ()
  | ready :: rest ->
      (match ready with
       | Newline -> ppf.out.out_newline ()
       | Text s -> write ppf s
       | Spaces n -> ppf.out.out_spaces n
       | Indent n -> ppf.out.out_indent n
       | Open_mark tag -> write ppf (ppf.on_tags.mark_open_stag (String_tag tag))
       | Close_mark tag -> write ppf (ppf.on_tags.mark_close_stag (String_tag tag)));
      emit ppf rest

(* Making formatters *)

let eighty_blanks = String.make 80 ' '
let rec blanks ppf n = if n > 0 then (ppf.out.out_string eighty_blanks 0 (min n 80); blanks ppf (n - 80))

let plain_functions ppf out_string out_flush =
  { out_string; out_flush; out_newline = (fun () -> write ppf "\n"); out_spaces = blanks ppf; out_indent = blanks ppf }

let with_layout layout out =
  let mark opening (String_tag tag) = opening ^ tag ^ ">" in
  let on_tags =
    { mark_open_stag = mark "<"; mark_close_stag = mark "</"; print_open_stag = ignore; print_close_stag = ignore }
  in
  { layout; out; on_tags; prints_tags = false; marks_tags = false; open_tags = [] }

let plain layout out_string out_flush =
  let ppf = with_layout layout { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore }
  in
  ppf.out <- plain_functions ppf out_string out_flush;
  ppf

let on_channel layout channel = plain layout (output_substring channel) (fun () -> flush channel)
let formatter_of_out_functions out = with_layout (new_layout ()) out
let make_formatter out_string out_flush = plain (new_layout ()) out_string out_flush
let formatter_of_out_channel channel = on_channel (new_layout ()) channel
let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore
let std_formatter = on_channel (standard_layout 1) stdout
let err_formatter = on_channel (standard_layout 2) stderr
let stdbuf = Buffer.create 0
let str_formatter = formatter_of_buffer stdbuf
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_stdbuf () = stdbuf
let get_str_formatter () = str_formatter
let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let all = get_symbolic_output_buffer items in
  items := [];
  all

let formatter_of_symbolic_output_buffer items =
  let add = add_symbolic_output_item items in
  formatter_of_out_functions
    { out_string = (fun s start length -> add (Output_string (String.sub s start length)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun n -> add (Output_spaces n));
      out_indent = (fun n -> add (Output_indent n)) }

(* Text *)

let pp_print_as ppf width s = emit ppf (add_text ppf.layout width s)
let pp_print_string ppf s = pp_print_as ppf (String.length s) s
let pp_print_substring_as ~pos ~len ppf width s = pp_print_as ppf width (String.sub s pos len)
let pp_print_substring ~pos ~len ppf s = pp_print_substring_as ~pos ~len ppf len s
let pp_print_bytes ppf b = pp_print_string ppf (Bytes.to_string b)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = pp_print_string ppf (String.make 1 c)
let pp_print_bool ppf b = pp_print_string ppf (string_of_bool b)
let pp_print_nothing _ () = ()

(* Boxes, breaks and tab stops *)

let open_as box ppf indent = emit ppf (add_box ppf.layout box indent)
let pp_open_box ppf indent = open_as InternalFormat.Structural ppf indent
let pp_open_hbox ppf () = open_as InternalFormat.Horizontal ppf 0
let pp_open_vbox ppf indent = open_as InternalFormat.Vertical ppf indent
let pp_open_hvbox ppf indent = open_as InternalFormat.Either_way ppf indent
let pp_open_hovbox ppf indent = open_as InternalFormat.Filling ppf indent
let pp_close_box ppf () = emit ppf (add_box_end ppf.layout)
let pp_print_custom_break ppf ~fits ~breaks = emit ppf (add_break ppf.layout fits breaks)
let pp_print_break ppf spaces indent = pp_print_custom_break ppf ~fits:("", spaces, "") ~breaks:("", indent, "")
let pp_print_space ppf () = pp_print_break ppf 1 0
let pp_print_cut ppf () = pp_print_break ppf 0 0
let pp_force_newline ppf () = emit ppf (add_newline ppf.layout)
let pp_print_if_newline ppf () = emit ppf (add_if_newline ppf.layout)
let pp_open_tbox ppf () = emit ppf (add_table ppf.layout)
let pp_close_tbox ppf () = emit ppf (add_table_end ppf.layout)
let pp_set_tab ppf () = emit ppf (add_tab_stop ppf.layout)
let pp_print_tbreak ppf spaces indent = emit ppf (add_tab ppf.layout spaces indent)
let pp_print_tab ppf () = pp_print_tbreak ppf 0 0

(* Tags *)

let pp_open_stag ppf (String_tag name as tag) =
  if ppf.prints_tags then (ppf.open_tags <- tag :: ppf.open_tags; ppf.on_tags.print_open_stag tag);
  if ppf.marks_tags then emit ppf (add_mark ppf.layout (Some name))

let pp_close_stag ppf () =
  if ppf.marks_tags then emit ppf (add_mark ppf.layout None);
  match ppf.open_tags with
  | tag :: outer when ppf.prints_tags ->
      ppf.open_tags <- outer;
      ppf.on_tags.print_close_stag tag
  | _ -> ()

let pp_set_print_tags ppf wanted = ppf.prints_tags <- wanted
let pp_set_mark_tags ppf wanted = ppf.marks_tags <- wanted

let pp_set_tags ppf wanted =
  pp_set_print_tags ppf wanted;
  pp_set_mark_tags ppf wanted

let pp_get_print_tags ppf () = ppf.prints_tags
let pp_get_mark_tags ppf () = ppf.marks_tags
let pp_set_formatter_stag_functions ppf functions = ppf.on_tags <- functions
let pp_get_formatter_stag_functions ppf () = ppf.on_tags

(* Flushing *)

let close_all ppf =
  List.iter (fun _ -> pp_close_stag ppf ()) ppf.open_tags;
  ppf.open_tags <- [];
  emit ppf (drain ppf.layout)

let pp_print_flush ppf () =
  close_all ppf;
  ppf.out.out_flush ()

let pp_print_newline ppf () =
  close_all ppf;
  ppf.out.out_newline ();
  ppf.out.out_flush ()

let take_text ppf buffer =
  close_all ppf;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

let flush_str_formatter () = take_text str_formatter stdbuf

(* Settings *)

let pp_infinity = 1_000_000_010
let pp_get_geometry ppf () = geometry_of ppf.layout
let pp_get_margin ppf () = (geometry_of ppf.layout).margin
let pp_get_max_indent ppf () = (geometry_of ppf.layout).max_indent
let pp_set_margin ppf margin = put_margin ppf.layout margin
let pp_set_max_indent ppf column = put_max_indent ppf.layout column

let fault_of { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= pp_infinity then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = fault_of geometry = None

let put_geometry ppf { max_indent; margin } =
  pp_set_margin ppf margin;
  pp_set_max_indent ppf max_indent

let pp_update_geometry ppf change = put_geometry ppf (change (geometry_of ppf.layout))

let pp_safe_set_geometry ppf ~max_indent ~margin =
  if check_geometry { max_indent; margin } then put_geometry ppf { max_indent; margin }

let pp_set_geometry ppf ~max_indent ~margin =
  match fault_of { max_indent; margin } with
  | Some fault -> invalid_arg ("Format.pp_set_geometry: " ^ fault)
  | None -> put_geometry ppf { max_indent; margin }

let pp_set_max_boxes ppf depth = if depth > 1 then put_max_boxes ppf.layout depth
let pp_get_max_boxes ppf () = max_boxes_of ppf.layout
let pp_over_max_boxes ppf () = depth_of ppf.layout = max_boxes_of ppf.layout
let pp_set_ellipsis_text ppf text = put_ellipsis ppf.layout text
let pp_get_ellipsis_text ppf () = ellipsis_of ppf.layout
let pp_get_formatter_out_functions ppf () = ppf.out
let pp_get_formatter_output_functions ppf () = (ppf.out.out_string, ppf.out.out_flush)

(* What the standard formatters hold at the end would otherwise go straight to the terminal. *)
let pp_set_formatter_out_functions ppf out =
  if ppf == std_formatter || ppf == err_formatter then at_exit (fun () -> close_all ppf);
  ppf.out <- out

let pp_set_formatter_output_functions ppf out_string out_flush =
  pp_set_formatter_out_functions ppf { ppf.out with out_string; out_flush }

let pp_set_formatter_out_channel ppf channel =
  pp_set_formatter_out_functions ppf (plain_functions ppf (output_substring channel) (fun () -> flush channel))

(* Collections *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print ppf collection =
  let is_first = ref true in
  iter
    (fun x ->
       if !is_first then is_first := false else pp_sep ppf ();
       print ppf x)
    collection

let pp_print_list ?pp_sep print ppf xs = pp_print_iter ?pp_sep List.iter print ppf xs
let pp_print_array ?pp_sep print ppf a = pp_print_iter ?pp_sep Array.iter print ppf a
let pp_print_seq ?pp_sep print ppf seq = pp_print_iter ?pp_sep Seq.iter print ppf seq

let pp_print_option ?(none = pp_print_nothing) print ppf = function
  | Some x -> print ppf x
  | None -> none ppf ()

let pp_print_result ~ok ~error ppf = function
  | Ok x -> ok ppf x
  | Error e -> error ppf e

let pp_print_either ~left ~right ppf = function
  | Either.Left x -> left ppf x
  | Either.Right x -> right ppf x

let pp_print_text ppf text =
  let print_word ppf word = if word <> "" then pp_print_string ppf word in
  let print_line ppf line = pp_print_list ~pp_sep:pp_print_space print_word ppf (String.split_on_char ' ' line) in
  pp_print_list ~pp_sep:pp_force_newline print_line ppf (String.split_on_char '\n' text)

(* Formats. [run] is given what a [%a] or a [%t] stands for. *)

let print_piece run ppf : _ InternalFormat.piece -> unit = function
  | Text s -> pp_print_string ppf s
  | Sized (width, s) -> pp_print_as ppf width s
  | Printer (f, x) -> run ppf (fun out -> f out x)
  | Action f -> run ppf f
  | Open_box (box, indent) -> open_as box ppf indent
  | Close_box -> pp_close_box ppf ()
  | Open_tag name -> pp_open_stag ppf (String_tag name)
  | Close_tag -> pp_close_stag ppf ()
  | Break (spaces, indent) -> pp_print_break ppf spaces indent
  | Force_newline -> pp_force_newline ppf ()
  | End_line -> pp_print_newline ppf ()
  | Flush -> pp_print_flush ppf ()

let with_printer run finish format =
  InternalFormat.with_pieces ~boxes:true format (fun pieces ->
    finish (fun ppf -> List.iter (print_piece run ppf) pieces))

let into_string print =
  let buffer = Buffer.create 0 in
  let ppf = formatter_of_buffer buffer in
  print ppf;
  take_text ppf buffer

let kdprintf finish format = with_printer ( |> ) finish format
let dprintf format = kdprintf Fun.id format

let kfprintf finish ppf format =
  kdprintf
    (fun print ->
       print ppf;
       finish ppf)
    format

let fprintf ppf format = kfprintf ignore ppf format
let printf format = fprintf std_formatter format
let eprintf format = fprintf err_formatter format
let ikfprintf = Printf.ikfprintf
let ifprintf = Printf.ifprintf
let kasprintf finish format = kdprintf (fun print -> finish (into_string print)) format
let asprintf format = kasprintf Fun.id format

let ksprintf finish format =
  with_printer (fun ppf f -> pp_print_string ppf (f ())) (fun print -> finish (into_string print)) format

let sprintf format = ksprintf Fun.id format

(* The same on [std_formatter] *)

let open_box x = pp_open_box std_formatter x
let close_box x = pp_close_box std_formatter x
let open_hbox x = pp_open_hbox std_formatter x
let open_vbox x = pp_open_vbox std_formatter x
let open_hvbox x = pp_open_hvbox std_formatter x
let open_hovbox x = pp_open_hovbox std_formatter x
let print_string x = pp_print_string std_formatter x
let print_substring ~pos ~len s = pp_print_substring ~pos ~len std_formatter s
let print_bytes x = pp_print_bytes std_formatter x
let print_as width s = pp_print_as std_formatter width s
let print_substring_as ~pos ~len width s = pp_print_substring_as ~pos ~len std_formatter width s
let print_int x = pp_print_int std_formatter x
let print_float x = pp_print_float std_formatter x
let print_char x = pp_print_char std_formatter x
let print_bool x = pp_print_bool std_formatter x
let print_space x = pp_print_space std_formatter x
let print_cut x = pp_print_cut std_formatter x
let print_break spaces indent = pp_print_break std_formatter spaces indent
let force_newline x = pp_force_newline std_formatter x
let print_if_newline x = pp_print_if_newline std_formatter x
let print_flush x = pp_print_flush std_formatter x
let print_newline x = pp_print_newline std_formatter x
let set_margin x = pp_set_margin std_formatter x
let get_margin x = pp_get_margin std_formatter x
let set_max_indent x = pp_set_max_indent std_formatter x
let get_max_indent x = pp_get_max_indent std_formatter x
let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry std_formatter ~max_indent ~margin
let update_geometry x = pp_update_geometry std_formatter x
let get_geometry x = pp_get_geometry std_formatter x
let set_max_boxes x = pp_set_max_boxes std_formatter x
let get_max_boxes x = pp_get_max_boxes std_formatter x
let over_max_boxes x = pp_over_max_boxes std_formatter x
let open_tbox x = pp_open_tbox std_formatter x
let close_tbox x = pp_close_tbox std_formatter x
let set_tab x = pp_set_tab std_formatter x
let print_tab x = pp_print_tab std_formatter x
let print_tbreak spaces indent = pp_print_tbreak std_formatter spaces indent
let set_ellipsis_text x = pp_set_ellipsis_text std_formatter x
let get_ellipsis_text x = pp_get_ellipsis_text std_formatter x
let open_stag x = pp_open_stag std_formatter x
let close_stag x = pp_close_stag std_formatter x
let set_tags x = pp_set_tags std_formatter x
let set_print_tags x = pp_set_print_tags std_formatter x
let set_mark_tags x = pp_set_mark_tags std_formatter x
let get_print_tags x = pp_get_print_tags std_formatter x
let get_mark_tags x = pp_get_mark_tags std_formatter x
let set_formatter_out_channel x = pp_set_formatter_out_channel std_formatter x
let set_formatter_output_functions write flush = pp_set_formatter_output_functions std_formatter write flush
let get_formatter_output_functions x = pp_get_formatter_output_functions std_formatter x
let set_formatter_out_functions x = pp_set_formatter_out_functions std_formatter x
let get_formatter_out_functions x = pp_get_formatter_out_functions std_formatter x
let set_formatter_stag_functions x = pp_set_formatter_stag_functions std_formatter x
let get_formatter_stag_functions x = pp_get_formatter_stag_functions std_formatter x
