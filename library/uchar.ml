type t = int
type utf_decode = { is_well_formed : bool; size : int; character : t }

let min = 0
let max = 0x10ffff
let bom = 0xfeff
let rep = 0xfffd
let is_valid n = n >= min && n <= max && (n < 0xd800 || n > 0xdfff)

let succ u =
  if u = max then invalid_arg "U+10FFFF has no successor"
  else if u = 0xd7ff then 0xe000
  else u + 1

let pred u =
  if u = min then invalid_arg "U+0000 has no predecessor"
  else if u = 0xe000 then 0xd7ff
  else u - 1

let of_int n = if is_valid n then n else Printf.ksprintf invalid_arg "%X is not a Unicode scalar value" n
let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char = Char.code
let unsafe_to_char = Char.unsafe_chr
let to_char u = if is_char u then unsafe_to_char u else Printf.ksprintf invalid_arg "U+%04X is not a latin1 character" u
let equal = Int.equal
let compare = Int.compare
let seeded_hash = Int.seeded_hash
let hash = Int.hash
let utf_decode_is_valid outcome = outcome.is_well_formed
let utf_decode_uchar outcome = outcome.character
let utf_decode_length outcome = outcome.size
let utf_decode size character = { is_well_formed = true; size; character }
let utf_decode_invalid size = { is_well_formed = false; size; character = rep }

let utf_8_byte_length u =
  if u < 0x80 then 1
  else if u < 0x800 then 2
  else if u < 0x10000 then 3
  else 4

let utf_16_byte_length u = if u < 0x10000 then 2 else 4
