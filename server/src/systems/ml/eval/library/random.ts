/** The generator L64X128 of Steele and Vigna's LXM family, seeded as in OCaml 5, so that a seed gives its numbers. */
import { wrap } from '../values/integers';
import { Float, Opaque, unit, Vector, type Int } from '../values/value';
import type { Implementation } from './implementation';
import { md5 } from '../natives/md5';

const word = (n: bigint): bigint => BigInt.asUintN(64, n);
const rotate = (n: bigint, by: bigint): bigint => word(n << by) | (n >> (64n - by));

class Generator extends Opaque {
  readonly weight = 250;
  /** The increment and state of the linear generator, and the two words of the xor-shift one. */
  readonly words: BigUint64Array;

  constructor([increment, linear, low, high]: Iterable<bigint>) {
    super();
    this.words = BigUint64Array.of(increment | 1n, linear, low || 1n, high || 2n);
  }

  next(): bigint {
    const { words } = this;
    let mixed = word(words[1] + words[2]);
    mixed = word((mixed ^ (mixed >> 32n)) * 0xdaba0b6eb09322e3n);
    mixed = word((mixed ^ (mixed >> 32n)) * 0xdaba0b6eb09322e3n);
    words[1] = word(words[1] * 0xd1342543de82ef95n + words[0]);
    const both = words[2] ^ words[3];
    words[2] = rotate(words[2], 24n) ^ both ^ word(both << 16n);
    words[3] = rotate(both, 37n);
    return mixed ^ (mixed >> 32n);
  }
}

function seeded({ items }: Vector): Generator {
  const message = new Uint8Array(8 * items.length + 1);
  items.forEach((n, index) => new DataView(message.buffer).setBigInt64(8 * index, BigInt(n as Int), true));
  return new Generator([1, 2].flatMap((last) => md5(message.fill(last, -1))));
}

/** The seed with which every OCaml program starts. */
const firstSeed = 314159265;

export const randomState: Implementation = {
  source: `
let make_self_init () = make (entropy ())
let bits state = next state land 0x3fffffff
let rec below bound mask state =
  let drawn = next state land mask in
  let n = drawn mod bound in
  if drawn - n > mask - bound + 1 then below bound mask state else n
let int state bound = if bound <= 0 || bound > 0x3fffffff then invalid_arg "Random.int" else below bound 0x3fffffff state
let full_int state bound =
  if bound <= 0 then invalid_arg "Random.full_int";
  below bound (if bound <= 0x3fffffff then 0x3fffffff else if bound <= 0x7fffffff then 0x7fffffff else max_int) state
let rec float state bound = let x = fraction state in if x = 0. then float state bound else x *. bound
`,
  natives: ({ machine, terminal }) => ({
    make: (seed: Vector) => (machine.touch(50_000 + 1000 * seed.size), seeded(seed)),
    entropy: () => new Vector([terminal.isQuery ? 0 : Math.floor(Math.random() * 2 ** 53)]),
    copy: (state: Generator) => new Generator(state.words),
    assign: (state: Generator, from: Generator) => (state.words.set(from.words), unit),
    split: (state: Generator) => new Generator([state.next(), state.next(), state.next(), state.next()]),
    next: (state: Generator) => wrap(state.next()),
    bool: (state: Generator) => Number(state.next() >> 63n),
    fraction: (state: Generator) => new Float(Number(state.next() >> 11n) / 2 ** 53),
  }),
};

export const random: Implementation = {
  source: `
let get_state () = Random.State.copy shared
let set_state state = Random.State.assign shared state
let full_init seed = set_state (Random.State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (Random.State.make_self_init ())
let bits () = Random.State.bits shared
let int bound = Random.State.int shared bound
let full_int bound = Random.State.full_int shared bound
let float bound = Random.State.float shared bound
let bool () = Random.State.bool shared
let split () = Random.State.split shared
`,
  natives: () => ({ shared: seeded(new Vector([firstSeed])) }),
};
