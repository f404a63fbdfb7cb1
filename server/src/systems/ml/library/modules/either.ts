import type { LibraryModule } from '../module';

export const eitherModule: LibraryModule = {
  name: 'Either',
  description: 'Values of one type or another.',
  types: {
    t: ["type ('a, 'b) t = Left of 'a | Right of 'b", 'A value of the first type or of the second.'],
  },
  values: {
    left: ["'a -> ('a, 'b) Either.t", 'Wraps a value in `Left`.'],
    right: ["'a -> ('b, 'a) Either.t", 'Wraps a value in `Right`.'],
    is_left: ["('a, 'b) Either.t -> bool", 'Whether the value is a `Left`.'],
    is_right: ["('a, 'b) Either.t -> bool", 'Whether the value is a `Right`.'],
    find_left: ["('a, 'b) Either.t -> 'a option", '`Some x` for `Left x`, and otherwise `None`.'],
    find_right: ["('a, 'b) Either.t -> 'b option", '`Some x` for `Right x`, and otherwise `None`.'],
    map_left: ["('a -> 'b) -> ('a, 'c) Either.t -> ('b, 'c) Either.t", 'Changes what is inside `Left`.'],
    map_right: ["('a -> 'b) -> ('c, 'a) Either.t -> ('c, 'b) Either.t", 'Changes what is inside `Right`.'],
  },
};
