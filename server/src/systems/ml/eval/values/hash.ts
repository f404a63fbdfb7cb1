/** `Hashtbl.hash`: MurmurHash3 over the first few leaves, breadth first. It decides the order of `Hashtbl.iter`. */
import type { Work } from '../../../../core/work';
import { bitsOf } from '../../../../language/values/floats';
import { Bytes, Int32, Int64 } from './boxes';
import { ExceptionIdentity } from './exceptions';
import type { Meter } from './meter';
import { BrandedInteger } from './sorts';
import { Block, Float, Text, Vector, type Int, type Value } from './value';

export const rotateLeft = (word: number, by: number): number => (word << by) | (word >>> (32 - by));

function mix(hash: number, word: number): number {
  const scrambled = Math.imul(rotateLeft(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotateLeft(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) & 0x3fffffff;
}

/** OCaml hashes the machine word `2n + 1`, folded to 32 bits. */
function mixInteger(hash: number, n: Int): number {
  if (typeof n === 'number' && Math.abs(n) < 2 ** 30) return mix(hash, 2 * n + 1);
  const word = 2n * BigInt(n) + 1n;
  return mix(hash, Number(BigInt.asUintN(32, (word >> 32n) ^ (word >> 63n) ^ word)));
}

function mixFloat(hash: number, x: number): number {
  const bits = Number.isNaN(x) ? 0x7ff0000000000001n : bitsOf(x + 0);
  return mix(mix(hash, Number(BigInt.asUintN(32, bits))), Number(bits >> 32n));
}

/** A multiple of 4, so that the pieces of a string mix as the whole would. */
const pieceLength = 8192;

function mixWords(hash: number, bytes: string): number {
  for (let at = 0; at < bytes.length; at += 4) {
    let word = 0;
    for (let index = Math.min(at + 4, bytes.length) - 1; index >= at; index--) {
      word = (word << 8) | bytes.charCodeAt(index);
    }
    hash = mix(hash, word);
  }
  return hash;
}

const mixString = (hash: number, bytes: string): number => mixWords(hash, bytes) ^ bytes.length;

/** The hash of the commonest keys, which needs no pause. */
export function quickHashOf(value: Value, seed: number, meter: Pick<Meter, 'touch'>): number | undefined {
  if (typeof value !== 'object') return finish(mixInteger(seed, value));
  if (!(value instanceof Text) || value.length > pieceLength) return undefined;
  meter.touch(8 * value.length);
  return finish(mixString(seed, value.bytes));
}

/** Looks at no more than `leaves` numbers and strings, and `parts` values in all. */
export function* hashOf(
  value: Value,
  seed: number,
  leaves: number,
  parts: number,
  meter: Pick<Meter, 'touch'>,
): Work<number> {
  const queue = [value];
  const room = parts < 0 || parts > 256 ? 256 : parts;
  let hash = seed;
  for (let next = 0; next < queue.length && leaves > 0; next++) {
    const part = queue[next];
    if (part instanceof Vector && part.items[0] instanceof Float) {
      // OCaml stores an array of floats flat.
      for (let at = 0; at < part.size && leaves > 0; at++, leaves--) {
        hash = mixFloat(hash, (part.get(at) as Float).value);
        meter.touch(256);
        if (at % pieceLength === pieceLength - 1) yield;
      }
    } else if (part instanceof Block || part instanceof Vector) {
      hash = mix(hash, (part.size << 10) | (part instanceof Block ? part.tag : 0));
      for (let at = 0; at < part.size && queue.length < room; at++) queue.push(part.get(at));
    } else {
      leaves--;
      if (typeof part !== 'object') hash = mixInteger(hash, part);
      else if (part instanceof BrandedInteger) hash = mixInteger(hash, part.value);
      else if (part instanceof Float) hash = mixFloat(hash, part.value);
      else if (part instanceof ExceptionIdentity) hash = mixString(hash, part.name);
      else if (part instanceof Int32) hash = mix(hash, part.value);
      else if (part instanceof Int64) hash = mix(hash, Number(BigInt.asIntN(32, part.value ^ (part.value >> 32n))));
      else if (part instanceof Text || part instanceof Bytes) {
        for (let at = 0; at < part.length; at += pieceLength) {
          if (at > 0) yield;
          const piece = part.slice(at, Math.min(at + pieceLength, part.length));
          meter.touch((part instanceof Text ? 8 : 32) * piece.length);
          hash = mixWords(hash, piece);
        }
        hash ^= part.length;
      }
    }
  }
  meter.touch(32 * queue.length);
  return finish(hash);
}
