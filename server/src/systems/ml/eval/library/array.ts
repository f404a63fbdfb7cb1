import { invalidArgument } from '../values/exceptions';
import { unit, Vector, type Int, type Value } from '../values/value';
import type { Implementation } from './implementation';
import { inPieces } from '../natives/pieces';

export const maxArrayLength = 2n ** 54n - 1n;

/** The start and end of a part of something that is `size` long. */
export function range(name: string, size: number, start: Int, length: Int): [start: number, end: number] {
  if (start < 0 || length < 0 || Number(start) + Number(length) > size) throw invalidArgument(name);
  return [Number(start), Number(start) + Number(length)];
}

/** `sort` is a heap sort with three children to a node, so that equal elements end up where OCaml puts them. */
const source = `
let get a i = a.(i)
let set a i x = a.(i) <- x
let unsafe_get = get
let unsafe_set = set
let create_float n = make n 0.
let init n f =
  if n < 0 then invalid_arg "Array.init";
  let a = make n () in
  for i = 0 to n - 1 do a.(i) <- f i done;
  a
let grid name rows columns f =
  if columns < 0 then invalid_arg name;
  mapi (fun i _ -> f i) (make rows ())
let make_matrix rows columns x = grid "Array.make_matrix" rows columns (fun _ -> make columns x)
let init_matrix rows columns f = grid "Array.init_matrix" rows columns (fun i -> init columns (f i))
let copy a = sub a 0 (length a)
let of_list xs = let a = make (List.length xs) () in List.iteri (fun i x -> a.(i) <- x) xs; a
let to_list a = fold_right List.cons a []
let concat arrays =
  let all = make (List.fold_left (fun n a -> n + length a) 0 arrays) () in
  ignore (List.fold_left (fun at a -> blit a 0 all at (length a); at + length a) 0 arrays);
  all
let append a b = concat [a; b]
let iteri f a = for i = 0 to length a - 1 do f i a.(i) done
let iter f a = for i = 0 to length a - 1 do f a.(i) done
let mapi f a = init (length a) (fun i -> f i a.(i))
let map f a = init (length a) (fun i -> f a.(i))
let mapi_inplace f a = for i = 0 to length a - 1 do a.(i) <- f i a.(i) done
let map_inplace f a = mapi_inplace (fun _ x -> f x) a
let fold_left f total a =
  let total = ref total in
  for i = 0 to length a - 1 do total := f !total a.(i) done;
  !total
let fold_right f a total =
  let total = ref total in
  for i = length a - 1 downto 0 do total := f a.(i) !total done;
  !total
let fold_left_map f total a =
  let total = ref total in
  let made = map (fun x -> let next, y = f !total x in total := next; y) a in
  (!total, made)
let common_length name a b = if length a = length b then length a else invalid_arg name
let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do f a.(i) b.(i) done
let map2 f a b = init (common_length "Array.map2: arrays must have the same length" a b) (fun i -> f a.(i) b.(i))
let combine a b = init (common_length "Array.combine" a b) (fun i -> (a.(i), b.(i)))
let split pairs = (map fst pairs, map snd pairs)
let rec first_index test i n = if i = n then None else if test i then Some i else first_index test (i + 1) n
let find_index test a = first_index (fun i -> test a.(i)) 0 (length a)
let exists test a = find_index test a != None
let for_all test a = not (exists (fun x -> not (test x)) a)
let exists2 test a b = first_index (fun i -> test a.(i) b.(i)) 0 (common_length "Array.exists2" a b) != None
let for_all2 test a b = first_index (fun i -> not (test a.(i) b.(i))) 0 (common_length "Array.for_all2" a b) == None
let mem x a = exists (fun y -> compare y x = 0) a
let memq x a = exists (fun y -> y == x) a
let find_mapi f a =
  let rec from i = if i = length a then None else match f i a.(i) with None -> from (i + 1) | answer -> answer in
  from 0
let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt test a = find_map (fun x -> if test x then Some x else None) a
let stable_sort order a = blit (of_list (List.sort order (to_list a))) 0 a 0 (length a)
let fast_sort = stable_sort
let sort order a =
  let greater i j size = if j < size && order a.(i) a.(j) < 0 then j else i in
  let greatest_child i size = greater (greater (3 * i + 1) (3 * i + 2) size) (3 * i + 3) size in
  let rec sink x i size =
    let child = greatest_child i size in
    if child < size && order a.(child) x > 0 then (a.(i) <- a.(child); sink x child size) else a.(i) <- x
  in
  let rec vacate i size =
    let child = greatest_child i size in
    if child < size then (a.(i) <- a.(child); vacate child size) else i
  in
  let rec rise x i =
    let parent = (i - 1) / 3 in
    if i > 0 && order a.(parent) x < 0 then (a.(i) <- a.(parent); rise x parent) else a.(i) <- x
  in
  for i = (length a + 1) / 3 - 1 downto 0 do sink a.(i) i (length a) done;
  for last = length a - 1 downto 1 do
    let x = a.(last) in
    a.(last) <- a.(0);
    rise x (vacate 0 last)
  done
`;

export const array: Implementation = {
  source,
  natives: ({ machine }) => ({
    length: (a: Vector) => a.items.length,
    *make(size: Int, x: Value) {
      if (size < 0 || size > maxArrayLength) throw invalidArgument('Array.make');
      machine.allocate(96 + 8 * Number(size));
      const items = new Array<Value>(Number(size));
      yield* inPieces(machine, items.length, 16, (start, end) => items.fill(x, start, end));
      return new Vector(items);
    },
    sub: ({ items }: Vector, from: Int, length: Int) => {
      const [start, end] = range('Array.sub', items.length, from, length);
      machine.allocate(96 + 8 * (end - start));
      return new Vector(items.slice(start, end));
    },
    *fill({ items }: Vector, from: Int, length: Int, x: Value) {
      const [first, last] = range('Array.fill', items.length, from, length);
      yield* inPieces(machine, last - first, 16, (start, end) => items.fill(x, first + start, first + end));
      return unit;
    },
    *blit(source: Vector, from: Int, target: Vector, to: Int, length: Int) {
      const copied = source.items.slice(...range('Array.blit', source.size, from, length));
      const [first] = range('Array.blit', target.size, to, length);
      yield* inPieces(machine, copied.length, 32, (start, end) => {
        for (let index = start; index < end; index++) target.items[first + index] = copied[index];
      });
      return unit;
    },
  }),
};
