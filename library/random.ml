(* Every way of drawing rejects and redraws as OCaml does, so that a seed gives the same numbers. *)

module State = struct
  type t

  external make : int array -> t = "Random.make"
  external entropy : unit -> int = "Random.entropy"
  external bits64 : t -> int64 = "Random.next"
  external bits : t -> int = "Random.bits"
  external fraction : t -> float = "Random.fraction"

  (* The four words of the generator. *)
  external words : t -> int64 array = "Random.words"
  external restore : t -> int64 array -> unit = "Random.restore"
  external of_words : int64 array -> t = "Random.of_words"

  let make_self_init () = make [|entropy ()|]
  let copy state = of_words (words state)
  let split state = of_words (Array.init 4 (fun _ -> bits64 state))
  let next state = Int64.to_int (bits64 state)
  let bits32 state = Int64.to_int32 (bits64 state)
  let bool state = bits64 state < 0L

  let rec float state bound =
    let x = fraction state in
    if x = 0. then float state bound else x *. bound

  (* A draw from the last, incomplete run of [bound] numbers would favour small results. *)
  let rec below bound top draw =
    let drawn = draw () in
    let n = drawn mod bound in
    if drawn - n > top - bound + 1 then below bound top draw else n

  let masked state mask bound = below bound mask (fun () -> next state land mask)

  let rec within min max draw =
    let n = draw () in
    if n < min || n > max then within min max draw else n

  let mask_for n =
    if n <= 0x3fff_ffff then 0x3fff_ffff
    else if n <= 0x7fff_ffff then 0x7fff_ffff
    else max_int

  let int state bound =
    if bound <= 0 || bound > 0x3fff_ffff then invalid_arg "Random.int" else below bound 0x3fff_ffff (fun () -> bits state)

  let full_int state bound = if bound <= 0 then invalid_arg "Random.full_int" else masked state (mask_for bound) bound

  let int_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int_in_range";
    let mask = mask_for (Int.max max (lnot min))
    and span = max - min + 1
    in
    let with_sign n = (n land mask) - (n land (mask + 1)) in
    if span > 0 && span <= mask then min + masked state mask span
    else within min max (fun () -> if mask = max_int then next state else with_sign (next state))

  let int32 state bound =
    if bound <= 0l then invalid_arg "Random.int32";
    let draw () = Int32.to_int (Int32.shift_right_logical (bits32 state) 1) in
    Int32.of_int (below (Int32.to_int bound) 0x7fff_ffff draw)

  let int32_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int32_in_range";
    let span = Int32.succ (Int32.sub max min) in
    if span > 0l then Int32.add min (int32 state span) else within min max (fun () -> bits32 state)

  let rec int64 state bound =
    if bound <= 0L then invalid_arg "Random.int64";
    let drawn = Int64.shift_right_logical (bits64 state) 1 in
    let n = Int64.rem drawn bound in
    if Int64.sub drawn n > Int64.succ (Int64.sub Int64.max_int bound) then int64 state bound else n

  let int64_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int64_in_range";
    let span = Int64.succ (Int64.sub max min) in
    if span > 0L then Int64.add min (int64 state span) else within min max (fun () -> bits64 state)

  let prefix = "lxm1:"

  let to_binary_string state =
    let b = Buffer.create 0 in
    Buffer.add_string b prefix;
    Array.iter (Buffer.add_int64_le b) (words state);
    Buffer.contents b

  let of_binary_string s =
    if String.length s <> String.length prefix + 32 || not (String.starts_with ~prefix s) then
      failwith ("Random.State.of_binary_string: expected a format compatible with OCaml " ^ Sys.ocaml_version);
    of_words (Array.init 4 (fun i -> String.get_int64_le s (String.length prefix + (8 * i))))
end

(* The seed with which every OCaml program starts. *)
let shared = State.make [|314159265|]
let get_state () = State.copy shared
let set_state state = State.restore shared (State.words state)
let full_init seed = set_state (State.make seed)
let init seed = full_init [|seed|]
let self_init () = set_state (State.make_self_init ())
let split () = State.split shared
let bits () = State.bits shared
let bits32 () = State.bits32 shared
let bits64 () = State.bits64 shared
let bool () = State.bool shared
let float bound = State.float shared bound
let int bound = State.int shared bound
let full_int bound = State.full_int shared bound
let int32 bound = State.int32 shared bound
let int64 bound = State.int64 shared bound
let int_in_range ~min ~max = State.int_in_range shared ~min ~max
let int32_in_range ~min ~max = State.int32_in_range shared ~min ~max
let int64_in_range ~min ~max = State.int64_in_range shared ~min ~max
