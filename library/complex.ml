type t = { re : float; im : float }

let zero = { re = 0.; im = 0. }
let one = { re = 1.; im = 0. }
let i = { re = 0.; im = 1. }
let neg z = { re = -.z.re; im = -.z.im }
let conj z = { z with im = -.z.im }
let add a b = { re = a.re +. b.re; im = a.im +. b.im }
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* Smith's method: dividing through by the larger part of [b] keeps the squares from overflowing. *)
let div a b =
  let is_flat = abs_float b.re >= abs_float b.im in
  let large, small = if is_flat then (b.re, b.im) else (b.im, b.re) in
  let ratio = small /. large in
  let scale = large +. (ratio *. small) in
  let c, s = if is_flat then (1., ratio) else (ratio, 1.) in
  { re = ((c *. a.re) +. (s *. a.im)) /. scale; im = ((c *. a.im) -. (s *. a.re)) /. scale }

let inv z = div one z
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)
let norm z = hypot z.re z.im
let arg z = atan2 z.im z.re
let polar distance angle = { re = distance *. cos angle; im = distance *. sin angle }
let exp z = polar (Stdlib.exp z.re) z.im
let log z = { re = Stdlib.log (norm z); im = arg z }
let pow a b = exp (mul b (log a))

(* The larger part of the root is found first, in a way that neither overflows nor cancels. *)
let sqrt z =
  let x = abs_float z.re
  and y = abs_float z.im
  in
  if x = 0. && y = 0. then zero
  else
    let ratio = min x y /. max x y in
    let share = (if x >= y then 1. else ratio) +. Stdlib.sqrt (1. +. (ratio *. ratio)) in
    let large = Stdlib.sqrt (max x y) *. Stdlib.sqrt (0.5 *. share) in
    if z.re >= 0. then { re = large; im = 0.5 *. z.im /. large }
    else { re = 0.5 *. y /. large; im = (if z.im >= 0. then large else -.large) }
