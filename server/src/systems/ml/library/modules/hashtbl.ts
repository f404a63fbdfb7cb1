import type { LibraryModule } from '../module';

export const hashtblModule: LibraryModule = {
  name: 'Hashtbl',
  description: 'Mutable tables from keys to values.',
  types: {
    t: ["type ('a, 'b) t", "A table with keys of type `'a` and values of type `'b`."],
  },
  values: {
    create: ["int -> ('a, 'b) Hashtbl.t", 'An empty table; the number is a guess at its size, and it grows as needed.'],
    clear: ["('a, 'b) Hashtbl.t -> unit", 'Removes every entry.'],
    reset: ["('a, 'b) Hashtbl.t -> unit", 'Removes every entry, and returns the table to its first size.'],
    copy: ["('a, 'b) Hashtbl.t -> ('a, 'b) Hashtbl.t", 'A separate table with the same entries.'],
    add: [
      "('a, 'b) Hashtbl.t -> 'a -> 'b -> unit",
      'Adds an entry, which hides any earlier one for the key until it is removed.',
    ],
    find: ["('a, 'b) Hashtbl.t -> 'a -> 'b", "The key's newest value; raises `Not_found` if it has none."],
    find_opt: ["('a, 'b) Hashtbl.t -> 'a -> 'b option", "The key's newest value, or `None`."],
    find_all: ["('a, 'b) Hashtbl.t -> 'a -> 'b list", "All the key's values, newest first."],
    mem: ["('a, 'b) Hashtbl.t -> 'a -> bool", 'Whether the key has a value.'],
    remove: ["('a, 'b) Hashtbl.t -> 'a -> unit", "Removes the key's newest entry, which uncovers the one before."],
    replace: [
      "('a, 'b) Hashtbl.t -> 'a -> 'b -> unit",
      "Overwrites the key's newest value, or adds an entry if it has none.",
    ],
    iter: [
      "('a -> 'b -> unit) -> ('a, 'b) Hashtbl.t -> unit",
      'Calls the function on each key and value, in no useful order.',
    ],
    filter_map_inplace: [
      "('a -> 'b -> 'b option) -> ('a, 'b) Hashtbl.t -> unit",
      "Overwrites each value with what is inside the function's `Some`, or removes it on `None`.",
    ],
    fold: [
      "('a -> 'b -> 'c -> 'c) -> ('a, 'b) Hashtbl.t -> 'c -> 'c",
      'Passes an accumulator over the keys and values, in no useful order.',
    ],
    length: ["('a, 'b) Hashtbl.t -> int", 'How many entries the table has, hidden ones included.'],
    hash: ["'a -> int", 'A number, never negative, that is the same for equal values.'],
    seeded_hash: ["int -> 'a -> int", '`Hashtbl.hash`, varied by a seed.'],
    hash_param: [
      "int -> int -> 'a -> int",
      '`Hashtbl.hash` with limits on how many leaves and how many parts it looks at.',
    ],
  },
};
