type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

let stdin = Stdlib.stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr
let using channel f = Fun.protect ~finally:(fun () -> close_noerr channel) (fun () -> f channel)
let with_open_bin path f = using (open_bin path) f
let with_open_text path f = using (open_text path) f
let with_open_gen flags permissions path f = using (open_gen flags permissions path) f

let unless_ended read x =
  match read x with
  | answer -> Some answer
  | exception End_of_file -> None

let input_char channel = unless_ended Stdlib.input_char channel
let input_byte channel = unless_ended Stdlib.input_byte channel
let input_line channel = unless_ended Stdlib.input_line channel
let input = Stdlib.input
let really_input channel b start length = unless_ended (Stdlib.really_input channel b start) length
let really_input_string channel length = unless_ended (Stdlib.really_input_string channel) length

let input_all channel =
  let all = Buffer.create 0
  and chunk = Bytes.create 4096
  in
  let rec more () =
    match input channel chunk 0 (Bytes.length chunk) with
    | 0 -> Buffer.contents all
    | count ->
        Buffer.add_subbytes all chunk 0 count;
        more ()
  in
  more ()

let rec fold_lines f total channel =
  match input_line channel with
  | Some line -> fold_lines f (f total line) channel
  | None -> total

let input_lines channel = List.rev (fold_lines (fun lines line -> line :: lines) [] channel)
let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let is_binary_mode _ = true
let isatty _ = false
