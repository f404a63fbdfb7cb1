exception Finally_raised of exn

external id : 'a -> 'a = "%identity"

let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate test x = not (test x)

let protect ~finally work =
  let finish () = try finally () with e -> raise (Finally_raised e) in
  match work () with
  | answer ->
      finish ();
      answer
  | exception e ->
      finish ();
      raise e
