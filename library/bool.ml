type t = bool = false | true

external not : bool -> bool = "%boolnot"
external ( && ) : bool -> bool -> bool = "%sequand"
external ( || ) : bool -> bool -> bool = "%sequor"
external equal : bool -> bool -> bool = "%eq"
external compare : bool -> bool -> int = "%compare"
external to_int : bool -> int = "%identity"

let to_float b = if b then 1. else 0.
let to_string b = if b then "true" else "false"
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
