/** The generator L64X128 of Steele and Vigna's LXM family, seeded as in OCaml 5, so that a seed gives its numbers. */
import type { Int64 } from '../values/boxes';
import { Float, Opaque, unit, Vector, type Int } from '../values/value';
import { int64, withoutSign as word } from './integers';
import { md5 } from './md5';
import type { Natives, World } from './native';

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

const wordsIn = ({ items }: Vector): bigint[] => items.map((item) => word((item as Int64).value));

export const randomNatives = ({ machine, host }: World): Natives => ({
  make: (seed: Vector) => (machine.touch(50_000 + 1000 * seed.size), seeded(seed)),
  entropy: () => (host.isQuery ? 0 : Math.floor(Math.random() * 2 ** 53)),
  next: (state: Generator) => int64(state.next()),
  fraction: (state: Generator) => new Float(Number(state.next() >> 11n) / 2 ** 53),
  words: (state: Generator) => new Vector(Array.from(state.words, int64)),
  restore: (state: Generator, words: Vector) => (state.words.set(wordsIn(words)), unit),
  of_words: (words: Vector) => new Generator(wordsIn(words)),
});
