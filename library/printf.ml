let print_to write flush finish target format =
  let print : _ InternalFormat.piece -> unit = function
    | Text s -> write target s
    | Printer (f, x) -> f target x
    | Action f -> f target
    | _ -> flush target
  in
  InternalFormat.with_pieces ~boxes:false format (fun pieces ->
    List.iter print pieces;
    finish target)

let kfprintf finish channel format = print_to output_string flush finish channel format
let kbprintf finish buffer format = print_to Buffer.add_string ignore finish buffer format
let fprintf channel format = kfprintf ignore channel format
let bprintf buffer format = kbprintf ignore buffer format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let ikfprintf finish target format = InternalFormat.without_pieces format (fun () -> finish target)
let ikbprintf = ikfprintf
let ifprintf target format = ikfprintf ignore target format
let ibprintf = ifprintf

let ksprintf finish format =
  InternalFormat.with_pieces ~boxes:false format (fun pieces ->
    finish (List.fold_left (fun s piece -> s ^ InternalFormat.text_of piece) "" pieces))

let kprintf = ksprintf
let sprintf format = ksprintf Fun.id format
