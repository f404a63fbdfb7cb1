import {
  bitsOf,
  decompose,
  hasMinusSign,
  ofBits,
  parseFloat,
  scaleByTwo,
  stringOfFloat,
} from '../../../../language/values/floats';
import * as elementary from '../values/elementary';
import type { Meter } from '../values/meter';
import { Float, optional, pair, Text, truth, type Int, type Value } from '../values/value';
import type { Native, Natives, World } from './native';

const unary =
  (f: (x: number) => number): Native =>
  (x: Float) =>
    new Float(f(x.value));

const binary =
  (f: (x: number, y: number) => number): Native =>
  (x: Float, y: Float) =>
    new Float(f(x.value, y.value));

const careful =
  (machine: Meter, f: (x: number) => number, steps: number): Native =>
  (x: Float) => (machine.charge(steps), new Float(f(x.value)));

const smallestNormal = 2.2250738585072014e-308;

const copySign = (x: number, sign: number): number => (hasMinusSign(sign) ? -Math.abs(x) : Math.abs(x));

/** The index of its constructor of `fpclass`. */
function classify(x: number): number {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 4 : 3;
  return x === 0 ? 2 : Math.abs(x) < smallestNormal ? 1 : 0;
}

function frexp({ value }: Float): Value {
  if (value === 0 || !Number.isFinite(value)) return pair(new Float(value), 0);
  const { mantissa, exponent } = decompose(value);
  const power = exponent + mantissa.toString(2).length;
  return pair(new Float(scaleByTwo(value, -power)), power);
}

function modf({ value }: Float): Value {
  const whole = Math.trunc(value);
  return pair(new Float(copySign(value === whole ? 0 : value - whole, value)), new Float(whole));
}

function successor(x: number): number {
  if (Number.isNaN(x) || x === Infinity) return x;
  return x === 0 ? Number.MIN_VALUE : ofBits(bitsOf(x) + (x > 0 ? 1n : -1n));
}

/** Every finite float is a whole number of `2 ** -1074`. */
function exactly(x: number): bigint {
  const { mantissa, exponent } = decompose(x);
  return (x < 0 ? -mantissa : mantissa) << BigInt(exponent + 1074);
}

/** Computes `x * y + z` in whole numbers, and rounds once, to even. */
function fusedMultiplyAdd(x: number, y: number, z: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const total = exactly(x) * exactly(y) + (exactly(z) << 1074n);
  if (total === 0n) return x * y + z;
  const magnitude = total < 0n ? -total : total;
  const dropped = BigInt(Math.max(magnitude.toString(2).length - 53, 1074));
  const rounded = (magnitude + (1n << (dropped - 1n)) - 1n + ((magnitude >> dropped) & 1n)) >> dropped;
  return scaleByTwo(Number(rounded), Number(dropped) - 2148) * (total < 0n ? -1 : 1);
}

const roundedWithCare = ['exp', 'log', 'cos', 'sin', 'tan', 'acos', 'asin', 'atan'] as const;

const leftToJavaScript = [
  ...(['sqrt', 'cbrt', 'log2', 'log10', 'expm1', 'log1p', 'ceil', 'floor', 'trunc'] as const),
  ...(['cosh', 'sinh', 'tanh', 'acosh', 'asinh', 'atanh'] as const),
];

export const floatNatives = ({ machine }: World): Natives => ({
  ...Object.fromEntries(roundedWithCare.map((name) => [name, careful(machine, elementary[name], 1)])),
  erf: careful(machine, elementary.erf, 30),
  erfc: careful(machine, elementary.erfc, 30),
  ...Object.fromEntries(leftToJavaScript.map((name) => [name, unary(Math[name])])),
  atan2: binary((y, x) => (machine.charge(2), elementary.atan2(y, x))),
  hypot: binary(elementary.hypot),
  pow: binary((x, y) => (machine.charge(y === 2 ? 0 : 2), elementary.pow(x, y))),
  rem: binary((x, y) => x % y),
  min: binary(Math.min),
  max: binary(Math.max),
  copy_sign: binary(copySign),
  succ: unary(successor),
  round: unary((x) => copySign(Math.round(Math.abs(x)), x)),
  fma: (x: Float, y: Float, z: Float) => (machine.charge(50), new Float(fusedMultiplyAdd(x.value, y.value, z.value))),
  ldexp: (x: Float, exponent: Int) => new Float(scaleByTwo(x.value, Number(exponent))),
  frexp,
  modf,
  classify_float: (x: Float) => classify(x.value),
  sign_bit: (x: Float) => truth(hasMinusSign(x.value)),
  to_string: (x: Float) => (machine.charge(50), new Text(stringOfFloat(x.value))),
  of_string_opt: ({ bytes }: Text) => {
    machine.touch(1000 + 16 * bytes.length);
    const parsed = parseFloat(bytes);
    return optional(parsed === undefined ? undefined : new Float(parsed));
  },
});
