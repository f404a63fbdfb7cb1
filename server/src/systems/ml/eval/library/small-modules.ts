import { none } from '../values/value';
import type { Implementation } from './implementation';

export const option: Implementation = {
  natives: () => ({ none }),
  source: `
let some x = Some x
let get = function Some x -> x | None -> invalid_arg "option is None"
let bind option f = match option with Some x -> f x | None -> None
let join option = bind option Fun.id
let map f = function Some x -> Some (f x) | None -> None
let iter f = function Some x -> f x | None -> ()
let is_none option = option == None
let is_some option = option != None
let to_list = function Some x -> [x] | None -> []
let equal same a b = List.equal same (to_list a) (to_list b)
let compare order a b = List.compare order (to_list a) (to_list b)
`,
};

export const result: Implementation = {
  source: `
let ok x = Ok x
let error e = Error e
let get_ok = function Ok x -> x | Error _ -> invalid_arg "result is Error _"
let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"
let bind outcome f = match outcome with Ok x -> f x | failure -> failure
let join outcome = bind outcome Fun.id
let map f = function Ok x -> Ok (f x) | failure -> failure
let map_error f = function Error e -> Error (f e) | success -> success
let iter f = function Ok x -> f x | Error _ -> ()
let iter_error f = function Error e -> f e | Ok _ -> ()
let is_ok = function Ok _ -> true | Error _ -> false
let is_error outcome = not (is_ok outcome)
let to_option = function Ok x -> Some x | Error _ -> None
let to_list outcome = Option.to_list (to_option outcome)
`,
};

/** `Left` and `Right` are laid out as `Ok` and `Error` are. */
export const either: Implementation = {
  source: `
let left = Result.ok
let right = Result.error
let is_left = Result.is_ok
let is_right = Result.is_error
let find_left = Result.to_option
let find_right = function Right x -> Some x | Left _ -> None
let map_left = Result.map
let map_right = Result.map_error
`,
};

export const fun: Implementation = {
  source: `
let id x = x
let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate test x = not (test x)
`,
};

export const bool: Implementation = {
  source: `
let not = Stdlib.not
let equal = ( = )
let compare = Stdlib.compare
let to_int = Fun.id
let hash = Hashtbl.hash
let to_float = Float.of_int
let to_string b = if b then "true" else "false"
`,
};
