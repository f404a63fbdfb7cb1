import * as elementary from '../values/elementary';
import {
  bitsOf,
  decompose,
  hasMinusSign,
  ofBits,
  parseFloat,
  scaleByTwo,
  stringOfFloat,
} from '../../../../language/values/floats';
import * as integers from '../values/integers';
import { Float, optional, pair, Text, truth, type Int, type Value } from '../values/value';
import type { Implementation, Native, Natives } from './implementation';

export const int: Implementation = {
  source: `
let add = ( + )
let sub = ( - )
let mul = ( * )
let div = ( / )
let rem = ( mod )
let equal = ( = )
let compare = Stdlib.compare
let min = Stdlib.min
let max = Stdlib.max
let to_float = Float.of_int
let of_float = Float.to_int
let hash = Hashtbl.hash
`,
  natives: ({ machine }) => ({
    zero: 0,
    one: 1,
    minus_one: -1,
    max_int: integers.maxInt,
    min_int: integers.minInt,
    neg: (n: Int) => integers.subtract(0, n),
    succ: (n: Int) => integers.add(n, 1),
    pred: (n: Int) => integers.subtract(n, 1),
    abs: (n: Int) => (n < 0 ? integers.subtract(0, n) : n),
    logand: integers.and,
    logor: integers.or,
    logxor: integers.xor,
    lognot: (n: Int) => integers.xor(n, -1),
    shift_left: integers.shiftLeft,
    shift_right: integers.shiftRight,
    shift_right_logical: integers.shiftRightLogical,
    to_string: (n: Int) => new Text(String(n)),
    of_string_opt: ({ bytes }: Text) => (machine.touch(8 * bytes.length), optional(integers.parseInteger(bytes))),
  }),
};

const unary =
  (f: (x: number) => number): Native =>
  (x: Float) =>
    new Float(f(x.value));

const binary =
  (f: (x: number, y: number) => number): Native =>
  (x: Float, y: Float) =>
    new Float(f(x.value, y.value));

const test =
  (holds: (x: number) => boolean): Native =>
  (x: Float) =>
    truth(holds(x.value));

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

const roundedWithCare = ['exp', 'log', 'cos', 'sin', 'tan', 'acos', 'asin', 'atan'] as const;

const leftToJavaScript = [
  ...(['sqrt', 'log10', 'expm1', 'log1p', 'ceil', 'floor'] as const),
  ...(['cosh', 'sinh', 'tanh', 'acosh', 'asinh', 'atanh'] as const),
];

/** What `Stdlib` and `Float` both have under one name. */
export const mathematics = (): Natives => ({
  ...Object.fromEntries(roundedWithCare.map((name) => [name, unary(elementary[name])])),
  ...Object.fromEntries(leftToJavaScript.map((name) => [name, unary(Math[name])])),
  infinity: new Float(Infinity),
  neg_infinity: new Float(-Infinity),
  nan: new Float(NaN),
  max_float: new Float(Number.MAX_VALUE),
  min_float: new Float(smallestNormal),
  atan2: binary(elementary.atan2),
  hypot: binary(elementary.hypot),
  ldexp: (x: Float, exponent: Int) => new Float(scaleByTwo(x.value, Number(exponent))),
  classify_float: (x: Float) => classify(x.value),
  frexp,
  modf,
});

export const float: Implementation = {
  source: `
let compare = Stdlib.compare
let equal x y = compare x y = 0
let of_string s = match of_string_opt s with Some x -> x | None -> failwith "float_of_string"
let min_max x y = (min x y, max x y)
let min_num x y = if is_nan x then y else if is_nan y then x else min x y
let max_num x y = if is_nan x then y else if is_nan y then x else max x y
let hash = Hashtbl.hash
`,
  natives: ({ machine }) => ({
    ...mathematics(),
    zero: new Float(0),
    one: new Float(1),
    minus_one: new Float(-1),
    pi: new Float(Math.PI),
    epsilon: new Float(Number.EPSILON),
    neg: (x: Float) => new Float(-x.value),
    add: (x: Float, y: Float) => new Float(x.value + y.value),
    sub: (x: Float, y: Float) => new Float(x.value - y.value),
    mul: (x: Float, y: Float) => new Float(x.value * y.value),
    div: (x: Float, y: Float) => new Float(x.value / y.value),
    rem: binary((x, y) => x % y),
    pow: binary(elementary.pow),
    min: binary(Math.min),
    max: binary(Math.max),
    copy_sign: binary(copySign),
    succ: unary(successor),
    pred: unary((x) => -successor(-x)),
    abs: unary(Math.abs),
    cbrt: unary(Math.cbrt),
    exp2: unary((x) => elementary.pow(2, x)),
    log2: unary(Math.log2),
    trunc: unary(Math.trunc),
    round: unary((x) => copySign(Math.round(Math.abs(x)), x)),
    is_finite: test(Number.isFinite),
    is_infinite: test((x) => Math.abs(x) === Infinity),
    is_nan: test(Number.isNaN),
    is_integer: test(Number.isInteger),
    sign_bit: test(hasMinusSign),
    of_int: (n: Int) => new Float(Number(n)),
    to_int: (x: Float) => integers.truncate(x.value),
    to_string: (x: Float) => ((machine.fuel -= 50), new Text(stringOfFloat(x.value))),
    of_string_opt: ({ bytes }: Text) => {
      machine.touch(8 * bytes.length);
      const parsed = parseFloat(bytes);
      return optional(parsed === undefined ? undefined : new Float(parsed));
    },
  }),
};
