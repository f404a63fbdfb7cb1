import type { LibraryModule } from '../module';

export const optionModule: LibraryModule = {
  name: 'Option',
  description: 'Values that may be missing.',
  types: {
    t: ["type 'a t = 'a option", "Another name for `'a option`."],
  },
  values: {
    none: ["'a option", 'The value `None`.'],
    some: ["'a -> 'a option", 'Wraps a value in `Some`.'],
    get: ["'a option -> 'a", 'What is inside `Some`; raises `Invalid_argument` on `None`.'],
    bind: [
      "'a option -> ('a -> 'b option) -> 'b option",
      'Passes what is inside `Some` to the function; `None` stays `None`.',
    ],
    join: ["'a option option -> 'a option", 'Removes one layer from an option inside an option.'],
    map: ["('a -> 'b) -> 'a option -> 'b option", 'Changes what is inside `Some`; `None` stays `None`.'],
    iter: ["('a -> unit) -> 'a option -> unit", 'Calls the function on what is inside `Some`, if anything.'],
    is_none: ["'a option -> bool", 'Whether the value is missing.'],
    is_some: ["'a option -> bool", 'Whether the value is there.'],
    equal: [
      "('a -> 'a -> bool) -> 'a option -> 'a option -> bool",
      'Whether both are `None`, or the test accepts what they hold.',
    ],
    compare: ["('a -> 'a -> int) -> 'a option -> 'a option -> int", 'Orders two options, with `None` first.'],
    to_list: ["'a option -> 'a list", '`[x]` for `Some x`, and `[]` for `None`.'],
  },
};
