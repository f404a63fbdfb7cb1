type t = int

external neg : int -> int = "%negint"
external add : int -> int -> int = "%addint"
external sub : int -> int -> int = "%subint"
external mul : int -> int -> int = "%mulint"
external div : int -> int -> int = "%divint"
external rem : int -> int -> int = "%modint"
external succ : int -> int = "%succint"
external pred : int -> int = "%predint"
external logand : int -> int -> int = "%andint"
external logor : int -> int -> int = "%orint"
external logxor : int -> int -> int = "%xorint"
external shift_left : int -> int -> int = "%lslint"
external shift_right : int -> int -> int = "%asrint"
external shift_right_logical : int -> int -> int = "%lsrint"
external equal : int -> int -> bool = "%eq"
external compare : int -> int -> int = "%compare"
external to_float : int -> float = "%floatofint"
external of_float : float -> int = "%intoffloat"

let zero = 0
let one = 1
let minus_one = -1
let abs = Stdlib.abs
let max_int = Stdlib.max_int
let min_int = Stdlib.min_int
let lognot = lnot
let min (a : int) b = if a <= b then a else b
let max (a : int) b = if a >= b then a else b
let to_string = string_of_int
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
