import { Stopped } from '../machine/machine';
import { invalidArgument } from '../values/exceptions';
import { Block, nil, unit, type Int } from '../values/value';
import { channelNatives, channelSource } from './channels';
import type { Implementation } from './implementation';
import { mathematics } from './numbers';

const builtInOperators = ['+', '-', '*', '/', 'mod', '=', '<>', '<', '>', '<=', '>=', '==', '!=', '&&', '||', ':='];

const source = `
${builtInOperators.map((operator) => `let ( ${operator} ) a b = a ${operator} b`).join('\n')}
let compare a b = compare a b
let raise e = raise e
let ref x = ref x
let ( ! ) cell = !cell
let incr cell = incr cell
let decr cell = decr cell
let fst pair = fst pair
let snd pair = snd pair
let not b = if b then false else true
let ( |> ) x f = f x
let ( @@ ) f x = f x
let raise_notrace = raise
let failwith message = raise (Failure message)
let invalid_arg message = raise (Invalid_argument message)
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let ( @ ) = List.append
let ( ^ ) = String.cat
let ( ^^ ) a b = a ^ "%," ^ b
let string_of_format = Fun.id
let format_of_string = Fun.id
let ( ~+ ) = Fun.id
let ( ~- ) = Int.neg
let succ = Int.succ
let pred = Int.pred
let abs = Int.abs
let max_int = Int.max_int
let min_int = Int.min_int
let ( land ) = Int.logand
let ( lor ) = Int.logor
let ( lxor ) = Int.logxor
let lnot = Int.lognot
let ( lsl ) = Int.shift_left
let ( lsr ) = Int.shift_right_logical
let ( asr ) = Int.shift_right
let ( ~+. ) = Fun.id
let ( ~-. ) = Float.neg
let ( +. ) = Float.add
let ( -. ) = Float.sub
let ( *. ) = Float.mul
let ( /. ) = Float.div
let ( ** ) = Float.pow
let abs_float = Float.abs
let copysign = Float.copy_sign
let mod_float = Float.rem
let epsilon_float = Float.epsilon
let float = Float.of_int
let float_of_int = Float.of_int
let truncate = Float.to_int
let int_of_float = Float.to_int
let int_of_char = Char.code
let string_of_bool = Bool.to_string
let string_of_int = Int.to_string
let string_of_float = Float.to_string
let float_of_string = Float.of_string
let float_of_string_opt = Float.of_string_opt
let int_of_string_opt = Int.of_string_opt
let int_of_string s = match int_of_string_opt s with Some n -> n | None -> failwith "int_of_string"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string s = match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"
let at_exit f = farewells := f :: !farewells
let rec do_at_exit () = match !farewells with [] -> () | f :: rest -> farewells := rest; f (); do_at_exit ()
let exit status = do_at_exit (); stop status
${channelSource}`;

export const stdlib: Implementation = {
  source,
  natives: (runtime) => ({
    ...mathematics(),
    ...channelNatives(runtime),
    ignore: () => unit,
    char_of_int: (code: Int) => {
      if (code < 0 || code > 255) throw invalidArgument('char_of_int');
      return code;
    },
    farewells: new Block(0, nil),
    stop: (status: Int) => {
      throw new Stopped({ kind: 'exit', status: Number(BigInt.asUintN(8, BigInt(status))) });
    },
  }),
};
