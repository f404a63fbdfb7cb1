import { hashOf } from '../values/hash';
import type { Int, Value, Vector } from '../values/value';
import type { Implementation } from './implementation';

/**
 * A table is its size in a cell, its buckets in a cell, and its first number of buckets. A bucket is a list of keys,
 * each with a cell, newest first. Sizes and growth are OCaml's, since they decide the order of `iter` and `fold`.
 */
const source = `
let rec power_of_two n least = if n >= least || n > max_int / 512 then n else power_of_two (2 * n) least
let create guess = let n = power_of_two 16 guess in (ref 0, ref (Array.make n []), n)
let length (size, _, _) = !size
let clear (size, buckets, _) = size := 0; buckets := Array.make (Array.length !buckets) []
let reset (size, buckets, n) = size := 0; buckets := Array.make n []
let copy (size, buckets, n) = (ref !size, ref (Array.map (List.map (fun (key, cell) -> (key, ref !cell))) !buckets), n)
let insert buckets entry = let i = slot buckets (fst entry) in buckets.(i) <- entry :: buckets.(i)
let doubled old =
  let buckets = Array.make (2 * Array.length old) [] in
  Array.iter (fun bucket -> List.iter (insert buckets) (List.rev bucket)) old;
  buckets
let add (size, buckets, _) key value =
  insert !buckets (key, ref value);
  incr size;
  if !size > 2 * Array.length !buckets then buckets := doubled !buckets
let bucket_of (_, buckets, _) key = (!buckets).(slot !buckets key)
let cell_of table key = List.assoc_opt key (bucket_of table key)
let find table key = match cell_of table key with Some cell -> !cell | None -> raise Not_found
let find_opt table key = match cell_of table key with Some cell -> Some !cell | None -> None
let mem table key = cell_of table key != None
let find_all table key =
  List.filter_map (fun (k, cell) -> if compare k key = 0 then Some !cell else None) (bucket_of table key)
let replace table key value = match cell_of table key with Some cell -> cell := value | None -> add table key value
let remove ((size, buckets, _) as table) key =
  if mem table key then begin
    decr size;
    (!buckets).(slot !buckets key) <- List.remove_assoc key (bucket_of table key)
  end
let fold f (_, buckets, _) total =
  let step total (key, cell) = f key !cell total in
  Array.fold_left (fun total bucket -> List.fold_left step total bucket) total !buckets
let iter f table = fold (fun key value _ -> f key value) table ()
let filter_map_inplace f (size, buckets, _) =
  let stays (key, cell) = match f key !cell with Some value -> cell := value; true | None -> decr size; false in
  Array.map_inplace (List.filter stays) !buckets
`;

export const hashtbl: Implementation = {
  source,
  natives: ({ machine }) => {
    const touch = (bytes: number): void => machine.touch(bytes);
    const hash = (key: Value): number => hashOf(key, 0, 10, 100, touch);
    return {
      hash,
      slot: (buckets: Vector, key: Value) => hash(key) & (buckets.size - 1),
      seeded_hash: (seed: Int, key: Value) => hashOf(key, Number(BigInt.asIntN(32, BigInt(seed))), 10, 100, touch),
      hash_param: (leaves: Int, parts: Int, key: Value) => hashOf(key, 0, Number(leaves), Number(parts), touch),
    };
  },
};
