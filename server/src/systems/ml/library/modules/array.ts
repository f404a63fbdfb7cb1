import type { LibraryModule } from '../module';

export const arrayModule: LibraryModule = {
  name: 'Array',
  description: 'Mutable sequences of a fixed length.',
  types: {
    t: ["type 'a t = 'a array", "Another name for `'a array`."],
  },
  values: {
    length: ["'a array -> int", 'How many elements the array has.'],
    get: ["'a array -> int -> 'a", 'The element at this position, counting from 0; also written `a.(i)`.'],
    set: ["'a array -> int -> 'a -> unit", 'Replaces the element at this position; also written `a.(i) <- x`.'],
    unsafe_get: ["'a array -> int -> 'a", 'In Weft, the same as `Array.get`.'],
    unsafe_set: ["'a array -> int -> 'a -> unit", 'In Weft, the same as `Array.set`.'],
    make: ["int -> 'a -> 'a array", 'An array of `n` places that all hold this one value.'],
    create_float: ['int -> float array', 'An array of `n` floats, for you to fill.'],
    init: ["int -> (int -> 'a) -> 'a array", '`init n f` is `[|f 0; …; f (n - 1)|]`.'],
    make_matrix: [
      "int -> int -> 'a -> 'a array array",
      '`make_matrix rows columns x` is an array of separate rows, filled with `x`.',
    ],
    init_matrix: [
      "int -> int -> (int -> int -> 'a) -> 'a array array",
      '`init_matrix rows columns f` has `f i j` in row `i` and column `j`.',
    ],
    append: ["'a array -> 'a array -> 'a array", 'A new array with the elements of both.'],
    concat: ["'a array list -> 'a array", 'A new array with the elements of all the arrays in the list.'],
    sub: ["'a array -> int -> int -> 'a array", '`sub a start length` is a copy of that part of `a`.'],
    copy: ["'a array -> 'a array", 'A new array with the same elements.'],
    fill: [
      "'a array -> int -> int -> 'a -> unit",
      '`fill a start length x` puts `x` in each place of that part of `a`.',
    ],
    blit: [
      "'a array -> int -> 'a array -> int -> int -> unit",
      '`blit source i target j n` copies `n` elements from position `i` to position `j`.',
    ],
    to_list: ["'a array -> 'a list", 'The elements, as a list.'],
    of_list: ["'a list -> 'a array", "The list's elements, in a new array."],
    iter: ["('a -> unit) -> 'a array -> unit", 'Calls the function on each element, first to last.'],
    iteri: [
      "(int -> 'a -> unit) -> 'a array -> unit",
      'Calls the function on each position and element, first to last.',
    ],
    map: ["('a -> 'b) -> 'a array -> 'b array", "A new array with the function's result for each element."],
    mapi: [
      "(int -> 'a -> 'b) -> 'a array -> 'b array",
      "A new array with the function's result for each position and element.",
    ],
    map_inplace: ["('a -> 'a) -> 'a array -> unit", "Overwrites each element with the function's result."],
    mapi_inplace: [
      "(int -> 'a -> 'a) -> 'a array -> unit",
      "Overwrites each element with the function's result for its position and itself.",
    ],
    fold_left: ["('a -> 'b -> 'a) -> 'a -> 'b array -> 'a", 'Passes an accumulator over the elements, first to last.'],
    fold_left_map: [
      "('a -> 'b -> 'a * 'c) -> 'a -> 'b array -> 'a * 'c array",
      'Maps from the left while passing an accumulator along.',
    ],
    fold_right: ["('a -> 'b -> 'b) -> 'a array -> 'b -> 'b", 'Passes an accumulator over the elements, last to first.'],
    iter2: [
      "('a -> 'b -> unit) -> 'a array -> 'b array -> unit",
      'Calls the function on two arrays in step; unequal lengths raise `Invalid_argument`.',
    ],
    map2: [
      "('a -> 'b -> 'c) -> 'a array -> 'b array -> 'c array",
      'Maps over two arrays in step; unequal lengths raise `Invalid_argument`.',
    ],
    for_all: ["('a -> bool) -> 'a array -> bool", 'Whether every element passes the test.'],
    exists: ["('a -> bool) -> 'a array -> bool", 'Whether some element passes the test.'],
    for_all2: [
      "('a -> 'b -> bool) -> 'a array -> 'b array -> bool",
      'Whether every pair at the same position passes the test.',
    ],
    exists2: [
      "('a -> 'b -> bool) -> 'a array -> 'b array -> bool",
      'Whether some pair at the same position passes the test.',
    ],
    mem: ["'a -> 'a array -> bool", 'Whether the array has an element equal to this value.'],
    memq: ["'a -> 'a array -> bool", 'Whether the array has this very object, by `==`.'],
    find_opt: ["('a -> bool) -> 'a array -> 'a option", 'The first element that passes the test, or `None`.'],
    find_index: [
      "('a -> bool) -> 'a array -> int option",
      'The position of the first element that passes the test, or `None`.',
    ],
    find_map: ["('a -> 'b option) -> 'a array -> 'b option", 'The first `Some` that the function gives, or `None`.'],
    find_mapi: [
      "(int -> 'a -> 'b option) -> 'a array -> 'b option",
      'The first `Some` that the function gives for a position and element, or `None`.',
    ],
    split: ["('a * 'b) array -> 'a array * 'b array", 'Unzips an array of pairs into two arrays.'],
    combine: [
      "'a array -> 'b array -> ('a * 'b) array",
      'Zips two arrays into pairs; unequal lengths raise `Invalid_argument`.',
    ],
    sort: [
      "('a -> 'a -> int) -> 'a array -> unit",
      'Rearranges the array into rising order; equal elements may change places.',
    ],
    stable_sort: [
      "('a -> 'a -> int) -> 'a array -> unit",
      'Rearranges the array into rising order, and keeps equal elements in their order.',
    ],
    fast_sort: ["('a -> 'a -> int) -> 'a array -> unit", 'The same as `Array.stable_sort`.'],
  },
};
