import { closeSync, openSync, readSync } from 'node:fs';
import { decode, type Decoded } from '../core/decode';
import { limits } from '../core/limits';
import { mostBytes, tooLong } from '../project/file-system';
import { reasonOf } from '../project/node';
import { BadCall } from './command';

export interface SourceFile {
  /** For messages. */
  readonly name: string;
  /** Without its byte order mark. */
  readonly text: string;
  readonly isLatin1?: boolean;
  /** Encodes a text as the file was encoded. */
  encode(text: string): Buffer;
}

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

function encode(text: string, { encoding, hasMark }: Decoded): Buffer {
  const marked = hasMark ? `\ufeff${text}` : text;
  return encoding === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, encoding);
}

/** Reads a file, or standard input for `-`. Throws `BadCall` if it cannot. */
export function readSource(path: string): SourceFile {
  const name = path === '-' ? '<stdin>' : path;
  try {
    const decoded = decode(readBytes(path));
    if (!decoded) throw new Error('it is a binary file, not text');
    if (decoded.text.length > limits.fileSize + 1) throw tooLong();
    return {
      name,
      text: decoded.text,
      isLatin1: decoded.encoding === 'latin1',
      encode: (text) => encode(text, decoded),
    };
  } catch (thrown) {
    throw new BadCall(`cannot read ${name}: ${reasonOf(thrown)}.`);
  }
}
