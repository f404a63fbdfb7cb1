type t = int64

external add : int64 -> int64 -> int64 = "Int64.add"
external sub : int64 -> int64 -> int64 = "Int64.sub"
external mul : int64 -> int64 -> int64 = "Int64.mul"
external div : int64 -> int64 -> int64 = "Int64.div"
external rem : int64 -> int64 -> int64 = "Int64.rem"
external unsigned_div : int64 -> int64 -> int64 = "Int64.unsigned_div"
external logand : int64 -> int64 -> int64 = "Int64.logand"
external logor : int64 -> int64 -> int64 = "Int64.logor"
external logxor : int64 -> int64 -> int64 = "Int64.logxor"
external shift_left : int64 -> int -> int64 = "Int64.shift_left"
external shift_right : int64 -> int -> int64 = "Int64.shift_right"
external shift_right_logical : int64 -> int -> int64 = "Int64.shift_right_logical"
external of_int : int -> int64 = "Int64.of_int"
external to_int : int64 -> int = "Int64.to_int"
external of_float : float -> int64 = "Int64.of_float"
external to_float : int64 -> float = "Int64.to_float"
external of_string_opt : string -> int64 option = "Int64.of_string_opt"
external to_string : int64 -> string = "Int64.to_string"
external bits_of_float : float -> int64 = "Int64.bits_of_float"
external float_of_bits : int64 -> float = "Int64.float_of_bits"
external compare : int64 -> int64 -> int = "%compare"
external equal : int64 -> int64 -> bool = "%equal"

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7fff_ffff_ffff_ffffL
let min_int = 0x8000_0000_0000_0000L
let of_int32 n = of_int (Int32.to_int n)
let to_int32 n = Int32.of_int (to_int n)
let neg n = sub 0L n
let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
let succ n = add n 1L
let pred n = sub n 1L
let abs n = if n < 0L then neg n else n
let lognot n = logxor n (-1L)
let unsigned_to_int n = if n >= 0L && n <= of_int Stdlib.max_int then Some (to_int n) else None

let of_string s =
  match of_string_opt s with
  | Some n -> n
  | None -> failwith "Int64.of_string"

let unsigned_compare a b = compare (logxor a min_int) (logxor b min_int)
let min = Stdlib.min
let max = Stdlib.max
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
