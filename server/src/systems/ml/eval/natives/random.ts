/** The generator L64X128 of Steele and Vigna's LXM family, seeded as in OCaml 5, so that a seed gives its numbers. */
import type { Work } from '../../../../core/work';
import type { Int64 } from '../values/boxes';
import type { Meter } from '../values/meter';
import { Float, Opaque, unit, Vector, type Int } from '../values/value';
import { int64, withoutSign as word } from './integers';
import { md5 } from './md5';
import type { Natives, World } from './native';
import { inPieces } from './pieces';

class Generator extends Opaque {
  readonly weight = 250;
  /** The increment and state of the linear generator, and the two words of the xor-shift one. */
  readonly words: BigUint64Array;

  constructor([increment, linear, low, high]: Iterable<bigint>) {
    super();
    this.words = BigUint64Array.of(increment | 1n, linear, low || 1n, high || 2n);
  }

  /** Each result is cut to 64 bits where it is made, which lets JavaScript's engine use machine words. */
  next(): bigint {
    const { words } = this;
    const [linear, low] = [words[1], words[2]];
    let mixed = BigInt.asUintN(64, linear + low);
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 32n)) * 0xdaba0b6eb09322e3n);
    mixed = BigInt.asUintN(64, (mixed ^ (mixed >> 32n)) * 0xdaba0b6eb09322e3n);
    words[1] = BigInt.asUintN(64, linear * 0xd1342543de82ef95n + words[0]);
    const both = BigInt.asUintN(64, low ^ words[3]);
    words[2] = BigInt.asUintN(64, ((low << 24n) | (low >> 40n)) ^ both ^ (both << 16n));
    words[3] = BigInt.asUintN(64, (both << 37n) | (both >> 27n));
    return BigInt.asUintN(64, mixed ^ (mixed >> 32n));
  }
}

function* seeded({ items }: Vector, machine: Meter): Work<Generator> {
  machine.allocate(50_000 + 8 * items.length);
  const message = new Uint8Array(8 * items.length + 1);
  const view = new DataView(message.buffer);
  yield* inPieces(machine, items.length, 256, (start, end) => {
    for (let index = start; index < end; index++) view.setBigInt64(8 * index, BigInt(items[index] as Int), true);
  });
  return new Generator([...(yield* md5(message.fill(1, -1), machine)), ...(yield* md5(message.fill(2, -1), machine))]);
}

const wordsIn = ({ items }: Vector): bigint[] => items.map((item) => word((item as Int64).value));

export const randomNatives = ({ machine, host }: World): Natives => ({
  *make(seed: Vector) {
    return yield* seeded(seed, machine);
  },
  entropy: () => (host.isQuery ? 0 : Math.floor(Math.random() * 2 ** 53)),
  next: (state: Generator) => int64(state.next()),
  bits: (state: Generator) => Number(BigInt.asUintN(30, state.next())),
  fraction: (state: Generator) => new Float(Number(state.next() >> 11n) / 2 ** 53),
  words: (state: Generator) => new Vector(Array.from(state.words, int64)),
  restore: (state: Generator, words: Vector) => (state.words.set(wordsIn(words)), unit),
  of_words: (words: Vector) => (machine.allocate(1000), new Generator(wordsIn(words))),
});
