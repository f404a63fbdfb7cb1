(** Facts about the machine, and the files that `weft exec` allows. *)

(** The program's name, followed by the arguments that `weft exec` was given. *)
val argv : string array

(** The name of what runs the program. *)
val executable_name : string

(** Whether there is a file or folder of this name; raises `Sys_error` outside the allowed folders. *)
val file_exists : string -> bool

(** Whether this is a folder; raises `Sys_error` if it is missing or not allowed. *)
val is_directory : string -> bool

(** Whether this is a plain file; raises `Sys_error` if it is missing or not allowed. *)
val is_regular_file : string -> bool

(** Deletes a file; raises `Sys_error` unless `weft exec` allows writing there. *)
val remove : string -> unit

(** Moves a file; raises `Sys_error` unless `weft exec` allows writing in both places. *)
val rename : string -> string -> unit

(** Raises `Not_found`, since a Weft program has no environment variables. *)
val getenv : string -> string

(** Gives `None`, since a Weft program has no environment variables. *)
val getenv_opt : string -> string option

(** Would run a shell command; in Weft it raises `Sys_error`. *)
val command : string -> int

(** Seconds spent running, estimated from the steps taken so that results repeat. *)
val time : unit -> float

(** Makes relative names start from this folder, which `weft exec` must allow. *)
val chdir : string -> unit

(** Makes a folder with these permissions, where `weft exec` allows writing. *)
val mkdir : string -> int -> unit

(** Deletes an empty folder, where `weft exec` allows writing. *)
val rmdir : string -> unit

(** The folder from which relative names start; raises `Sys_error` except under `weft exec`. *)
val getcwd : unit -> string

(** The names in a folder that `weft exec` allows. *)
val readdir : string -> string array

(** Holds `true` in the REPL. *)
val interactive : bool ref

(** Always `"Unix"`, so that programs behave alike everywhere. *)
val os_type : string

(** The ways in which a program can be run. *)
type backend_type = Native | Bytecode | Other of string

(** Always `Bytecode`, which is closest to how Weft runs a program. *)
val backend_type : backend_type

(** Always `true`. *)
val unix : bool

(** Always `false`. *)
val win32 : bool

(** Always `false`. *)
val cygwin : bool

(** The bits in a machine word: 64. *)
val word_size : int

(** The bits in an integer: 63. *)
val int_size : int

(** Always `false`. *)
val big_endian : bool

(** OCaml's limit on a string's length; Weft's memory runs out sooner. *)
val max_string_length : int

(** OCaml's limit on an array's length; Weft's memory runs out sooner. *)
val max_array_length : int

(** OCaml's limit on the length of an array of floats. *)
val max_floatarray_length : int

(** The empty string, since Weft has one runtime. *)
val runtime_variant : unit -> string

(** The empty string, since Weft's runtime has no parameters. *)
val runtime_parameters : unit -> string

(** Does nothing, since no signal reaches a Weft program. *)
val poll_actions : unit -> unit

(** What a program wants done when a signal comes. *)
type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

(** Records what to do on this signal, and gives the earlier choice. No signal reaches a Weft program. *)
val signal : int -> signal_behavior -> signal_behavior [@@writes] [@@state "signals"]

(** `Sys.signal` without its result. *)
val set_signal : int -> signal_behavior -> unit [@@writes] [@@state "signals"]

(** Stands for the signal SIGABRT. *)
val sigabrt : int

(** Stands for the signal SIGALRM. *)
val sigalrm : int

(** Stands for the signal SIGFPE. *)
val sigfpe : int

(** Stands for the signal SIGHUP. *)
val sighup : int

(** Stands for the signal SIGILL. *)
val sigill : int

(** Stands for the signal SIGINT. *)
val sigint : int

(** Stands for the signal SIGKILL. *)
val sigkill : int

(** Stands for the signal SIGPIPE. *)
val sigpipe : int

(** Stands for the signal SIGQUIT. *)
val sigquit : int

(** Stands for the signal SIGSEGV. *)
val sigsegv : int

(** Stands for the signal SIGTERM. *)
val sigterm : int

(** Stands for the signal SIGUSR1. *)
val sigusr1 : int

(** Stands for the signal SIGUSR2. *)
val sigusr2 : int

(** Stands for the signal SIGCHLD. *)
val sigchld : int

(** Stands for the signal SIGCONT. *)
val sigcont : int

(** Stands for the signal SIGSTOP. *)
val sigstop : int

(** Stands for the signal SIGTSTP. *)
val sigtstp : int

(** Stands for the signal SIGTTIN. *)
val sigttin : int

(** Stands for the signal SIGTTOU. *)
val sigttou : int

(** Stands for the signal SIGVTALRM. *)
val sigvtalrm : int

(** Stands for the signal SIGPROF. *)
val sigprof : int

(** Stands for the signal SIGBUS. *)
val sigbus : int

(** Stands for the signal SIGPOLL. *)
val sigpoll : int

(** Stands for the signal SIGSYS. *)
val sigsys : int

(** Stands for the signal SIGTRAP. *)
val sigtrap : int

(** Stands for the signal SIGURG. *)
val sigurg : int

(** Stands for the signal SIGXCPU. *)
val sigxcpu : int

(** Stands for the signal SIGXFSZ. *)
val sigxfsz : int

(** Stands for an interruption by the user. *)
exception Break

(** Records whether an interruption should raise `Break`. No signal reaches a Weft program. *)
val catch_break : bool -> unit [@@writes] [@@state "signals"]

(** The release of OCaml that Weft follows. *)
val ocaml_version : string

(** Always `false`. *)
val development_version : bool

(** The sign before the last part of a release's name. *)
type extra_prefix = Plus | Tilde

(** The last part of a release's name. *)
type extra_info = (extra_prefix * string)

(** The parts of a release's name. *)
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

(** The release of OCaml that Weft follows, in parts. *)
val ocaml_release : ocaml_release_info

(** Sets the flag that `runtime_warnings_enabled` reads; Weft's runtime gives no warnings. *)
val enable_runtime_warnings : bool -> unit [@@writes] [@@state "warnings"]

(** Whether warnings from the runtime have been asked for. *)
val runtime_warnings_enabled : unit -> bool [@@state "warnings"]

(** Gives back its argument. *)
val opaque_identity : 'a -> 'a
