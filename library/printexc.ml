type t = exn
type raw_backtrace_entry = int

type location =
  { filename : string;
    line_number : int;
    start_char : int;
    end_char : int;
    end_line : int;
    end_col : int }

type raw_backtrace = raw_backtrace_entry array
type raw_backtrace_slot = raw_backtrace_entry
type backtrace_slot = raw_backtrace_entry

external to_string_default : exn -> string = "Printexc.describe"
external exn_slot_id : exn -> int = "Printexc.serial"
external exn_slot_name : exn -> string = "Printexc.name"

let printers : (exn -> string option) list ref = ref []
let register_printer printer = printers := printer :: !printers

let rec first_printed e = function
  | [] -> None
  | printer :: others -> (
      match printer e with
      | Some _ as text -> text
      | None | exception _ -> first_printed e others
    )

let rec use_printers e =
  match (first_printed e !printers, e) with
  | None, Fun.Finally_raised inner -> Some ("Fun.Finally_raised: " ^ to_string inner)
  | text, _ -> text

and to_string e =
  match use_printers e with
  | Some text -> text
  | None -> to_string_default e

let report e = prerr_endline ("Uncaught exception: " ^ to_string e)

let print f x =
  try f x with
  | e ->
      report e;
      raise e

let catch f x =
  try f x with
  | e ->
      report e;
      exit 2

(* Backtraces are always empty, as in an OCaml program that has not asked for them. *)

let recording = ref false
let record_backtrace wanted = recording := wanted
let backtrace_status () = !recording
let get_raw_backtrace () = [||]
let get_callstack _ = [||]
let raw_backtrace_to_string _ = ""
let get_backtrace () = ""
let print_backtrace _ = ()
let print_raw_backtrace _ _ = ()
let raise_with_backtrace e _ = raise e
let raw_backtrace_entries backtrace = backtrace
let raw_backtrace_length = Array.length
let backtrace_slots _ = None
let backtrace_slots_of_raw_entry _ = None
let get_raw_backtrace_slot _ _ = invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds"
let get_raw_backtrace_next_slot _ = None
let convert_raw_backtrace_slot slot = slot

(* The end of a program by an exception *)

let default_uncaught_exception_handler e _ = prerr_endline ("Fatal error: exception " ^ to_string e)
let uncaught_handler : (exn -> raw_backtrace -> unit) ref = ref default_uncaught_exception_handler
let set_uncaught_exception_handler handler = uncaught_handler := handler

(* What `weft exec` calls. *)
let handle_uncaught e =
  (try do_at_exit () with _ -> ());
  try !uncaught_handler e [||] with
  | second ->
      default_uncaught_exception_handler e ();
      prerr_endline ("Fatal error in uncaught exception handler: exception " ^ to_string second)
