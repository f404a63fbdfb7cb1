/**
 * Elementary functions that round to the nearest float, as the GNU C library nearly always does. JavaScript's own are
 * off in the last digit for up to a tenth of their arguments, and the toplevel prints that digit.
 * They work with pairs of floats, and leave extreme arguments to JavaScript.
 */

/** The exact sum of a float and a much smaller one. */
type Pair = readonly [high: number, low: number];

function normal(high: number, low: number): Pair {
  const total = high + low;
  return [total, low - (total - high)];
}

function sum(a: Pair, b: Pair): Pair {
  const high = a[0] + b[0];
  const fromB = high - a[0];
  return normal(high, a[0] - (high - fromB) + (b[0] - fromB) + a[1] + b[1]);
}

/** The leading 26 bits, so that products of halves are exact. */
function upperHalf(x: number): number {
  const spread = 134_217_729 * x;
  return spread - (spread - x);
}

function product(a: Pair, b: Pair): Pair {
  const high = a[0] * b[0];
  const aUpper = upperHalf(a[0]);
  const bUpper = upperHalf(b[0]);
  const aLower = a[0] - aUpper;
  const bLower = b[0] - bUpper;
  const lost = aUpper * bUpper - high + aUpper * bLower + aLower * bUpper + aLower * bLower;
  return normal(high, lost + a[0] * b[1] + a[1] * b[0]);
}

const times = (a: Pair, factor: number): Pair => product(a, [factor, 0]);

function quotient(a: Pair, b: Pair): Pair {
  const high = a[0] / b[0];
  return normal(high, sum(a, times(b, -high))[0] / b[0]);
}

/** `1 / n!` for each `n`. */
const coefficients: Pair[] = [[1, 0]];
for (let n = 1; n < 24; n++) coefficients.push(quotient(coefficients[n - 1], [n, 0]));

/** The sum of `x ** k / (first + k * stride)!`. Only the largest terms need pairs. */
function series(x: Pair, first: number, stride: number): Pair {
  let n = first + 22;
  let small = 0;
  for (; n > first + 6; n -= stride) small = small * x[0] + coefficients[n][0];
  let total: Pair = [small, 0];
  for (; n >= first; n -= stride) total = sum(product(total, x), coefficients[n]);
  return total;
}

const isModerate = (x: number): boolean => Math.abs(x) > 1e-100 && Math.abs(x) < 1e100;

function exponential(x: Pair): Pair {
  const twos = Math.round(x[0] / Math.LN2);
  const [high, low] = series(sum(x, times([Math.LN2, 2.3190468138462996e-17], -twos)), 0, 1);
  const scale = 2 ** twos;
  return [high * scale, low * scale];
}

/** One step of Newton's method from JavaScript's answer; likewise `atan2`. */
function logarithm(x: number): Pair {
  const guess = Math.log(x);
  return sum([guess, 0], sum(times(exponential([-guess, 0]), x), [-1, 0]));
}

export const exp = (x: number): number => (Math.abs(x) < 650 ? exponential([x, 0])[0] : Math.exp(x));

export const log = (x: number): number => (x > 0 && isModerate(x) ? logarithm(x)[0] : Math.log(x));

export function pow(x: number, y: number): number {
  // Unlike JavaScript, C has 1 for any power of 1.
  if (x === 1 || (x === -1 && Math.abs(y) === Infinity)) return 1;
  if (y === 2) return x * x;
  const guess = x ** y;
  if (!isModerate(x) || !isModerate(y) || !(Math.abs(guess) > 1e-280 && Math.abs(guess) < 1e280)) return guess;
  return Math.sign(guess) * exponential(times(logarithm(Math.abs(x)), y))[0];
}

export function hypot(x: number, y: number): number {
  if (!isModerate(x) || !isModerate(y)) return Math.hypot(x, y);
  const square = sum(times([x, 0], x), times([y, 0], y));
  const guess = Math.sqrt(square[0]);
  return guess + sum(square, times([guess, 0], -guess))[0] / (2 * guess);
}

const quarterTurn = [Math.PI / 2, 6.123233995736766e-17, -1.4973849048591698e-33];

/** The sine of `x` plus so many quarter turns. */
function sine(x: number, quarters: number): Pair {
  const turns = Math.round(x / quarterTurn[0]);
  let rest: Pair = [x, 0];
  for (const part of quarterTurn) rest = sum(rest, times([part, 0], -turns));
  const square = product(rest, [-rest[0], -rest[1]]);
  const quadrant = (turns + quarters) & 3;
  const value = quadrant % 2 === 0 ? product(rest, series(square, 1, 2)) : series(square, 0, 2);
  return quadrant < 2 ? value : [-value[0], -value[1]];
}

const isAngle = (x: number): boolean => isModerate(x) && Math.abs(x) < 1e9;

export const sin = (x: number): number => (isAngle(x) ? sine(x, 0)[0] : Math.sin(x));
export const cos = (x: number): number => (isAngle(x) ? sine(x, 1)[0] : Math.cos(x));
export const tan = (x: number): number => (isAngle(x) ? quotient(sine(x, 0), sine(x, 1))[0] : Math.tan(x));

export function atan2(y: number, x: number): number {
  const guess = Math.atan2(y, x);
  if (!isModerate(x) || !isModerate(y)) return guess;
  return guess + sum(times(sine(guess, 1), y), times(sine(guess, 0), -x))[0] / Math.hypot(x, y);
}

export const atan = (x: number): number => atan2(x, 1);

/** Corrects a guess at the angle whose sine, so many quarter turns on, is `x`. */
const inverse = (x: number, guess: number, quarters: number): number =>
  isModerate(x) && Math.abs(x) < 1
    ? guess - sum(sine(guess, quarters), [-x, 0])[0] / sine(guess, quarters + 1)[0]
    : guess;

export const asin = (x: number): number => inverse(x, Math.asin(x), 0);
export const acos = (x: number): number => inverse(x, Math.acos(x), 1);

const twoOverRootPi: Pair = [1.1283791670955126, 1.533545961316588e-17];

/** `2 / sqrt(pi) * exp(-x * x)`, the slope of the error function. */
const bell = (x: number): Pair => product(twoOverRootPi, exponential(product([-x, 0], [x, 0])));

/** By a series whose terms all have one sign. */
function errorFunction(x: number): Pair {
  const twiceSquare = product([2 * x, 0], [x, 0]);
  let term: Pair = [x, 0];
  let total = term;
  for (let n = 3; Math.abs(term[0]) > 1e-33 * Math.abs(total[0]); n += 2) {
    term = quotient(product(term, twiceSquare), [n, 0]);
    total = sum(total, term);
  }
  return product(total, bell(x));
}

export function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  return isModerate(x) ? errorFunction(x)[0] : x * twoOverRootPi[0];
}

/** Where `1 - erf x` would cancel, by Laplace's continued fraction. */
export function erfc(x: number): number {
  if (!isModerate(x) || x < -6 || x > 27.3) return 1 - erf(x);
  if (x < 4) return sum([1, 0], times(errorFunction(x), -1))[0];
  let fraction: Pair = [x, 0];
  for (let n = 60; n > 0; n--) fraction = sum([x, 0], quotient([n / 2, 0], fraction));
  return quotient(bell(x), times(fraction, 2))[0];
}
