type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

let ok x = Ok x
let error e = Error e

let value outcome ~default =
  match outcome with
  | Ok x -> x
  | Error _ -> default

let get_ok = function
  | Ok x -> x
  | Error _ -> invalid_arg "result is Error _"

let get_error = function
  | Error e -> e
  | Ok _ -> invalid_arg "result is Ok _"

let bind outcome f =
  match outcome with
  | Ok x -> f x
  | Error e -> Error e

let join outcome = bind outcome Fun.id

let map f = function
  | Ok x -> Ok (f x)
  | Error e -> Error e

let map_error f = function
  | Error e -> Error (f e)
  | Ok x -> Ok x

let fold ~ok ~error = function
  | Ok x -> ok x
  | Error e -> error e

let iter f outcome = fold ~ok:f ~error:ignore outcome
let iter_error f outcome = fold ~ok:ignore ~error:f outcome

let is_ok = function
  | Ok _ -> true
  | Error _ -> false

let is_error outcome = not (is_ok outcome)

let to_either = function
  | Ok x -> Either.Left x
  | Error e -> Either.Right e

let equal ~ok ~error a b = Either.equal ~left:ok ~right:error (to_either a) (to_either b)
let compare ~ok ~error a b = Either.compare ~left:ok ~right:error (to_either a) (to_either b)

let to_option = function
  | Ok x -> Some x
  | Error _ -> None

let to_list outcome = Option.to_list (to_option outcome)
let to_seq outcome = Option.to_seq (to_option outcome)
