/** Integers of 63 bits. Each operation tries JavaScript's numbers first. Adding 0 turns `-0` into `0`. */
import { raised } from './exceptions';
import type { Int } from './value';

export const maxInt = 2n ** 62n - 1n;
export const minInt = -(2n ** 62n);

const safe = Number.MAX_SAFE_INTEGER;

export function wrap(exact: bigint): Int {
  const wrapped = BigInt.asIntN(63, exact);
  const rounded = Number(wrapped);
  return rounded >= -safe && rounded <= safe ? rounded : wrapped;
}

export const unsigned = (n: Int): bigint => BigInt.asUintN(63, BigInt(n));

const isSmall = (n: Int): n is number => typeof n === 'number' && (n | 0) === n;

export function add(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= safe) return a + b;
  return wrap(BigInt(a) + BigInt(b));
}

export function subtract(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) <= safe) return a - b;
  return wrap(BigInt(a) - BigInt(b));
}

export function multiply(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a * b) <= safe) return a * b + 0;
  return wrap(BigInt(a) * BigInt(b));
}

export function divide(a: Int, b: Int): Int {
  if (b === 0) throw raised('Division_by_zero');
  if (typeof a === 'number' && typeof b === 'number') return Math.trunc(a / b) + 0;
  return wrap(BigInt(a) / BigInt(b));
}

export function remainder(a: Int, b: Int): Int {
  if (b === 0) throw raised('Division_by_zero');
  if (isSmall(a) && isSmall(b)) return ((a | 0) % (b | 0)) | 0;
  if (typeof a === 'number' && typeof b === 'number') return (a % b) + 0;
  return wrap(BigInt(a) % BigInt(b));
}

const word = 2 ** 32;

/** JavaScript's operators take the low 32 bits, so a wider number is done in two halves. */
function bitwise(narrow: (a: number, b: number) => number, wide: (a: bigint, b: bigint) => bigint) {
  return (a: Int, b: Int): Int => {
    if (typeof a === 'number' && typeof b === 'number') {
      const result = narrow(Math.floor(a / word), Math.floor(b / word)) * word + (narrow(a, b) >>> 0);
      if (result >= -safe) return result;
    }
    return wrap(wide(BigInt(a), BigInt(b)));
  };
}

export const and = bitwise(
  (a, b) => a & b,
  (a, b) => a & b,
);
export const or = bitwise(
  (a, b) => a | b,
  (a, b) => a | b,
);
export const xor = bitwise(
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

/** As on a 64-bit processor, only the low six bits of a shift count. */
const places = (count: Int): number => (typeof count === 'number' ? count & 63 : Number(count & 63n));

export const shiftLeft = (n: Int, count: Int): Int =>
  places(count) < 31 ? multiply(n, 1 << places(count)) : wrap(BigInt(n) << BigInt(places(count)));

export const shiftRight = (n: Int, count: Int): Int =>
  isSmall(n)
    ? n >> Math.min(places(count), 31)
    : typeof n === 'number'
      ? Math.floor(n / 2 ** places(count))
      : wrap(n >> BigInt(places(count)));

export const shiftRightLogical = (n: Int, count: Int): Int =>
  n >= 0 ? shiftRight(n, count) : wrap(unsigned(n) >> BigInt(places(count)));

/** OCaml leaves the result open outside the range of 64 bits; on x86 it is 0. */
export function truncate(x: number): Int {
  if (Math.abs(x) <= safe) return Math.trunc(x) + 0;
  return Math.abs(x) < 2 ** 63 ? wrap(BigInt(x)) : 0;
}

const integerSyntax = /^([-+]?)(?:(0x[\da-f][\da-f_]*|0o[0-7][0-7_]*|0b[01][01_]*)|(0u)?(\d[\d_]*))$/i;

/** As `int_of_string` reads an integer of so many bits: with a prefix, a number may use the sign bit too. */
export function parseSized(text: string, bits: number): bigint | undefined {
  const [, sign, based, unsignedPrefix, decimal] = integerSyntax.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const digits = (based ?? decimal).replaceAll('_', '').replace(/^(0[box])?0+(?=.)(?![box])/i, '$1');
  if (digits.length > 70) return undefined;
  const magnitude = BigInt(digits);
  const half = 1n << BigInt(bits - 1);
  const limit = based || unsignedPrefix ? 2n * half - 1n : sign === '-' ? half : half - 1n;
  return magnitude > limit ? undefined : BigInt.asIntN(bits, sign === '-' ? -magnitude : magnitude);
}

/** The checker has seen to the range. `4611686018427387904` is allowed, and is `min_int`. */
export function integerLiteral(text: string): Int {
  if (text.length < 16 && /^-?\d+$/.test(text)) return Number(text) + 0;
  const magnitude = BigInt(text.replace(/^[-+]/, ''));
  return wrap(text.startsWith('-') ? -magnitude : magnitude);
}
