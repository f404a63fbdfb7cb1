(** Exceptions as text. *)

(** Another name for `exn`. *)
type t = exn

(** The exception's name and its simple arguments. *)
val to_string : exn -> string [@@state "printers"]

(** `Printexc.to_string` without the registered printers. *)
val to_string_default : exn -> string [@@state "printers"]

(** Calls the function; if it raises, reports that on `stderr` and raises it again. *)
val print : ('a -> 'b) -> 'a -> 'b [@@state "printers"]

(** Calls the function; if it raises, reports that on `stderr` and exits with status 2. *)
val catch : ('a -> 'b) -> 'a -> 'b [@@state "printers"]

(** Prints nothing, since Weft records no backtraces. *)
val print_backtrace : out_channel -> unit [@@state "printers"]

(** The empty string, since Weft records no backtraces. *)
val get_backtrace : unit -> string [@@state "printers"]

(** Sets the flag that `backtrace_status` reads; Weft records no backtraces. *)
val record_backtrace : bool -> unit [@@writes] [@@state "printers"]

(** Whether backtraces have been asked for. *)
val backtrace_status : unit -> bool [@@state "printers"]

(** Adds a function that `Printexc.to_string` asks first. *)
val register_printer : (exn -> string option) -> unit [@@writes] [@@state "printers"]

(** The text from the newest registered printer that knows the exception. *)
val use_printers : exn -> string option [@@state "printers"]

(** The calls that led to an exception; in Weft there are never any. *)
type raw_backtrace [@@immutable]

(** One call of a backtrace, as a number. *)
type raw_backtrace_entry = private int

(** The calls of a backtrace: an empty array. *)
val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array [@@state "printers"]

(** An empty backtrace, since Weft records none. *)
val get_raw_backtrace : unit -> raw_backtrace [@@state "printers"]

(** Prints nothing, since every backtrace is empty. *)
val print_raw_backtrace : out_channel -> raw_backtrace -> unit [@@state "printers"]

(** The empty string, since every backtrace is empty. *)
val raw_backtrace_to_string : raw_backtrace -> string [@@state "printers"]

(** Raises the exception. *)
val raise_with_backtrace : exn -> raw_backtrace -> 'a [@@state "printers"]

(** An empty backtrace, since Weft records none. *)
val get_callstack : int -> raw_backtrace [@@state "printers"]

(** Reports the exception on `stderr` as a fatal error. *)
val default_uncaught_exception_handler : exn -> raw_backtrace -> unit [@@state "printers"]

(** Sets the function that reports an exception which ends a program under `weft exec`. *)
val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit [@@writes] [@@state "printers"]

(** What is known about one call of a backtrace. *)
type backtrace_slot [@@immutable]

(** Gives `None`, since every backtrace is empty. *)
val backtrace_slots : raw_backtrace -> backtrace_slot array option [@@state "printers"]

(** Gives `None`, since Weft knows nothing about calls. *)
val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option [@@state "printers"]

(** A stretch of a source file. *)
type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

(** One call of a backtrace. *)
type raw_backtrace_slot [@@immutable]

(** Gives 0, since every backtrace is empty. *)
val raw_backtrace_length : raw_backtrace -> int [@@state "printers"]

(** Raises `Invalid_argument`, since every backtrace is empty. *)
val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot [@@state "printers"]

(** What is known about the call. *)
val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot [@@state "printers"]

(** Gives `None`, since Weft inlines no calls. *)
val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option [@@state "printers"]

(** A number that only this exception's constructor has. *)
val exn_slot_id : exn -> int [@@state "printers"]

(** The name of the exception's constructor. *)
val exn_slot_name : exn -> string [@@state "printers"]
