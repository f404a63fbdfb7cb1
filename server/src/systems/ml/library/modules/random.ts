import type { LibraryModule } from '../module';

export const randomModule: LibraryModule = {
  name: 'Random',
  description: 'Pseudo-random numbers, which repeat from run to run unless you change the seed.',
  values: {
    init: ['int -> unit', 'Restarts the sequence from this seed.'],
    full_init: ['int array -> unit', 'Restarts the sequence from several numbers.'],
    self_init: ['unit -> unit', 'Restarts the sequence from an unpredictable seed; in a query, from a fixed one.'],
    bits: ['unit -> int', 'An integer made of 30 random bits.'],
    int: ['int -> int', 'An integer from 0 to just below the bound, which must be from 1 to 2^30 - 1.'],
    full_int: ['int -> int', 'An integer from 0 to just below any positive bound.'],
    float: ['float -> float', 'A float between 0 and the bound.'],
    bool: ['unit -> bool', 'The toss of a coin.'],
    get_state: ['unit -> Random.State.t', 'A copy of the shared generator as it is now.'],
    set_state: ['Random.State.t -> unit', 'Makes the shared generator continue as this one would.'],
    split: ['unit -> Random.State.t', 'A new generator, seeded from the shared one.'],
  },
};
