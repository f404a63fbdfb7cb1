type backend_type = Native | Bytecode | Other of string
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
exception Break
type extra_prefix = Plus | Tilde
type extra_info = (extra_prefix * string)
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

external arguments : unit -> string array = "Sys.arguments"
external is_interactive : unit -> bool = "Sys.is_interactive"
external time : unit -> float = "Sys.time"
external opaque_identity : 'a -> 'a = "%identity"
external file_exists : string -> bool = "Sys.file_exists"
external is_directory : string -> bool = "Sys.is_directory"
external is_regular_file : string -> bool = "Sys.is_regular_file"
external remove : string -> unit = "Sys.remove"
external rename : string -> string -> unit = "Sys.rename"
external chdir : string -> unit = "Sys.chdir"
external make_folder : string -> unit = "Sys.mkdir"
external rmdir : string -> unit = "Sys.rmdir"
external getcwd : unit -> string = "Sys.getcwd"
external readdir : string -> string array = "Sys.readdir"
external command : string -> int = "Sys.command"

let mkdir path _permissions = make_folder path
let argv = arguments ()
let executable_name = "weft"
let interactive = ref (is_interactive ())
let getenv _ = raise Not_found
let getenv_opt _ = None
let os_type = "Unix"
let backend_type = Bytecode
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let max_array_length = (1 lsl 54) - 1
let max_floatarray_length = max_array_length
let max_string_length = (8 * max_array_length) - 1
let runtime_variant () = ""
let runtime_parameters () = ""
let ocaml_version = "5.3.0"
let development_version = false
let ocaml_release = { major = 5; minor = 3; patchlevel = 0; extra = None }
let wants_warnings = ref false
let enable_runtime_warnings wanted = wants_warnings := wanted
let runtime_warnings_enabled () = !wants_warnings

(* Signals are recorded, and never come. *)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28
let behaviors : (int * signal_behavior) list ref = ref []

let signal number behavior =
  let earlier = Option.value (List.assoc_opt number !behaviors) ~default:Signal_default in
  behaviors := (number, behavior) :: List.remove_assoc number !behaviors;
  earlier

let set_signal number behavior = ignore (signal number behavior)
let catch_break wanted = set_signal sigint (if wanted then Signal_handle (fun _ -> raise Break) else Signal_default)
let poll_actions () = ()
