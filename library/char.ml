type t = char

external code : char -> int = "%identity"
external of_code : int -> char = "%identity"
external escaped : char -> string = "Char.escaped"
external equal : char -> char -> bool = "%eq"

let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else of_code n
let unsafe_chr n = of_code (n land 255)

let lowercase_ascii = function
  | 'A'..'Z' as c -> of_code (code c + 32)
  | c -> c

let uppercase_ascii = function
  | 'a'..'z' as c -> of_code (code c - 32)
  | c -> c

let compare a b = code a - code b
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
