/** MD5 (RFC 1321), with which OCaml turns a seed into a generator's state. A browser has none. */
import type { Work } from '../../../../core/work';
import { rotateLeft } from '../values/hash';
import type { Meter } from '../values/meter';

const rotations = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

function padded(message: Uint8Array): DataView {
  const bytes = new Uint8Array(64 * Math.ceil((message.length + 9) / 64));
  bytes.set(message);
  bytes[message.length] = 0x80;
  const view = new DataView(bytes.buffer);
  view.setBigUint64(bytes.length - 8, BigInt(8 * message.length), true);
  return view;
}

/** The digest as two little-endian words. */
export function* md5(message: Uint8Array, machine: Meter): Work<[bigint, bigint]> {
  const view = padded(message);
  let state = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476];
  for (let chunk = 0; chunk < view.byteLength; chunk += 64) {
    let [a, b, c, d] = state;
    for (let step = 0; step < 64; step++) {
      const round = step >> 4;
      const mixed = [(b & c) | (~b & d), (d & b) | (~d & c), b ^ c ^ d, c ^ (b | ~d)][round];
      const word = view.getInt32(chunk + 4 * ([step, 5 * step + 1, 3 * step + 5, 7 * step][round] % 16), true);
      const sum = (a + mixed + word + Math.floor(2 ** 32 * Math.abs(Math.sin(step + 1)))) | 0;
      [a, d, c, b] = [d, c, b, (b + rotateLeft(sum, rotations[4 * round + (step % 4)])) | 0];
    }
    state = [a, b, c, d].map((word, index) => (word + state[index]) >>> 0);
    machine.charge(50);
    yield;
  }
  const [low0, high0, low1, high1] = state.map(BigInt);
  return [(high0 << 32n) | low0, (high1 << 32n) | low1];
}
