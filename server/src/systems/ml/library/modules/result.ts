import type { LibraryModule } from '../module';

export const resultModule: LibraryModule = {
  name: 'Result',
  description: 'Outcomes that are either `Ok` or `Error`.',
  types: {
    t: ["type ('a, 'e) t = ('a, 'e) result", "Another name for `('a, 'e) result`."],
  },
  values: {
    ok: ["'a -> ('a, 'b) result", 'Wraps a value in `Ok`.'],
    error: ["'a -> ('b, 'a) result", 'Wraps a value in `Error`.'],
    get_ok: ["('a, 'b) result -> 'a", 'What is inside `Ok`; raises `Invalid_argument` on `Error`.'],
    get_error: ["('a, 'b) result -> 'b", 'What is inside `Error`; raises `Invalid_argument` on `Ok`.'],
    bind: [
      "('a, 'b) result -> ('a -> ('c, 'b) result) -> ('c, 'b) result",
      'Passes what is inside `Ok` to the function; an `Error` stays as it is.',
    ],
    join: ["(('a, 'b) result, 'b) result -> ('a, 'b) result", 'Removes one layer from a result inside a result.'],
    map: ["('a -> 'b) -> ('a, 'c) result -> ('b, 'c) result", 'Changes what is inside `Ok`.'],
    map_error: ["('a -> 'b) -> ('c, 'a) result -> ('c, 'b) result", 'Changes what is inside `Error`.'],
    iter: ["('a -> unit) -> ('a, 'b) result -> unit", 'Calls the function on what is inside `Ok`, if it is one.'],
    iter_error: [
      "('a -> unit) -> ('b, 'a) result -> unit",
      'Calls the function on what is inside `Error`, if it is one.',
    ],
    is_ok: ["('a, 'b) result -> bool", 'Whether the result is a success.'],
    is_error: ["('a, 'b) result -> bool", 'Whether the result is a failure.'],
    to_option: ["('a, 'b) result -> 'a option", '`Some x` for `Ok x`, and `None` for an error.'],
    to_list: ["('a, 'b) result -> 'a list", '`[x]` for `Ok x`, and `[]` for an error.'],
  },
};
