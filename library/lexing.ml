type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }

type lexbuf =
  { refill_buff : lexbuf -> unit;
    mutable lex_buffer : bytes;
    mutable lex_buffer_len : int;
    mutable lex_abs_pos : int;
    mutable lex_start_pos : int;
    mutable lex_curr_pos : int;
    mutable lex_last_pos : int;
    mutable lex_last_action : int;
    mutable lex_eof_reached : bool;
    mutable lex_mem : int array;
    mutable lex_start_p : position;
    mutable lex_curr_p : position }

type lex_tables =
  { lex_base : string;
    lex_backtrk : string;
    lex_default : string;
    lex_trans : string;
    lex_check : string;
    lex_base_code : string;
    lex_backtrk_code : string;
    lex_default_code : string;
    lex_trans_code : string;
    lex_check_code : string;
    lex_code : string }

let dummy_pos = { pos_fname = ""; pos_lnum = 0; pos_bol = 0; pos_cnum = -1 }

(* Making buffers *)

let holding with_positions text refill_buff lex_eof_reached =
  let start = if with_positions then { pos_fname = ""; pos_lnum = 1; pos_bol = 0; pos_cnum = 0 } else dummy_pos in
  { refill_buff;
    lex_buffer = Bytes.of_string text;
    lex_buffer_len = String.length text;
    lex_abs_pos = 0;
    lex_start_pos = 0;
    lex_curr_pos = 0;
    lex_last_pos = 0;
    lex_last_action = 0;
    lex_eof_reached;
    lex_mem = [||];
    lex_start_p = start;
    lex_curr_p = start }

(* Moves the token that is being read to the front of a buffer with room for [extra] more bytes. *)
let make_room b extra =
  let dropped = b.lex_start_pos in
  let kept = b.lex_buffer_len - dropped in
  let fresh = Bytes.create (2 * (kept + extra)) in
  Bytes.blit b.lex_buffer dropped fresh 0 kept;
  b.lex_buffer <- fresh;
  b.lex_buffer_len <- kept;
  b.lex_abs_pos <- b.lex_abs_pos + dropped;
  b.lex_start_pos <- 0;
  b.lex_curr_pos <- b.lex_curr_pos - dropped;
  b.lex_last_pos <- b.lex_last_pos - dropped;
  Array.map_inplace (fun place -> if place >= 0 then place - dropped else place) b.lex_mem

let from_function ?(with_positions = true) read =
  let chunk = Bytes.create 512 in
  let refill b =
    let count = max 0 (read chunk (Bytes.length chunk)) in
    if count = 0 then b.lex_eof_reached <- true;
    if b.lex_buffer_len + count > Bytes.length b.lex_buffer then make_room b count;
    Bytes.blit chunk 0 b.lex_buffer b.lex_buffer_len count;
    b.lex_buffer_len <- b.lex_buffer_len + count
  in
  holding with_positions "" refill false

let from_channel ?with_positions channel = from_function ?with_positions (fun chunk most -> input channel chunk 0 most)
let from_string ?(with_positions = true) text = holding with_positions text (fun b -> b.lex_eof_reached <- true) true

(* Positions and tokens *)

let with_positions b = b.lex_curr_p != dummy_pos
let set_filename b pos_fname = b.lex_curr_p <- { b.lex_curr_p with pos_fname }

let set_position b position =
  b.lex_curr_p <- { position with pos_fname = b.lex_curr_p.pos_fname };
  b.lex_abs_pos <- position.pos_cnum

let new_line b =
  let p = b.lex_curr_p in
  if with_positions b then b.lex_curr_p <- { p with pos_lnum = p.pos_lnum + 1; pos_bol = p.pos_cnum }

let flush_input b =
  b.lex_curr_pos <- 0;
  b.lex_abs_pos <- 0;
  b.lex_buffer_len <- 0;
  if with_positions b then b.lex_curr_p <- { b.lex_curr_p with pos_lnum = 1; pos_bol = 0; pos_cnum = 0 }

let sub_lexeme b start stop = Bytes.sub_string b.lex_buffer start (stop - start)
let sub_lexeme_opt b start stop = if start < 0 then None else Some (sub_lexeme b start stop)
let sub_lexeme_char b i = Bytes.get b.lex_buffer i
let sub_lexeme_char_opt b i = if i < 0 then None else Some (sub_lexeme_char b i)
let lexeme b = sub_lexeme b b.lex_start_pos b.lex_curr_pos
let lexeme_char b i = sub_lexeme_char b (b.lex_start_pos + i)
let lexeme_start_p b = b.lex_start_p
let lexeme_end_p b = b.lex_curr_p
let lexeme_start b = b.lex_start_p.pos_cnum
let lexeme_end b = b.lex_curr_p.pos_cnum

(* The automata of ocamllex. Their tables hold integers of 16 bits, and the end of the input is character 256. *)

let entry table i = (((Char.code table.[(2 * i) + 1] lxor 0x80) - 0x80) lsl 8) lor Char.code table.[2 * i]

(* The moves between memory cells that start at [at] in the code; a source of 255 stands for [place]. *)
let rec run_moves tables b place at =
  let target = Char.code tables.lex_code.[at] in
  if target <> 255 then (
    let source = Char.code tables.lex_code.[at + 1] in
    b.lex_mem.(target) <- (if source = 255 then place else b.lex_mem.(source));
    run_moves tables b place (at + 2)
  )

(* Gives the rule that matched; or, if more text is needed, [-state - 1], with which it can be called again. *)
let run ~has_memory t start b =
  let follow base check next default state c =
    if entry check (base + c) = state then entry next (base + c) else entry default state
  in
  let rec from state =
    let base = entry t.lex_base state in
    if base < 0 then (if has_memory then run_moves t b (-1) (entry t.lex_base_code state); -base - 1)
    else (
      if entry t.lex_backtrk state >= 0 then (
        if has_memory then run_moves t b (-1) (entry t.lex_backtrk_code state);
        b.lex_last_pos <- b.lex_curr_pos;
        b.lex_last_action <- entry t.lex_backtrk state
      );
      if b.lex_curr_pos < b.lex_buffer_len then (
        b.lex_curr_pos <- b.lex_curr_pos + 1;
        step state base (Char.code (Bytes.get b.lex_buffer (b.lex_curr_pos - 1)))
      )
      else if b.lex_eof_reached then step state base 256
      else -state - 1
    )
  and step state base c =
    let next = follow base t.lex_check t.lex_trans t.lex_default state c in
    if next < 0 then (
      b.lex_curr_pos <- b.lex_last_pos;
      if b.lex_last_action < 0 then failwith "lexing: empty token" else b.lex_last_action
    )
    else (
      (if has_memory then
         let moves = follow (entry t.lex_base_code state) t.lex_check_code t.lex_trans_code t.lex_default_code state c
         in
         if moves > 0 then run_moves t b b.lex_curr_pos moves);
      if c = 256 then b.lex_eof_reached <- false;
      from next
    )
  in
  if start >= 0 then (b.lex_start_pos <- b.lex_curr_pos; b.lex_last_pos <- b.lex_curr_pos; b.lex_last_action <- -1);
  let rule = from (if start >= 0 then start else -start - 1) in
  if rule >= 0 && with_positions b then (
    b.lex_start_p <- b.lex_curr_p;
    b.lex_curr_p <- { b.lex_curr_p with pos_cnum = b.lex_abs_pos + b.lex_curr_pos }
  );
  rule

let engine tables state b = run ~has_memory:false tables state b
let new_engine tables state b = run ~has_memory:true tables state b
