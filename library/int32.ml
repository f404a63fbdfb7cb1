(* Each operation is that of [int], wrapped to 32 bits. *)

type t = int32

external to_int : int32 -> int = "Int32.to_int"
external of_int : int -> int32 = "Int32.of_int"
external of_string_opt : string -> int32 option = "Int32.of_string_opt"
external bits_of_float : float -> int32 = "Int32.bits_of_float"
external float_of_bits : int32 -> float = "Int32.float_of_bits"
external compare : int32 -> int32 -> int = "%compare"
external equal : int32 -> int32 -> bool = "%equal"

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7fff_ffffl
let min_int = 0x8000_0000l
let unsigned n = to_int n land 0xffff_ffff
let neg n = of_int (-to_int n)
let add a b = of_int (to_int a + to_int b)
let sub a b = of_int (to_int a - to_int b)
let mul a b = of_int (to_int a * to_int b)
let div a b = of_int (to_int a / to_int b)
let rem a b = of_int (to_int a mod to_int b)
let unsigned_div a b = of_int (unsigned a / unsigned b)
let unsigned_rem a b = of_int (unsigned a mod unsigned b)
let succ n = add n 1l
let pred n = sub n 1l
let abs n = if n < 0l then neg n else n
let logand a b = of_int (to_int a land to_int b)
let logor a b = of_int (to_int a lor to_int b)
let logxor a b = of_int (to_int a lxor to_int b)
let lognot n = logxor n (-1l)
let shift_left n places = of_int (to_int n lsl (places land 31))
let shift_right n places = of_int (to_int n asr (places land 31))
let shift_right_logical n places = of_int (unsigned n lsr (places land 31))
let unsigned_to_int n = Some (unsigned n)
let of_float x = if abs_float x < 2147483648. then of_int (truncate x) else min_int
let to_float n = float (to_int n)

let of_string s =
  match of_string_opt s with
  | Some n -> n
  | None -> failwith "Int32.of_string"

let to_string n = string_of_int (to_int n)
let unsigned_compare a b = Int.compare (unsigned a) (unsigned b)
let min = Stdlib.min
let max = Stdlib.max
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
