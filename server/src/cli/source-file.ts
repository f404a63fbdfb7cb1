import { closeSync, openSync, readSync } from 'node:fs';
import { limits, withCommas } from '../core/limits';
import { BadCall } from './command';

export interface SourceFile {
  /** For messages. */
  readonly name: string;
  /** Without its byte order mark. */
  readonly text: string;
  /** Encodes a text as the file was encoded. */
  encode(text: string): Buffer;
}

const reasons: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** No encoding takes more than three bytes for a UTF-16 unit. */
const mostBytes = 3 * limits.fileSize;

const tooLong = (): Error =>
  new Error(`it has more than ${withCommas(limits.fileSize)} characters, which is Weft's limit for file size`);

function readBytes(path: string): Buffer {
  const file = path === '-' ? 0 : openSync(path, 'r');
  try {
    const chunks: Buffer[] = [];
    for (let total = 0; total <= mostBytes;) {
      const chunk = Buffer.allocUnsafe(1 << 20);
      const count = readPatiently(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(count < chunk.length / 2 ? Buffer.from(chunk.subarray(0, count)) : chunk.subarray(0, count));
      total += count;
    }
    throw tooLong();
  } finally {
    if (file !== 0) closeSync(file);
  }
}

/** A pipe or terminal that another program made non-blocking says EAGAIN when it has nothing yet. */
function readPatiently(file: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(file, chunk);
    } catch (thrown) {
      const { code } = thrown as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}

/** UTF-16 shows by its byte order mark, or by the zero byte in each ASCII character. */
function utf16Order(bytes: Buffer): 'little' | 'big' | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'little';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'big';
  const sample = bytes.subarray(0, 400);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4 && zeros(0) <= sample.length / 40) return 'little';
  return zeros(0) > sample.length / 4 && zeros(1) <= sample.length / 40 ? 'big' : undefined;
}

function decode(bytes: Buffer): Omit<SourceFile, 'name'> {
  const order = utf16Order(bytes);
  const swapped = (buffer: Buffer): Buffer => (order === 'big' ? Buffer.from(buffer).swap16() : buffer);
  let encoding: BufferEncoding = order ? 'utf16le' : 'utf8';
  let text = swapped(bytes).toString(encoding);
  // Older editors on Windows save Latin-1, which is then not valid UTF-8.
  if (!order && text.includes('\ufffd') && !Buffer.from(text).equals(bytes))
    text = bytes.toString((encoding = 'latin1'));
  if (text.length > limits.fileSize + 1) throw tooLong();
  const controls = text.slice(0, 4000).match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (text.includes('\0') || controls > 8 + Math.min(text.length, 4000) / 20)
    throw new Error('it is a binary file, not text');
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return { text: text.slice(mark.length), encode: (changed) => swapped(Buffer.from(mark + changed, encoding)) };
}

/** Reads a file, or standard input for `-`. Throws `BadCall` if it cannot. */
export function readSource(path: string): SourceFile {
  const name = path === '-' ? '<stdin>' : path;
  try {
    return { name, ...decode(readBytes(path)) };
  } catch (thrown) {
    const { code, message } = thrown as NodeJS.ErrnoException;
    throw new BadCall(`cannot read ${name}: ${reasons[code ?? ''] ?? message}.`);
  }
}
