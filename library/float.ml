type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "%negfloat"
external abs : float -> float = "%absfloat"
external add : float -> float -> float = "%addfloat"
external sub : float -> float -> float = "%subfloat"
external mul : float -> float -> float = "%mulfloat"
external div : float -> float -> float = "%divfloat"
external of_int : int -> float = "%floatofint"
external to_int : float -> int = "%intoffloat"
external compare : float -> float -> int = "%compare"
external fma : float -> float -> float -> float = "Float.fma"
external rem : float -> float -> float = "Float.rem"
external pow : float -> float -> float = "Float.pow"
external min : float -> float -> float = "Float.min"
external max : float -> float -> float = "Float.max"
external copy_sign : float -> float -> float = "Float.copy_sign"
external succ : float -> float = "Float.succ"
external cbrt : float -> float = "Float.cbrt"
external log2 : float -> float = "Float.log2"
external erf : float -> float = "Float.erf"
external erfc : float -> float = "Float.erfc"
external trunc : float -> float = "Float.trunc"
external round : float -> float = "Float.round"
external sign_bit : float -> bool = "Float.sign_bit"
external sqrt : float -> float = "Float.sqrt"
external exp : float -> float = "Float.exp"
external log : float -> float = "Float.log"
external log10 : float -> float = "Float.log10"
external expm1 : float -> float = "Float.expm1"
external log1p : float -> float = "Float.log1p"
external cos : float -> float = "Float.cos"
external sin : float -> float = "Float.sin"
external tan : float -> float = "Float.tan"
external acos : float -> float = "Float.acos"
external asin : float -> float = "Float.asin"
external atan : float -> float = "Float.atan"
external cosh : float -> float = "Float.cosh"
external sinh : float -> float = "Float.sinh"
external tanh : float -> float = "Float.tanh"
external acosh : float -> float = "Float.acosh"
external asinh : float -> float = "Float.asinh"
external atanh : float -> float = "Float.atanh"
external ceil : float -> float = "Float.ceil"
external floor : float -> float = "Float.floor"
external atan2 : float -> float -> float = "Float.atan2"
external hypot : float -> float -> float = "Float.hypot"
external frexp : float -> float * int = "Float.frexp"
external ldexp : float -> int -> float = "Float.ldexp"
external modf : float -> float * float = "Float.modf"
external classify_float : float -> fpclass = "Float.classify_float"

let zero = 0.
let one = 1.
let minus_one = -1.
let infinity = Stdlib.infinity
let neg_infinity = Stdlib.neg_infinity
let nan = Stdlib.nan
let signaling_nan = nan
let quiet_nan = nan
let pi = 3.141592653589793
let max_float = Stdlib.max_float
let min_float = Stdlib.min_float
let epsilon = epsilon_float
let pred x = -.succ (-.x)
let exp2 x = pow 2. x
let is_finite x = abs x < infinity
let is_infinite x = abs x = infinity
let is_nan (x : float) = x <> x
let is_integer x = is_finite x && trunc x = x

let next_after x y =
  if x < y then succ x
  else if x > y then pred x
  else if x = y then y
  else nan

let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let equal x y = compare x y = 0
let min_max x y = (min x y, max x y)

let min_num x y =
  if is_nan x then y
  else if is_nan y then x
  else min x y

let max_num x y =
  if is_nan x then y
  else if is_nan y then x
  else max x y

let min_max_num x y = (min_num x y, max_num x y)
let seeded_hash = Hashtbl.seeded_hash
let hash = Hashtbl.hash
