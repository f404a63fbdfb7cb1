(* The links lead from the oldest element to the newest. *)
type 'a link = End | Link of { element : 'a; mutable next : 'a link }
type 'a t = { mutable size : int; mutable oldest : 'a link; mutable newest : 'a link }

exception Empty

let create () = { size = 0; oldest = End; newest = End }
let length queue = queue.size
let is_empty queue = queue.size = 0

let clear queue =
  queue.size <- 0;
  queue.oldest <- End;
  queue.newest <- End

(* Hangs a chain of [count] links on the back. *)
let attach queue count first last =
  (match queue.newest with
   | End -> queue.oldest <- first
   | Link newest -> newest.next <- first);
  queue.newest <- last;
  queue.size <- queue.size + count

let add element queue =
  let link = Link { element; next = End } in
  attach queue 1 link link

let push = add

let transfer source target =
  if source.size > 0 then (attach target source.size source.oldest source.newest; clear source)

let peek queue =
  match queue.oldest with
  | Link { element; _ } -> element
  | End -> raise Empty

let top = peek

let take queue =
  match queue.oldest with
  | End -> raise Empty
  | Link { element; next } ->
      if queue.size = 1 then clear queue else (queue.oldest <- next; queue.size <- queue.size - 1);
      element

let pop = take
let drop queue = ignore (take queue)
let peek_opt queue = if is_empty queue then None else Some (peek queue)
let take_opt queue = if is_empty queue then None else Some (take queue)

let rec fold_links f total = function
  | End -> total
  | Link { element; next } -> fold_links f (f total element) next

let fold f total queue = fold_links f total queue.oldest
let iter f queue = fold (fun () x -> f x) () queue

let rec seq_from link () =
  match link with
  | End -> Seq.Nil
  | Link { element; next } -> Seq.Cons (element, seq_from next)

let to_seq queue = seq_from queue.oldest
let add_seq queue seq = Seq.iter (fun x -> add x queue) seq

let of_seq seq =
  let queue = create () in
  add_seq queue seq;
  queue

let copy queue = of_seq (to_seq queue)
