/** The meaning of the text inside quotes. A value has one character for each byte of its UTF-8 encoding. */
import type { Token } from './tokens';
import type { Constant } from './tree';

/** Of a token that is a literal. */
export function constantOf({ kind, text, start, end }: Token): Constant {
  const suffix = kind === 'int' ? text[text.length - 1] : '';
  if (suffix !== 'l' && suffix !== 'L')
    return { kind: 'constant', start, end, type: kind as Constant['type'], value: text };
  return { kind: 'constant', start, end, type: suffix === 'l' ? 'int32' : 'int64', value: text.slice(0, -1) };
}

const simpleEscapes: Record<string, string> = {
  n: '\n',
  t: '\t',
  b: '\b',
  r: '\r',
  ' ': ' ',
  '\\': '\\',
  '"': '"',
  "'": "'",
};

const escapeOrNonAscii =
  /\\(?:\d{3}|x[\da-fA-F]{2}|o[0-7]{3}|u\{[\da-fA-F]+\}|\r*\n[ \t]*|[ntbr \\"'])|\r\n|[^\0-\x7f]+/g;

function utf8(text: string): string {
  let bytes = '';
  for (const byte of new TextEncoder().encode(text)) bytes += String.fromCharCode(byte);
  return bytes;
}

export const rawValue = (text: string, encode = utf8): string =>
  text.replace(/\r\n/g, '\n').replace(/[^\0-\x7f]+/g, encode);

/** The value of a string literal, given with its quotes, in a file whose encoding is Latin-1. */
export function latin1Value(literal: string): string {
  const encode = (text: string): string => text.replace(/[^\0-\xff]+/g, utf8);
  if (literal[0] === '"') return unescaped(literal.slice(1, -1), () => {}, encode);
  const delimiter = literal.indexOf('|') + 1;
  return rawValue(literal.slice(delimiter, -delimiter), encode);
}

/** Calls `refuse` with an escape that names no character. Any other unknown escape stands for itself, as in OCaml. */
export function unescaped(text: string, refuse: (escape: string) => void, encode = utf8): string {
  return text.replace(escapeOrNonAscii, (found) => {
    if (found[0] !== '\\') return rawValue(found, encode);
    const kind = found[1];
    if (kind === '\n' || kind === '\r') return '';
    if (kind in simpleEscapes) return simpleEscapes[kind];
    if (kind === 'u') {
      const point = parseInt(found.slice(3), 16);
      if (point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) return utf8(String.fromCodePoint(point));
    } else {
      const byte =
        kind === 'x'
          ? parseInt(found.slice(2), 16)
          : kind === 'o'
            ? parseInt(found.slice(2), 8)
            : Number(found.slice(1));
      if (byte <= 255) return String.fromCharCode(byte);
    }
    refuse(found);
    return found;
  });
}

/** The value of an int literal; none if it does not fit in 63 bits. */
export function intValue(literal: string): bigint | undefined {
  const negative = literal.startsWith('-');
  const digits = literal.replace(/^[-+]/, '');
  if (digits.replace(/^0[box]?0*/i, '').length > 64) return undefined;
  const magnitude = BigInt(digits);
  // OCaml reads the digits as a negative number, so it accepts one more than `max_int`.
  const largest = /^0[box]/i.test(digits) ? 2n ** 63n - 1n : 2n ** 62n;
  return magnitude <= largest ? BigInt.asIntN(63, negative ? -magnitude : magnitude) : undefined;
}
