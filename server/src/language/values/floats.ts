/** Floats to and from text, as C does it. JavaScript's `toFixed` rounds halves another way. */

const scratch = new DataView(new ArrayBuffer(8));

export function bitsOf(x: number): bigint {
  scratch.setFloat64(0, x);
  return scratch.getBigUint64(0);
}

export function ofBits(bits: bigint): number {
  scratch.setBigUint64(0, bits);
  return scratch.getFloat64(0);
}

export const hasMinusSign = (x: number): boolean => x < 0 || Object.is(x, -0);

/** The magnitude of a finite float is `mantissa * 2 ** exponent`. */
export function decompose(x: number): { mantissa: bigint; exponent: number } {
  const bits = bitsOf(Math.abs(x));
  const biased = Number(bits >> 52n);
  const fraction = BigInt.asUintN(52, bits);
  return { mantissa: biased === 0 ? fraction : fraction | (1n << 52n), exponent: Math.max(biased, 1) - 1075 };
}

/** In three steps, because `2 ** exponent` alone may be out of range when the result is not. */
export function scaleByTwo(x: number, exponent: number): number {
  const bounded = Math.max(-2200, Math.min(2200, exponent));
  const third = Math.trunc(bounded / 3);
  return x * 2 ** third * 2 ** third * 2 ** (bounded - 2 * third);
}

function divideToEven(numerator: bigint, denominator: bigint): bigint {
  const quotient = numerator / denominator;
  const twiceRest = 2n * (numerator % denominator);
  return twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** No float has a digit other than 0 further from its point than this. */
const exactDigits = 1100;

/** Whether the float may lie just halfway between two roundings to so many places. Elsewhere JavaScript rounds as C does. */
const mayBeTie = (x: number, places: number): boolean =>
  places < 0 ? x % 5 === 0 : Math.abs(x * 2 ** places) % 1 === 0.5;

/** JavaScript gives no more digits than this. */
const quickDigits = 100;

/** The digits of the magnitude times `10 ** places`, rounded to a whole number. */
function scaledDigits(x: number, places: number): string {
  if (places > exactDigits) return scaledDigits(x, exactDigits) + '0'.repeat(places - exactDigits);
  const { mantissa, exponent } = decompose(x);
  const factor = (twos: number, tens: number): bigint =>
    (10n ** BigInt(Math.max(tens, 0))) << BigInt(Math.max(twos, 0));
  return String(divideToEven(mantissa * factor(exponent, places), factor(-exponent, -places)));
}

function significantDigits(x: number, count: number): { digits: string; power: number } {
  if (x === 0) return { digits: '0'.repeat(count), power: 0 };
  let power = Number(x.toExponential(40).split('e')[1]);
  if (count <= quickDigits && !mayBeTie(x, count - 1 - power)) {
    const [digits, exponent] = Math.abs(x)
      .toExponential(count - 1)
      .split('e');
    return { digits: digits.replace('.', ''), power: Number(exponent) };
  }
  let digits = scaledDigits(x, count - 1 - power);
  if (digits.length > count) digits = scaledDigits(x, count - 1 - ++power);
  return { digits, power };
}

const withPoint = (digits: string, at: number): string =>
  at < digits.length ? `${digits.slice(0, at)}.${digits.slice(at)}` : digits;

/** This and the next three give the magnitude of a finite float: `%f`, `%e`, `%g` and `%h`. */
export function fixed(x: number, precision: number): string {
  if (precision <= quickDigits && Math.abs(x) < 1e21 && !mayBeTie(x, precision)) return Math.abs(x).toFixed(precision);
  const digits = scaledDigits(x, precision).padStart(precision + 1, '0');
  return withPoint(digits, digits.length - precision);
}

export function scientific(x: number, precision: number): string {
  const { digits, power } = significantDigits(x, precision + 1);
  return `${withPoint(digits, 1)}e${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
}

export function general(x: number, precision: number): string {
  const count = Math.min(Math.max(precision, 1), exactDigits);
  const { power } = significantDigits(x, count);
  const text = power < -4 || power >= count ? scientific(x, count - 1) : fixed(x, count - 1 - power);
  return text.includes('.') ? text.replace(/\.?0*(?=e|$)/, '') : text;
}

export function hexadecimal(x: number, precision: number | undefined): string {
  const { mantissa, exponent } = decompose(x);
  const kept = Math.min(precision ?? 13, 13);
  const digits = divideToEven(mantissa, 1n << BigInt(4 * (13 - kept)))
    .toString(16)
    .padStart(kept + 1, '0');
  const shown = precision === undefined ? digits.replace(/(?<=.)0+$/, '') : digits.padEnd(precision + 1, '0');
  const power = x === 0 ? 0 : exponent + 52;
  return `0x${withPoint(shown, 1)}p${power < 0 ? '' : '+'}${power}`;
}

/** A float that looks like an integer gets a point. */
export const asLiteral = (text: string): string => (/^-?\d+$/.test(text) ? `${text}.` : text);

const signed = (x: number, magnitude: string): string => (hasMinusSign(x) ? `-${magnitude}` : magnitude);

export function stringOfFloat(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  return asLiteral(signed(x, Number.isFinite(x) ? general(x, 12) : 'inf'));
}

export const nameOfSpecial = (x: number): string => (Number.isNaN(x) ? 'nan' : x > 0 ? 'infinity' : 'neg_infinity');

/** As the toplevel shows it: with 12, 15 or 18 digits, whichever first reads back as the same float. */
export function showFloat(x: number): string {
  if (!Number.isFinite(x)) return nameOfSpecial(x);
  const digits = [12, 15].find((count) => Number(general(x, count)) === Math.abs(x)) ?? 18;
  return asLiteral(signed(x, general(x, digits)));
}

function parseMagnitude(text: string): number | undefined {
  if (/^(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/.test(text)) return Number(text);
  if (text === 'nan') return NaN;
  if (text === 'inf' || text === 'infinity') return Infinity;
  const [, whole, fraction = '', power = '0'] = /^0x([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/.exec(text) ?? [];
  if (whole === undefined || whole + fraction === '') return undefined;
  return scaleByTwo(Number(BigInt(`0x${whole}${fraction}`)), Number(power) - 4 * fraction.length);
}

/** As `float_of_string`. */
export function parseFloat(text: string): number | undefined {
  const plain = text.replace(/^[ \t-\r]+|_/g, '').toLowerCase();
  const magnitude = parseMagnitude(plain.replace(/^[-+]/, ''));
  return magnitude !== undefined && plain.startsWith('-') ? -magnitude : magnitude;
}
