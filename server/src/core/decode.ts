/**
 * Turns a file's bytes into text. The detectors on npm misread files that must open: chardet takes UTF-8 with one accent
 * late in the file for Latin-1, encoding-japanese refuses UTF-8 that holds an escape code, and jschardet misses UTF-16
 * without a byte order mark. test/core/decode.test.ts has such files.
 */

export interface Decoded {
  /** Without its byte order mark. */
  readonly text: string;
  readonly encoding: 'utf8' | 'latin1' | 'utf16le' | 'utf16be';
  readonly hasMark: boolean;
}

/** UTF-16 shows by its byte order mark, or by the zero byte in each ASCII character. */
function utf16Order(bytes: Uint8Array): 'utf16le' | 'utf16be' | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4 && zeros(0) <= sample.length / 40) return 'utf16le';
  return zeros(0) > sample.length / 4 && zeros(1) <= sample.length / 40 ? 'utf16be' : undefined;
}

/** `TextDecoder` would replace a lone surrogate, and read Latin-1 as Windows-1252, so the file could not be written back. */
function fromUnits(units: Uint8Array | Uint16Array): string {
  let text = '';
  for (let at = 0; at < units.length; at += 4096) text += String.fromCharCode(...units.subarray(at, at + 4096));
  return text;
}

function read(bytes: Uint8Array): [string, Decoded['encoding']] {
  const order = utf16Order(bytes);
  if (order) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const units = new Uint16Array(bytes.length / 2).map((_, at) => view.getUint16(2 * at, order === 'utf16le'));
    return [fromUnits(units), order];
  }
  try {
    return [new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes), 'utf8'];
  } catch {
    // Older editors on Windows save Latin-1, which is then not valid UTF-8.
    return [fromUnits(bytes), 'latin1'];
  }
}

/** None for a binary file. */
export function decode(bytes: Uint8Array): Decoded | undefined {
  const [text, encoding] = read(bytes);
  const controls = text.slice(0, 4000).match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (text.includes('\0') || controls > 8 + Math.min(text.length, 4000) / 20) return undefined;
  const hasMark = text.startsWith('\ufeff');
  return { text: hasMark ? text.slice(1) : text, encoding, hasMark };
}
