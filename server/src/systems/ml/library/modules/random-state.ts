import type { LibraryModule } from '../module';

export const randomStateModule: LibraryModule = {
  name: 'Random.State',
  description: 'Generators of pseudo-random numbers that are independent of the shared one.',
  types: {
    t: ['type t', 'A generator, which changes each time it is used.'],
  },
  values: {
    make: ['int array -> Random.State.t', 'A generator seeded from these numbers.'],
    make_self_init: ['unit -> Random.State.t', 'A generator with an unpredictable seed; in a query, with a fixed one.'],
    copy: ['Random.State.t -> Random.State.t', 'A separate generator that will give the same numbers.'],
    bits: ['Random.State.t -> int', 'An integer made of 30 random bits.'],
    int: [
      'Random.State.t -> int -> int',
      'An integer from 0 to just below the bound, which must be from 1 to 2^30 - 1.',
    ],
    full_int: ['Random.State.t -> int -> int', 'An integer from 0 to just below any positive bound.'],
    float: ['Random.State.t -> float -> float', 'A float between 0 and the bound.'],
    bool: ['Random.State.t -> bool', 'The toss of a coin.'],
    split: ['Random.State.t -> Random.State.t', 'A new generator, seeded from this one.'],
  },
};
