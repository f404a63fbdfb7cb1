type 'a t = { mutable elements : 'a list; mutable size : int }

exception Empty

let create () = { elements = []; size = 0 }
let length stack = stack.size
let is_empty stack = stack.size = 0

let push x stack =
  stack.elements <- x :: stack.elements;
  stack.size <- stack.size + 1

let top stack =
  match stack.elements with
  | x :: _ -> x
  | [] -> raise Empty

let pop stack =
  match stack.elements with
  | [] -> raise Empty
  | x :: rest ->
      stack.elements <- rest;
      stack.size <- stack.size - 1;
      x

let top_opt stack = if is_empty stack then None else Some (top stack)
let pop_opt stack = if is_empty stack then None else Some (pop stack)
let drop stack = ignore (pop stack)

let clear stack =
  stack.elements <- [];
  stack.size <- 0

let copy { elements; size } = { elements; size }
let iter f stack = List.iter f stack.elements
let fold f total stack = List.fold_left f total stack.elements
let to_seq stack = List.to_seq stack.elements
let add_seq stack seq = Seq.iter (fun x -> push x stack) seq

let of_seq seq =
  let stack = create () in
  add_seq stack seq;
  stack
