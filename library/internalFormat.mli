(** What `Printf`, `Format` and `Scanf` share. Programs cannot name it. *)

(** The argument of a `%a`, whose type only its printer knows. *)
type argument

(** How a box treats its breaks: never, always, all or none, filling, or filling and lessening indentation. *)
type box = Horizontal | Vertical | Either_way | Filling | Structural

(** A part of a format that has its arguments. `Printf` sees only `Flush`, `Text`, `Printer` and `Action`. *)
type ('out, 'printed) piece =
  | Flush
  | Close_box
  | Close_tag
  | Force_newline
  | End_line
  | Text of string
  | Printer of ('out -> argument -> 'printed) * argument
  | Action of ('out -> 'printed)
  | Sized of int * string
  | Open_box of box * int
  | Open_tag of string
  | Break of int * int

(** Takes the format's arguments, and then gives its pieces to the function. `~boxes` makes `@` mean something. *)
val with_pieces : boxes:bool -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('b, 'c) piece list -> 'f) -> 'a

(** Takes the format's arguments, drops them, and calls the function. *)
val without_pieces : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (unit -> 'f) -> 'a

(** A piece of a format whose printers give strings, as a string. *)
val text_of : (unit, string) piece -> string

(** A format that stands for the type of this one, such as `%i%s` for `%3d: %S`. *)
val signature : string -> string

(** Takes this many arguments, and gives them to the function, last first. *)
val gather : int -> (argument list -> 'result) -> 'curried
