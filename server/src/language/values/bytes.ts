/** Helpers for strings that hold one byte in each character. */

const named: Readonly<Record<string, string>> = { '\n': 'n', '\t': 't', '\r': 'r', '\b': 'b' };

function escapeByte(byte: string): string {
  const printable = byte >= ' ' && byte <= '~';
  return `\\${printable ? byte : (named[byte] ?? String(byte.charCodeAt(0)).padStart(3, '0'))}`;
}

export const escapeString = (bytes: string): string => bytes.replace(/[^ -~]|["\\]/g, escapeByte);

/** The toplevel leaves the bytes of UTF-8 text alone. */
export const escapeControls = (bytes: string): string => bytes.replace(/[^ -~\x80-\xff]|["\\]/g, escapeByte);

export const escapeCharacter = (code: number): string => String.fromCharCode(code).replace(/[^ -~]|['\\]/, escapeByte);

export function bytesOf(codes: Uint8Array, start = 0, end = codes.length): string {
  if (end - start < 12) {
    let few = '';
    for (let at = start; at < end; at++) few += String.fromCharCode(codes[at]);
    return few;
  }
  const pieces: string[] = [];
  for (let at = start; at < end; at += 8192) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, codes.subarray(at, Math.min(at + 8192, end))));
  }
  return pieces.join('');
}

export function codesOf(bytes: string): Uint8Array {
  const codes = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) codes[at] = bytes.charCodeAt(at);
  return codes;
}

export const encodeUtf8 = (text: string): string => bytesOf(new TextEncoder().encode(text));

export const decodeUtf8 = (bytes: string): string =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(codesOf(bytes));

const wellFormed = /(?:[\xc2-\xdf]|[\xe0-\xef][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})[\x80-\xbf]/;
const characterOrByte = new RegExp(`(${wellFormed.source})|[\\x80-\\xff]`, 'g');

/** Decodes UTF-8, and writes each other byte as an escape. */
export const readable = (bytes: string): string =>
  bytes.replace(characterOrByte, (found, character) => (character ? decodeUtf8(found) : escapeByte(found)));
