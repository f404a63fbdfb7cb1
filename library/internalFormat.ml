type argument
type box = Horizontal | Vertical | Either_way | Filling | Structural

(* The natives build these by their positions. *)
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

(* The checker has matched the format's text with its type; here only the number of arguments is known. *)
external magic : 'a -> 'b = "%identity"
external arity : string -> int = "Printf.arity"
external pieces : bool -> string -> argument list -> ('out, 'printed) piece list = "Printf.pieces"
external signature : string -> string = "Printf.signature"

let gather count finish =
  let rec more count args : argument =
    if count = 0 then magic (finish args) else magic (fun arg -> more (count - 1) (arg :: args))
  in
  magic (more count [])

let with_pieces ~boxes format finish =
  let text = string_of_format format in
  gather (arity text) (fun args -> finish (pieces boxes text args))

let without_pieces format finish = gather (arity (string_of_format format)) (fun _ -> finish ())

let text_of = function
  | Text s -> s
  | Printer (f, x) -> f () x
  | Action f -> f ()
  | _ -> ""
