/** The `%` conversions of format strings. */
import { bool } from '../../../../language/types/predefined';
import { escapeCharacter } from '../../../../language/values/bytes';
import {
  asLiteral,
  fixed,
  general,
  hasMinusSign,
  hexadecimal,
  nameOfSpecial,
  scientific,
} from '../../../../language/values/floats';
import { Int32, Int64 } from '../values/boxes';
import { declaredSort, sorts, type Sort } from '../values/sorts';
import { Float, type Int, type Text, type Value } from '../values/value';

export interface Conversion {
  readonly flags: string;
  /** A negative width pads on the right. */
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

const signOf = (negative: boolean, flags: string): string =>
  negative ? '-' : flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';

/** Zeros go between the prefix and the digits. */
function pad({ flags, width }: Conversion, prefix: string, body: string, zeros: boolean): string {
  if (width < 0 || flags.includes('-')) return (prefix + body).padEnd(Math.abs(width));
  return zeros && flags.includes('0')
    ? prefix + body.padStart(width - prefix.length, '0')
    : (prefix + body).padStart(width);
}

const radixes: Readonly<Record<string, number>> = { u: 10, l: 10, n: 10, L: 10, N: 10, x: 16, X: 16, o: 8 };

function convertInteger(conversion: Conversion, n: Int, bits: number): string {
  const { flags, precision, letter } = conversion;
  const radix = radixes[letter];
  let digits = radix ? BigInt.asUintN(bits, BigInt(n)).toString(radix) : String(n < 0 ? -n : n);
  let prefix = radix ? '' : signOf(n < 0, flags);
  if (flags.includes('#')) {
    if (radix === 16 || radix === 8) prefix = digits === '0' ? '' : radix === 16 ? '0x' : '0';
    else digits = digits.replace(/\B(?=(\d{3})+$)/g, '_');
  }
  if (letter === 'X') [prefix, digits] = [prefix.toUpperCase(), digits.toUpperCase()];
  return pad(conversion, prefix, digits.padStart(precision ?? 0, '0'), precision === undefined);
}

function magnitude({ letter, precision, flags }: Conversion, x: number): string {
  if (letter === 'F') return flags.includes('#') ? hexadecimal(x, precision) : asLiteral(general(x, precision ?? 12));
  if (letter === 'f') return fixed(x, precision ?? 6);
  if (letter === 'h' || letter === 'H') return hexadecimal(x, precision);
  return (letter === 'e' || letter === 'E' ? scientific : general)(x, precision ?? 6);
}

function convertFloat(conversion: Conversion, x: number): string {
  const { letter, flags } = conversion;
  const finite = Number.isFinite(x);
  if (letter === 'F' && !finite) return pad(conversion, '', nameOfSpecial(x), false);
  const body = finite ? magnitude(conversion, x) : Number.isNaN(x) ? 'nan' : /h/i.test(letter) ? 'infinity' : 'inf';
  return pad(conversion, signOf(hasMinusSign(x), flags), 'EGH'.includes(letter) ? body.toUpperCase() : body, true);
}

/** Of the value that a conversion takes. */
export function sortFor(letter: string, size: string): Sort {
  if (size !== '') return size === 'l' ? sorts.int32 : sorts.int64;
  if ('bB'.includes(letter)) return declaredSort(bool.declaration!);
  if ('sS'.includes(letter)) return sorts.string;
  return 'cC'.includes(letter) ? sorts.char : 'fFeEgGhH'.includes(letter) ? sorts.float : sorts.int;
}

/** For `%S`, the string has been quoted already. */
export function convert(conversion: Conversion, value: Value): string {
  const padded = (text: string): string => pad(conversion, '', text, false);
  switch (conversion.letter) {
    case 's':
    case 'S':
      return padded((value as Text).bytes);
    case 'c':
      return String.fromCharCode(value as number);
    case 'C':
      return `'${escapeCharacter(value as number)}'`;
    case 'b':
    case 'B':
      return padded(String(value === 1));
    default:
      if (value instanceof Float) return convertFloat(conversion, value.value);
      if (value instanceof Int32) return convertInteger(conversion, value.value, 32);
      if (value instanceof Int64) return convertInteger(conversion, value.value, 64);
      return convertInteger(conversion, value as Int, 63);
  }
}
