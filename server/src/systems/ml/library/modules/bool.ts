import type { LibraryModule } from '../module';

export const boolModule: LibraryModule = {
  name: 'Bool',
  description: 'Truth values.',
  types: {
    t: ['type t = bool', 'Another name for `bool`.'],
  },
  values: {
    not: ['bool -> bool', 'Turns `true` into `false`, and the other way round.'],
    hash: ['bool -> int', 'The same as `Hashtbl.hash`.'],
    equal: ['bool -> bool -> bool', 'Whether two truth values are the same.'],
    compare: ['bool -> bool -> int', 'Orders two truth values, with `false` first.'],
    to_int: ['bool -> int', '1 for `true` and 0 for `false`.'],
    to_float: ['bool -> float', '1.0 for `true` and 0.0 for `false`.'],
    to_string: ['bool -> string', '`"true"` or `"false"`.'],
  },
};
