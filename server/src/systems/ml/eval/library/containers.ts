import type { Implementation } from './implementation';

/** A stack is its length and its elements, top first, each in a cell. */
export const stack: Implementation = {
  source: `
let create () = (ref 0, ref [])
let length (size, _) = !size
let is_empty (size, _) = !size = 0
let push x (size, elements) = incr size; elements := x :: !elements
let top_opt (_, elements) = match !elements with x :: _ -> Some x | [] -> None
let pop_opt (size, elements) = match !elements with x :: rest -> decr size; elements := rest; Some x | [] -> None
let present = function Some x -> x | None -> raise Empty
let top stack = present (top_opt stack)
let pop stack = present (pop_opt stack)
let drop stack = ignore (pop stack)
let clear (size, elements) = size := 0; elements := []
let copy (size, elements) = (ref !size, ref !elements)
let iter f (_, elements) = List.iter f !elements
let fold f total (_, elements) = List.fold_left f total !elements
`,
};

/** A queue is three cells: its length, its first link, and the cell that ends it. A link is `Some (x, next cell)`. */
export const queue: Implementation = {
  source: `
let create () = let first = ref None in (ref 0, first, ref first)
let length (size, _, _) = !size
let is_empty (size, _, _) = !size = 0
let add x (size, _, last) = let next = ref None in incr size; !last := Some (x, next); last := next
let push = add
let clear (size, first, last) = size := 0; first := None; last := first
let peek_opt (_, first, _) = match !first with Some (x, _) -> Some x | None -> None
let take_opt ((size, first, _) as queue) =
  match !first with
  | None -> None
  | Some (x, next) -> if !size = 1 then clear queue else (decr size; first := !next); Some x
let present = function Some x -> x | None -> raise Empty
let peek queue = present (peek_opt queue)
let top = peek
let take queue = present (take_opt queue)
let pop = take
let drop queue = ignore (take queue)
let rec fold_links f total = function
  | None -> total
  | Some (x, next) -> let rest = !next in fold_links f (f total x) rest
let fold f total (_, first, _) = fold_links f total !first
let iter f queue = fold (fun _ x -> f x) () queue
let copy queue = let fresh = create () in iter (fun x -> add x fresh) queue; fresh
let transfer source target = let moved = copy source in clear source; iter (fun x -> add x target) moved
`,
};
