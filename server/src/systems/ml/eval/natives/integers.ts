import { bitsOf, ofBits } from '../../../../language/values/floats';
import { Int32, Int64 } from '../values/boxes';
import { raised } from '../values/exceptions';
import { and, parseSized, wrap } from '../values/integers';
import { Float, optional, Text, type Int, type Value } from '../values/value';
import type { Native, Natives, World } from './native';

const reader =
  ({ machine }: World, bits: number, box: (exact: bigint) => Value): Native =>
  ({ bytes }: Text) => {
    machine.touch(1000 + 8 * bytes.length);
    const exact = parseSized(bytes, bits);
    return optional(exact === undefined ? undefined : box(exact));
  };

export const intNatives = (world: World): Natives => ({
  to_string: (n: Int) => new Text(String(n)),
  of_string_opt: reader(world, 63, wrap),
});

const int32 = (n: Int): Int32 => new Int32(typeof n === 'number' ? n | 0 : Number(BigInt.asIntN(32, n)));

export const int32Natives = (world: World): Natives => ({
  of_int: int32,
  to_int: ({ value }: Int32) => value,
  of_string_opt: reader(world, 32, int32),
  bits_of_float: ({ value }: Float) => new Int32(new Int32Array(Float32Array.of(value).buffer)[0]),
  float_of_bits: ({ value }: Int32) => new Float(new Float32Array(Int32Array.of(value).buffer)[0]),
});

export const int64 = (exact: bigint): Int64 => new Int64(BigInt.asIntN(64, exact));

export const withoutSign = (n: bigint): bigint => BigInt.asUintN(64, n);

function divisor(n: bigint): bigint {
  if (n === 0n) throw raised('Division_by_zero');
  return n;
}

const binary =
  (f: (a: bigint, b: bigint) => bigint): Native =>
  (a: Int64, b: Int64) =>
    int64(f(a.value, b.value));

/** As on a 64-bit processor, only the low six bits of the count matter. */
const shift =
  (f: (n: bigint, places: bigint) => bigint): Native =>
  ({ value }: Int64, count: Int) =>
    int64(f(value, BigInt(and(count, 63))));

export const int64Natives = (world: World): Natives => ({
  add: binary((a, b) => a + b),
  sub: binary((a, b) => a - b),
  mul: binary((a, b) => a * b),
  div: binary((a, b) => a / divisor(b)),
  rem: binary((a, b) => a % divisor(b)),
  unsigned_div: binary((a, b) => withoutSign(a) / withoutSign(divisor(b))),
  logand: binary((a, b) => a & b),
  logor: binary((a, b) => a | b),
  logxor: binary((a, b) => a ^ b),
  shift_left: shift((n, places) => n << places),
  shift_right: shift((n, places) => n >> places),
  shift_right_logical: shift((n, places) => withoutSign(n) >> places),
  of_int: (n: Int) => new Int64(BigInt(n)),
  to_int: ({ value }: Int64) => wrap(value),
  // OCaml leaves the result open outside the range; on x86 it is `min_int`.
  of_float: ({ value }: Float) => int64(Math.abs(value) < 2 ** 63 ? BigInt(Math.trunc(value)) : 1n << 63n),
  to_float: ({ value }: Int64) => new Float(Number(value)),
  of_string_opt: reader(world, 64, int64),
  to_string: ({ value }: Int64) => new Text(String(value)),
  bits_of_float: ({ value }: Float) => int64(bitsOf(value)),
  float_of_bits: ({ value }: Int64) => new Float(ofBits(withoutSign(value))),
});
